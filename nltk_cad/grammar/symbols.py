"""Symbols as users name them: as `str` or `Nonterminal`."""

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
    """Return one name or several as a tuple, each as its `hashable_symbol`."""
    if isinstance(names, set | frozenset):  # whose own order changes from run to run
        return tuple(sorted(names, key=str))
    return tuple(map(hashable_symbol, (names,) if isinstance(names, str | Nonterminal) else names))


def hashable_symbol(name: T) -> T:
    """Return `name`, or a copy of it if it is a structure that hashing would freeze."""
    return deep_frozen(name) if isinstance(name, FeatStructNonterminal) else name


def deep_frozen(value: T) -> T:
    """Return `value` if the structures in it are frozen, or else a copy in which they are.

    Only then can it be hashed. NLTK's own ``freeze`` misses the structures in a tuple or set.
    """
    if all(structure.frozen() for structure in _structures_in(value)):
        return value
    copy = deepcopy(value)
    for structure in _structures_in(copy):
        mark_frozen(structure)
    return copy


def _structures_in(value: Any) -> Iterable[FeatStruct]:
    todo, found = [value], {}
    for each in todo:  # which grows
        if isinstance(each, tuple | frozenset):
            todo += each
        elif isinstance(each, FeatStruct) and id(each) not in found:
            found[id(each)] = each
            todo += each.values() if isinstance(each, dict) else each
    return found.values()


def as_nonterminal(name: Name) -> Nonterminal:
    """Return `name` as a `Nonterminal`."""
    return name if isinstance(name, Nonterminal) else Nonterminal(name)


def nonterminal_number(name: Name, rules: Rules) -> int | None:
    """Return the number of the nonterminal called `name`, if the grammar has one."""
    if isinstance(name, FeatStructNonterminal):  # its type stands for it in a backbone
        name = name.get(TYPE)
    return rules.nonterminals.get(as_nonterminal(name))


class AnySpelling:
    """Marks a grammar whose words are spelt as some editor chose, and so match any spelling."""
