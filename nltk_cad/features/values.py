"""What a feature's value can be, if it is not a structure, a string or a bool."""

from __future__ import annotations

from sys import getrecursionlimit
from typing import Any

from nltk.featstruct import FeatStruct
from nltk.sem.logic import Expression, SubstituteBindingsI, Variable

from nltk_cad.base.budget import Budget
from nltk_cad.features import gists
from nltk_cad.features.memory import Sized

_LEAF_BYTES = 400
_PART_BYTES = 18  # with its place in the value, and in an equal copy that a step left
_OBJECT_BYTES = 120
_SHALLOW = 20
_NUMBERS = (int, float, type(None))


def check_depth(depth: int) -> None:
    """Raise `RecursionError` for a depth that NLTK, at two calls a level, could not follow."""
    if depth > _SHALLOW and 2 * depth > getrecursionlimit():
        raise RecursionError


class Var:
    """A variable."""

    def __init__(self, name: str) -> None:
        self.name = name

    def __hash__(self) -> int:
        return ~hash(self.name)

    def __eq__(self, other: object) -> bool:
        return type(other) is Var and name_of(other) == self.name


def name_of(variable: Var) -> str:
    """Return the name of a variable."""
    return variable.name


class Number:
    """A small integer, which must not be taken for a bool. It is far lighter than a `Leaf`."""

    def __init__(self, value: int) -> None:
        self.value = value

    def __hash__(self) -> int:
        return self.value

    def __eq__(self, other: object) -> bool:
        return type(other) is Number and hash(other) == self.value


class Leaf(Sized):
    """A value that only NLTK's code or the user's works on, such as an expression or a set."""

    def __init__(self, value: Any, budget: Budget) -> None:
        self.value = value
        #: Whether substitution applies to it.
        self.is_open = isinstance(value, SubstituteBindingsI)
        spelling = _Spelling(value, budget)
        self._parts = tuple(spelling.parts)
        self._hash = hash(self._parts)
        self.gist = hash(value) if type(value) in _NUMBERS else spelling.gist  # as 1.0 == True
        self.size = _LEAF_BYTES + _PART_BYTES * len(self._parts) + _OBJECT_BYTES * spelling.objects
        self.leaves, self.generation = (), 0
        #: Whether it holds what is neither NLTK's nor a number or string, or can be changed.
        self.is_foreign = spelling.is_foreign
        #: Whether only a binding for one of its variables can change it.
        self.is_simplified = not (spelling.has_logic or self.is_foreign)
        self._variables: list[str] | None = None
        #: The names in it, bound ones too, each as often as it occurs.
        self.names = spelling.names
        if self.is_foreign:
            self.names += self.variables()

    def note_simplified(self, is_closed: bool) -> None:
        """Note that it is an expression just reduced, and if it is known to have no variables."""
        self.is_simplified = True
        if is_closed:
            self._variables = []

    def variables(self) -> list[str]:
        """Return the names of its variables, in the order in which NLTK renames them."""
        if self._variables is None:
            may_have_some = self.is_open and (self.names or self.is_foreign)
            self._variables = [v.name for v in self.value.variables()] if may_have_some else []
        return self._variables

    def is_fixed(self) -> bool:
        """Tell whether no substitution can change it."""
        return not self.is_open or (self.is_simplified and not self.variables())

    def __hash__(self) -> int:
        return self._hash

    def __eq__(self, other: object) -> bool:
        return type(other) is Leaf and self.is_spelt_like(other)

    def is_spelt_like(self, other: Leaf) -> bool:
        """Tell whether two leaves are the same."""
        return self._hash == other._hash and self._parts == other._parts


class _Spelling:
    """All that is in a value, as a flat list. Objects of unknown kinds stand for themselves."""

    def __init__(self, value: Any, budget: Budget) -> None:
        self.parts: list[Any] = []
        self.names: list[str] = []
        self.gist = self.objects = 0
        self.has_logic = self.is_foreign = False
        self._budget = budget
        self._met: dict[int, int] = {}  # what can hold itself
        # The values to come, each with a hash of the way to it.
        self._todo = [value]
        self._paths = [1]
        self._starts: list[int] = []  # for each value that is open, where its children begin
        while self._todo:
            self._budget.spend(2)
            while self._starts and self._starts[len(self._starts) - 1] >= len(self._todo):
                self._starts.pop()
            self._spell(self._todo.pop(), self._paths.pop())

    def _spell(self, value: Any, path: int) -> None:
        kind = type(value)
        self.parts.append(kind)
        if kind is Variable:
            self._spell_name(value.name, path)
        elif kind is str or kind is bool or kind in _NUMBERS:
            self.parts.append(repr(value) if kind is float else value)
            self._add(path, hash(value))
        elif isinstance(value, Expression):
            self.has_logic = True
            self.objects += 1
            self._open(list(vars(value).values()), path, True)
        elif isinstance(value, tuple):
            self._open(list(value), path, True)
        elif isinstance(value, frozenset):
            self._open(list(value), path, False)
        elif isinstance(value, (list, dict)):
            self._spell_container(value, path)
        else:
            self.is_foreign = True
            self.parts.append(id(value))

    def _spell_name(self, name: str, path: int) -> None:
        self.parts.append(name)
        self.names.append(name)
        may_be_bound = len(name) == 1 or name[1:].isdecimal()
        self._add(path, 1 if may_be_bound else hash(name))

    def _spell_container(self, value: Any, path: int) -> None:
        self.is_foreign = self.is_foreign or isinstance(value, FeatStruct) or not self.has_logic
        self.objects += 2
        place = self._met.setdefault(id(value), len(self.parts))
        if place < len(self.parts):
            self.parts.append(~place)
        elif isinstance(value, list):
            self._open(list(value), path, True)
        else:
            self.parts += value
            self._open(list(value.values()), path, False)

    def _open(self, children: list[Any], path: int, is_ordered: bool) -> None:
        self.parts.append(len(children))
        self._add(path, len(children))
        self._starts.append(len(self._todo))
        check_depth(len(self._starts))
        for place in range(len(children)):
            self._todo.append(children[place])
            self._paths.append(gists.mixed(path, place if is_ordered else 0))

    def _add(self, path: int, part: int) -> None:
        self.gist = gists.added(self.gist, gists.mixed(path, part))
