"""A `Lattice` of `Unit`s is input in which the words, or their boundaries, are uncertain."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from numbers import Integral, Real
from sys import getsizeof
from typing import Any, NamedTuple

from nltk.grammar import Nonterminal

from nltk_cad.base.budget import Budget
from nltk_cad.grammar.symbols import hashable_symbol


class Unit(NamedTuple):
    """An arc of a `Lattice`: `text`, from the position `start` to the later position `end`.

    With no `category`, the text is a word of the grammar. With a category, the unit is a node of
    that symbol over the leaf `text`. Only the probabilistic parsers read `prob`.
    """

    text: Any
    start: int
    end: int
    category: str | Nonterminal | None = None
    prob: float = 1.0


class Lattice:
    """Units between numbered positions. A parser accepts a lattice wherever it accepts tokens.

    The input runs from position 0 to the last end. The parser gives the trees of all the paths.

    >>> from nltk import CFG
    >>> from nltk_cad import CADParser
    >>> parser = CADParser(CFG.fromstring("S -> 'ice' 'cream' | 'I' 'scream'"))
    >>> heard = [Unit("I", 0, 1), Unit("scream", 1, 3), Unit("ice", 0, 2), Unit("cream", 2, 3)]
    >>> [tree.leaves() for tree in parser.parse(Lattice(heard))]
    [['ice', 'cream'], ['I', 'scream']]
    """

    def __init__(self, units: Iterable[Unit]) -> None:
        #: The units, without repeats.
        self.units: tuple[Unit, ...] = tuple(dict.fromkeys(map(_checked, units)))
        reached = 0
        for start, end in sorted((unit.start, unit.end) for unit in self.units):
            if start > reached:
                raise ValueError(f"No unit crosses the gap between points {reached} and {start}.")
            reached = max(reached, end)

    @classmethod
    def from_tagged(cls, pairs: Iterable[tuple[Any, str | Nonterminal]]) -> Lattice:
        """Return the lattice of (word, tag) pairs, such as `nltk.pos_tag` gives."""
        units = []
        for point, pair in enumerate(pairs):
            if not is_tagged_pair(pair):
                raise TypeError(f"Expected a (word, tag) pair at position {point}, not {pair!r}.")
            units.append(Unit(pair[0], point, point + 1, pair[1]))
        return cls(units)

    def __repr__(self) -> str:
        return f"Lattice({list(self.units)!r})"


def token_list(tokens: Iterable[Any], budget: Budget) -> list[Any]:
    """Return `tokens` as a new list. An endless iterator stops at the budget's limits."""
    if isinstance(tokens, (list, tuple, str)):
        budget.charge(8 * len(tokens))
        return list(tokens)
    read = []
    for token in budget.untimed(tokens):
        budget.charge(8 + getsizeof(token, 0))  # the list may be the token's only owner
        read.append(token)
    return read


def units_of(tokens: Iterable[Any] | Lattice, budget: Budget) -> Sequence[Unit]:
    if isinstance(tokens, Lattice):
        return tokens.units
    tokens = token_list(tokens, budget)
    budget.charge_objects(len(tokens))
    return [Unit(token, point, point + 1) for point, token in enumerate(budget.metered(tokens))]


def input_hint(tokens: Sequence[Any]) -> str:
    """Return advice if `tokens`, which include unknown words, look like another kind of input."""
    if all(isinstance(token, Unit) for token in tokens):
        return "To parse Unit objects, pass Lattice(units)."
    if all(map(is_tagged_pair, tokens)):
        return "To parse (word, tag) pairs, pass Lattice.from_tagged(pairs)."
    if " " in tokens and all(isinstance(token, str) and len(token) == 1 for token in tokens):
        return "To parse a string, pass its words: text.split()."
    return ""


def is_tagged_pair(token: Any) -> bool:
    is_pair = isinstance(token, tuple | list) and len(token) == 2
    return is_pair and isinstance(token[1], str | Nonterminal)


def _checked(unit: Unit) -> Unit:
    if not isinstance(unit, Unit):
        raise TypeError(f"A Lattice is made of Unit objects, not {unit!r}.")
    if not (isinstance(unit.start, Integral) and isinstance(unit.end, Integral)):
        raise TypeError(f"The start and end of {unit} must be integers.")
    if unit.start < 0:
        raise ValueError(f"{unit} starts before point 0.")
    if unit.end <= unit.start:
        fault = "runs backwards" if unit.end < unit.start else "spans nothing"
        raise ValueError(f"{unit} {fault}: its end must be after its start.")
    if not (isinstance(unit.prob, Real) and 0 <= unit.prob <= 1):
        raise ValueError(f"The prob of {unit} must be a number from 0 to 1.")
    category = hashable_symbol(unit.category)
    return unit if category is unit.category else unit._replace(category=category)
