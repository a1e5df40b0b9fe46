"""The values of features, other than structures, strings and bools."""

from __future__ import annotations

from sys import getrecursionlimit, getsizeof
from typing import Any

from nltk.featstruct import FeatStruct
from nltk.sem.logic import AbstractVariableExpression, Expression, SubstituteBindingsI, Variable

from nltk_cad.base.budget import OBJECT_BYTES, Budget
from nltk_cad.features.unification import hashing
from nltk_cad.features.unification.cache import Sized

#: Inside an expression, the path to the binder of each bound variable. Outside, `None`.
Scope = dict[str, int] | None

_SHALLOW = 20
_NUMBERS = (bool, int, float, type(None))


def check_depth(depth: int) -> None:
    """Raise `RecursionError` for a depth that NLTK, at two calls a level, could not follow."""
    if depth > _SHALLOW and 2 * depth > getrecursionlimit():
        raise RecursionError


class Var:
    """A variable of a feature structure, such as ``?x``."""

    def __init__(self, name: str) -> None:
        self.name = name

    def __hash__(self) -> int:
        return ~hash(self.name)

    def __eq__(self, other: object) -> bool:
        return type(other) is Var and name_of(other) == self.name


def name_of(variable: Var) -> str:
    return variable.name


class Number:
    """A small integer, wrapped so that 1 differs from `True`. It is cheaper than `OpaqueValue`."""

    def __init__(self, value: int) -> None:
        self.value = value

    def __hash__(self) -> int:
        return self.value

    def __eq__(self, other: object) -> bool:
        return type(other) is Number and hash(other) == self.value


class OpaqueValue(Sized):
    """A value that only NLTK's code or the user's works on, such as an expression or a set."""

    def __init__(self, value: Any, budget: Budget) -> None:
        self.value = value
        self.is_open = isinstance(value, SubstituteBindingsI)
        flat = _Flattener(value, budget)
        self._parts = tuple(flat.parts)
        self._hash = hash(self._parts)
        # An atom must have the loose hash of any string or bool that it equals.
        is_atom = not isinstance(value, (Expression, tuple, frozenset, list, dict))
        self.loose_hash = _hash_or_zero(value) if is_atom else flat.loose_hash
        self.size = 3 * OBJECT_BYTES + 16 * len(self._parts) + flat.size
        self.opaques, self.generation = (), 0
        #: Whether the value holds a mutable object, or an object of a class unknown to the unifier.
        self.is_foreign = flat.is_foreign
        #: Whether substitution leaves the value unchanged unless one of its variables is bound.
        self.is_simplified = not (flat.has_logic or self.is_foreign)
        self._variables: list[str] | None = None
        #: The name at each occurrence of a variable, whether free or bound.
        self.names = flat.names
        if self.is_foreign:
            self.names += self.variables()

    def note_simplified(self, is_closed: bool) -> None:
        """Mark an expression as reduced and, if it `is_closed`, as having no free variables."""
        self.is_simplified = True
        if is_closed:
            self._variables = []

    def variables(self) -> list[str]:
        """Return the names of the free variables, in the order in which NLTK renames them."""
        if self._variables is None:
            may_have_some = self.is_open and (self.names or self.is_foreign)
            self._variables = [v.name for v in self.value.variables()] if may_have_some else []
        return self._variables

    def is_fixed(self) -> bool:
        """Tell whether no substitution can change the value."""
        return not self.is_open or (self.is_simplified and not self.variables())

    def __hash__(self) -> int:
        return self._hash

    def __eq__(self, other: object) -> bool:
        return type(other) is OpaqueValue and self.equals(other)

    def equals(self, other: OpaqueValue) -> bool:
        return self._hash == other._hash and self._parts == other._parts


class _Flattener:
    """Flattens a value into `parts`, for exact comparison. Unknown objects compare by identity.

    The loose hash sums the value's atoms, each mixed with a hash of the *path* to the atom. A bound
    variable is hashed as the path to its binder, so that its name does not matter.
    """

    def __init__(self, value: Any, budget: Budget) -> None:
        self.parts: list[Any] = []
        self.names: list[str] = []
        self.loose_hash = self.size = 0
        self.has_logic = self.is_foreign = False
        self._budget = budget
        self._seen: dict[int, int] = {}  # lists and dicts by id, as they may be cyclic
        self._pending: list[_Pending] = []
        self._visit(value, 1, None)
        self._visit_pending()

    def _visit_pending(self) -> None:
        while self._pending:
            self._budget.spend(2)
            top = self._pending[len(self._pending) - 1]
            if top.place == len(top.children):
                self._pending.pop()
            else:
                top.place += 1
                path = hashing.combine(top.path, top.place if top.is_ordered else 0)
                self._visit(top.children[top.place - 1], path, top.scope)

    def _visit(self, value: Any, path: int, scope: Scope) -> None:
        kind = type(value)
        self.parts.append(kind)
        if kind is Variable:
            self.parts.append(value.name)
            self.names.append(value.name)
            self._add(path, scope[value.name] if scope and value.name in scope else hash(value))
        elif isinstance(value, Expression):
            self.has_logic = True
            self.size += OBJECT_BYTES
            children = list(vars(value).values())
            scope = {} if scope is None else scope
            if not isinstance(value, AbstractVariableExpression):
                scope = _extended_scope(scope, children, path)
            self._begin(children, path, True, scope)
        elif isinstance(value, (tuple, frozenset)):
            self._begin(list(value), path, isinstance(value, tuple), scope)
        elif isinstance(value, (list, dict)):
            self._visit_container(value, path, scope)
        else:
            is_plain = kind is str or kind in _NUMBERS
            self.is_foreign = self.is_foreign or not is_plain
            part = repr(value) if kind is float else value
            self.parts.append(part if is_plain else id(value))
            self.size += len(value) if kind is str else getsizeof(value, 0)
            if scope is None:  # inside an expression, atoms describe types, which `==` ignores
                self._add(path, _hash_or_zero(value))

    def _visit_container(self, value: Any, path: int, scope: Scope) -> None:
        self.is_foreign = self.is_foreign or scope is None
        self.size += OBJECT_BYTES * (4 if isinstance(value, FeatStruct) else 2)
        place = self._seen.setdefault(id(value), len(self.parts))
        if place < len(self.parts):
            self.parts.append(~place)
        elif isinstance(value, list):
            self._begin(list(value), path, True, scope)
        else:
            self.parts += value
            self._begin(list(value.values()), path, False, scope)

    def _begin(self, children: list[Any], path: int, is_ordered: bool, scope: Scope) -> None:
        self.parts.append(len(children))
        self._add(path, len(children))
        self._pending.append(_Pending(children, path, is_ordered, scope))
        check_depth(len(self._pending))

    def _add(self, path: int, part: int) -> None:
        self.loose_hash = hashing.combine_unordered(self.loose_hash, hashing.combine(path, part))


class _Pending:
    """A value whose `children` have been visited up to the index `place`."""

    def __init__(self, children: list[Any], path: int, is_ordered: bool, scope: Scope) -> None:
        self.children = children
        self.path = path
        self.is_ordered = is_ordered
        self.scope = scope
        self.place = 0


def _extended_scope(scope: dict[str, int], children: list[Any], path: int) -> dict[str, int]:
    """Return `scope` with the variables that an expression binds: one, or a list as in a DRS."""
    for child in children:
        for each in child if type(child) is list else (child,):
            if type(each) is Variable:
                scope = {**scope, each.name: path}
    return scope


def _hash_or_zero(value: Any) -> int:
    try:
        return hash(value)
    except TypeError:
        return 0
