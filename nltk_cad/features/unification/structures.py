"""The mutable form of feature structures, which unification changes in place."""

from typing import Any

from nltk_cad.features.unification.cache import Cache
from nltk_cad.features.unification.shapes import Shape, shape_of
from nltk_cad.features.unification.values import OpaqueValue, Var


class Structure:
    """A `shape` and its `values`. Added features stay at the end of `values` until `settle`."""

    def __init__(self, shape: Shape, values: list[Any]) -> None:
        self.shape = shape
        self.values = values
        self.places = self.shape.places
        self.added_keys: list[Any] | None = None
        self.forward: Structure | None = None  # the structure that this one was merged into
        #: A walk sets `mark` to note its visit. `Term` fills in the other three fields.
        self.mark: object = None
        self.number = self.loose_hash = self.height = 0

    def add(self, name: Any, key: Any, value: Any) -> None:
        if self.added_keys is None:
            self.added_keys, self.places = [], self.places.copy()
        self.places[name] = len(self.values)
        self.values.append(value)
        self.added_keys.append(key)

    def settle(self, cache: Cache) -> Shape:
        """Bring the shape and the order of values up to date with `add`, and return the shape."""
        if self.added_keys is not None:
            old = self.shape
            names = [old.names[place] for place in old.order] + list(self.places)[len(old.names) :]
            keys = [old.keys[place] for place in old.order] + self.added_keys
            self.shape = shape_of(old.kind, tuple(names), keys, cache)
            self.values = [self.values[self.places[name]] for name in self.shape.names]
            self.places, self.added_keys = self.shape.places, None
        return self.shape


def resolved(value: Any, bindings: dict[str, Any]) -> Any:
    """Follow the bindings from `value` to a value that is not a bound variable."""
    while type(value) is Var:
        variable = value
        value = bindings.get(variable.name)
        if value is None:
            return variable
    return value


def bind(root: Structure, bindings: dict[str, Any]) -> list[Structure]:
    """Replace the bound variables in and below `root`, except inside opaque values.

    Return the structures that hold open opaque values, which still need substitution.
    """
    todo, found = [root], []
    root.mark = mark = object()
    for structure in todo:  # which grows
        values, has_open_value = structure.values, False
        for place in range(len(values)):
            value = values[place]
            if type(value) is Var:
                value = values[place] = resolved(value, bindings)
            if type(value) is OpaqueValue:
                opaque = value
                has_open_value = has_open_value or opaque.is_open
            elif type(value) is Structure:
                child = value
                if child.mark is not mark:
                    child.mark = mark
                    todo.append(child)
        if has_open_value:
            found.append(structure)
    return found


def mark_all(values: list[Any]) -> object:
    """Put a new mark on the structures in and below `values`, and return it. `values` grows."""
    mark = object()
    for value in values:
        if type(value) is Structure:
            structure = value
            if structure.mark is not mark:
                structure.mark = mark
                values += structure.values
    return mark
