"""Symbols as users name them: as `str` or `Nonterminal`."""

from collections.abc import Iterable
from typing import TypeAlias, TypeVar

from nltk.featstruct import TYPE
from nltk.grammar import FeatStructNonterminal, Nonterminal

from nltk_cad.grammar.rules import Rules

T = TypeVar("T")
Name: TypeAlias = str | Nonterminal


def as_names(names: Name | Iterable[Name]) -> tuple[Name, ...]:
    """Return one name or several as a tuple, each as its `own_copy`."""
    if isinstance(names, set | frozenset):  # whose own order changes from run to run
        return tuple(sorted(names, key=str))
    return tuple(map(own_copy, (names,) if isinstance(names, str | Nonterminal) else names))


def own_copy(name: T) -> T:
    """Return `name`, or a copy of it if it is a structure that hashing would freeze."""
    return name.copy() if isinstance(name, FeatStructNonterminal) and not name.frozen() else name


def as_nonterminal(name: Name) -> Nonterminal:
    """Return `name` as a `Nonterminal`."""
    return name if isinstance(name, Nonterminal) else Nonterminal(name)


def nonterminal_named(name: Name, rules: Rules) -> int | None:
    """Return the number of the nonterminal called `name`, if the grammar has one."""
    if isinstance(name, FeatStructNonterminal):  # its type stands for it in a backbone
        name = name.get(TYPE)
    return rules.nonterminals.get(as_nonterminal(name))
