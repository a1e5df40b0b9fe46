"""Feature structures as the unifier works on them: scratch copies, which it may change."""

from __future__ import annotations

from typing import Any

from nltk.featstruct import SLASH, TYPE, Feature

from nltk_cad.features.memory import Memory
from nltk_cad.features.values import Leaf, Var

_FEATURE_BYTES = 160
_RANKS = {"prefix": 0, None: 1, "slash": 2}


def feature_name(key: Any) -> Any:
    """Return a name for a key that is quick to hash, and that sorts where NLTK sorts the key."""
    if type(key) is str or not isinstance(key, Feature):
        return key
    return f"\0{_RANKS[key.display]}{key.name}\0{id(type(key))}"


TYPE_NAME = feature_name(TYPE)
SLASH_NAME = feature_name(SLASH)


class Shape:
    """The class of a structure and its keys. Its values stand in the order of the sorted `names`.

    NLTK unifies features in that order, but renames variables in the `order` of their adding.
    """

    def __init__(self, kind: type, names: tuple[Any, ...], keys: list[Any]) -> None:
        self.kind = kind
        self.is_list = issubclass(kind, list)
        self.names = sorted(names)
        self.places = {name: place for place, name in enumerate(self.names)}
        self.order = [self.places[name] for name in names]
        self.keys = [keys[names.index(name)] for name in self.names]
        self.gist = hash(tuple(self.names))
        self._identity = kind, names
        self._hash = hash(self._identity)
        #: The places of the features that another structure gets, with a default, if it lacks them.
        self.defaults = []
        #: The names of the features that unify their values in their own way.
        self.custom = set()
        for place in self.order:
            key = self.keys[place]
            if type(key) is not str and isinstance(key, Feature):
                if key.default is not None:
                    self.defaults.append(place)
                if type(key).unify_base_values is not Feature.unify_base_values:
                    self.custom.add(self.names[place])

    def __hash__(self) -> int:
        return self._hash

    def __eq__(self, other: object) -> bool:
        return type(other) is Shape and self.is_like(other)

    def is_like(self, other: Shape) -> bool:
        """Tell whether two shapes are the same."""
        return self._identity == other._identity


class Structure:
    """A `shape` and its `values`. Features that it gains stand after them until it is `settled`."""

    def __init__(self, shape: Shape, values: list[Any]) -> None:
        self.shape = shape
        self.values = values
        self.places = self.shape.places
        self.gained: list[Any] | None = None
        #: The structure that it has been merged into.
        self.forward: Structure | None = None
        #: For a walk to note that it has been here, and what it found.
        self.mark: object = None
        self.number = self.gist = self.height = 0

    def add(self, name: Any, key: Any, value: Any) -> None:
        """Add a feature."""
        if self.gained is None:
            self.gained, self.places = [], self.places.copy()
        self.places[name] = len(self.values)
        self.values.append(value)
        self.gained.append(key)

    def settled(self, memory: Memory) -> Shape:
        """Return its shape, after making that say which features it has now."""
        if self.gained is not None:
            old = self.shape
            names = [old.names[place] for place in old.order] + list(self.places)[len(old.names) :]
            keys = [old.keys[place] for place in old.order] + self.gained
            self.shape = shape_of(old.kind, tuple(names), keys, memory)
            self.values = [self.values[self.places[name]] for name in self.shape.names]
            self.places, self.gained = self.shape.places, None
        return self.shape

    def survivor(self) -> Structure:
        """Return the structure that it has ended up in."""
        structure = self
        while structure.forward is not None:
            structure = structure.forward
        return structure


def shape_of(kind: type, names: tuple[Any, ...], keys: list[Any], memory: Memory) -> Shape:
    """Return the shape with `keys` in this order."""
    shape = memory.recall((kind, names))
    if shape is None:
        shape = Shape(kind, names, keys)
        memory.keep((kind, names), shape, _FEATURE_BYTES * (5 + len(names)))
    return shape  # type: ignore[no-any-return]


def resolved(value: Any, bindings: dict[str, Any]) -> Any:
    """Return what `value` is bound to in the end, or itself."""
    while type(value) is Var:
        variable = value
        value = bindings.get(variable.name)
        if value is None:
            return variable
    return value


def bind(root: Structure, bindings: dict[str, Any]) -> list[Structure]:
    """Replace the bound variables in and below `root`, but not those inside leaves.

    Return the structures there that hold leaves to which substitution applies.
    """
    todo, found = [root], []
    root.mark = mark = object()
    for structure in todo:  # which grows
        values, has_open_leaf = structure.values, False
        for place in range(len(values)):
            value = values[place]
            if type(value) is Var:
                value = values[place] = resolved(value, bindings)
            if type(value) is Leaf:
                leaf = value
                has_open_leaf = has_open_leaf or leaf.is_open
            elif type(value) is Structure:
                child = value
                if child.mark is not mark:
                    child.mark = mark
                    todo.append(child)
        if has_open_leaf:
            found.append(structure)
    return found


def mark_all(values: list[Any]) -> object:
    """Give a new mark to the structures in and below `values`, which grows, and return it."""
    mark = object()
    for value in values:
        if type(value) is Structure:
            structure = value
            if structure.mark is not mark:
                structure.mark = mark
                values += structure.values
    return mark
