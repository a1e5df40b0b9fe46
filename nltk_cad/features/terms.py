"""Plain feature structures in two light forms: one to unify, and one to hash and keep.

A structure is *plain* if it holds only atoms, variables and plain structures, under ordinary
feature names. Thawed, it is a `dict`, and a structure that is reached twice is one `dict`.
Frozen, it is a tuple of keys and values in turn, in which a structure met again is an `Again`.
The keys keep their order, in which NLTK renames variables. Sorted, equal structures freeze to
equal tuples.
"""

from __future__ import annotations

from typing import Any

from nltk.featstruct import SLASH, TYPE
from nltk.grammar import FeatStructNonterminal
from nltk.sem.logic import Variable

from nltk_cad.features.signature import ATOMS

# NLTK's two special features, as strings that sort where they do.
TYPE_KEY = "\0type"
SLASH_KEY = "\1slash"

#: Functions here recurse once for each level of a structure, and this keeps the C stack safe.
DEEPEST = 400


class Var:
    """A variable. There is one object for each name."""

    def __init__(self, name: str, stem: Stem) -> None:
        self.name = name
        self.stem = stem


class Stem:
    """The variables whose names differ only in a final number."""

    def __init__(self, text: str, variables: Variables) -> None:
        self._text = text
        self._variables = variables
        self._numbered: list[Var] = []

    def first_unused(self, used: set[Var]) -> Var:
        """Return the variable with the lowest number from 2 that is not `used`."""
        for variable in self._numbered:
            if variable not in used:
                return variable
        while True:
            variable = self._variables.named(f"{self._text}{len(self._numbered) + 2}")
            self._numbered.append(variable)
            if variable not in used:
                return variable


class Variables:
    """The variables by name."""

    def __init__(self) -> None:
        self._by_name: dict[str, Var] = {}
        self._stems: dict[str, Stem] = {}

    def named(self, name: str) -> Var:
        """Return the variable called `name`."""
        if name not in self._by_name:
            text = name.rstrip("0123456789") or "?"
            self._by_name[name] = Var(name, self._stems.setdefault(text, Stem(text, self)))
        return self._by_name[name]


class Again:
    """In a frozen structure, the structure that was met in a given place in the order."""

    def __init__(self, place: int) -> None:
        self.place = place

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Again) and other.place == self.place

    def __hash__(self) -> int:
        return self.place


def renamed(variables: list[Var], used: set[Var]) -> list[Var]:
    """Return new variables in place of `variables`, none of which is among them or `used`."""
    taken = used.union(variables)
    fresh = []
    for variable in variables:
        new = variable.stem.first_unused(taken)
        taken.add(new)
        fresh.append(new)
    return fresh


def freeze(
    value: Any, bindings: dict[Var, Any], met: dict[int, int], sort: bool, depth: int
) -> Any:
    """Return `value` frozen, with its variables bound. `met` numbers the structures so far."""
    while type(value) is Var and value in bindings:
        value = bindings[value]
    if type(value) is not dict:
        return value
    identity = id(value)
    if identity in met:
        return Again(met[identity])
    check_depth(depth)
    met[identity] = len(met)
    parts = []
    for key in sorted(value) if sort else value:
        parts.append(key)
        parts.append(freeze(value[key], bindings, met, sort, depth + 1))
    return tuple(parts)


def thaw(frozen: tuple[Any, ...], names: dict[Var, Var], met: list[Any]) -> dict[Any, Any]:
    """Return a new copy of a frozen structure, in which variables are replaced by `names`."""
    structure: dict[Any, Any] = {}
    met.append(structure)
    for place in range(0, len(frozen), 2):
        value = frozen[place + 1]
        if type(value) is Var:
            value = names.get(value, value)
        elif type(value) is tuple:
            value = thaw(value, names, met)
        elif type(value) is Again:
            value = met[value.place]
        structure[frozen[place]] = value
    return structure


def variables_in(frozen: tuple[Any, ...], found: dict[Var, None]) -> None:
    """Add the variables of a frozen structure to `found`, in order."""
    for part in frozen:
        if type(part) is Var:
            found[part] = None
        elif type(part) is tuple:
            variables_in(part, found)


def parts_of(frozen: tuple[Any, ...]) -> int:
    """Return the number of keys and values in a frozen structure."""
    count = len(frozen)
    for part in frozen:
        if type(part) is tuple:
            count += parts_of(part)
    return count


def check_depth(depth: int) -> None:
    """Raise `RecursionError` at the depth where interpreted code would be near to it."""
    if depth > DEEPEST:
        raise RecursionError


def is_plain(structure: Any) -> bool:
    """Tell whether one of NLTK's structures is plain, and too small to be too deep."""
    todo, met = [structure], {id(structure)}
    for each in todo:  # which grows
        if type(each) is not FeatStructNonterminal or len(todo) > DEEPEST:
            return False
        for key, value in dict.items(each):
            if not (type(key) is str or key is TYPE or key in (TYPE, SLASH)):
                return False
            if type(value) not in ATOMS and type(value) is not Variable and id(value) not in met:
                met.add(id(value))
                todo.append(value)
    return True


def from_nltk(structure: Any, variables: Variables, met: dict[int, Any]) -> dict[str, Any]:
    """Return one of NLTK's plain structures, thawed."""
    thawed: dict[str, Any] = {}
    met[id(structure)] = thawed
    for key, value in dict.items(structure):
        if type(value) is Variable:
            value = variables.named(value.name)
        elif type(value) is FeatStructNonterminal:
            value = met[id(value)] if id(value) in met else from_nltk(value, variables, met)
        thawed[key if type(key) is str else TYPE_KEY if key.name == "type" else SLASH_KEY] = value
    return thawed


def to_nltk(value: Any, met: dict[int, Any]) -> Any:
    """Return a thawed value as NLTK has it."""
    if type(value) is Var:
        return Variable(value.name)
    if type(value) is not dict:
        return value
    if id(value) not in met:
        structure = met[id(value)] = FeatStructNonterminal()
        for key, each in value.items():
            feature = TYPE if key == TYPE_KEY else SLASH if key == SLASH_KEY else key
            dict.__setitem__(structure, feature, to_nltk(each, met))
    return met[id(value)]
