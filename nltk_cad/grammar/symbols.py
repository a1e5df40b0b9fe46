"""Users name a symbol by a `str` or a `Nonterminal`. These functions accept both forms."""

from collections.abc import Iterable
from copy import deepcopy
from typing import Any, TypeAlias, TypeVar

from nltk.featstruct import TYPE, FeatStruct
from nltk.grammar import FeatStructNonterminal, Nonterminal

from nltk_cad.grammar.rules import Rules
from nltk_cad.nltk_private import mark_frozen

T = TypeVar("T")
Name: TypeAlias = str | Nonterminal


def as_names(names: Name | Iterable[Name]) -> tuple[Name, ...]:
    """Return one name, or several names, as a tuple of hashable names."""
    if isinstance(names, set | frozenset):  # a set's own order changes from run to run
        return tuple(sorted(names, key=str))
    return tuple(map(hashable_symbol, (names,) if isinstance(names, str | Nonterminal) else names))


def hashable_symbol(name: T) -> T:
    """Return `name`, or a frozen copy if hashing would freeze the caller's feature structure."""
    return deep_frozen(name) if isinstance(name, FeatStructNonterminal) else name


def deep_frozen(value: T) -> T:
    """Return `value` with all its feature structures frozen, so that it can be hashed.

    `value` is copied if necessary. NLTK's own ``freeze`` misses the structures in a tuple or set.
    """
    if all(structure.frozen() for structure in _structures_in(value)):
        return value
    copy = deepcopy(value)
    for structure in _structures_in(copy):
        mark_frozen(structure)
    return copy


def _structures_in(value: Any) -> Iterable[FeatStruct]:
    todo, found = [value], {}
    for each in todo:  # the list grows during the loop
        if isinstance(each, tuple | frozenset):
            todo += each
        elif isinstance(each, FeatStruct) and id(each) not in found:
            found[id(each)] = each
            todo += each.values() if isinstance(each, dict) else each
    return found.values()


def as_nonterminal(name: Name) -> Nonterminal:
    return name if isinstance(name, Nonterminal) else Nonterminal(name)


def nonterminal_number(name: Name, rules: Rules) -> int | None:
    if isinstance(name, FeatStructNonterminal):  # the backbone knows a category by its type alone
        name = name.get(TYPE)
    return rules.nonterminals.get(as_nonterminal(name))


class AnySpelling:
    """Marks a grammar from a file, whose words match tokens in any equivalent Unicode spelling."""
