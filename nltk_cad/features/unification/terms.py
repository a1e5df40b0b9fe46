"""The stored form of feature structures, which is flat, immutable and quick to hash."""

from __future__ import annotations

from typing import Any

from nltk_cad.base.budget import OBJECT_BYTES
from nltk_cad.features.unification import hashing
from nltk_cad.features.unification.cache import Cache
from nltk_cad.features.unification.structures import Structure
from nltk_cad.features.unification.values import OpaqueValue, Var, check_depth


class Term:
    """A structure and its substructures in one tuple, each as its shape, length and values.

    The outermost structure comes first, and the value ``~n`` refers to structure number ``n``. A
    single tuple leaves the cycle collector little to do, which matters on a large grammar.
    """

    def __init__(self, root: Structure, cache: Cache) -> None:
        """Freeze `root`. Raise `RecursionError` if it nests deeper than NLTK could follow."""
        self._open_values: OpenValues | None = None
        self._freeze(root, cache)

    def _freeze(self, root: Structure, cache: Cache) -> None:
        structures, is_cyclic = _numbered(root, cache)
        check_depth(root.height)
        #: The loose hash ignores which structures are shared, and the order of the keys.
        self.loose_hash = 0 if is_cyclic else root.loose_hash
        self.size = OBJECT_BYTES  # an estimate in bytes, without the `opaques`
        self.opaques: tuple[OpaqueValue, ...] = ()
        #: Whether the term has no variable and no open value.
        self.is_ground = True
        self.structure_count = len(structures)
        parts: list[Any] = []
        for structure in structures:
            self._write(structure, parts)
        self._parts = tuple(parts)
        self.size += 8 * len(parts) + 32 * len(structures)  # the tuple, and the integers in it
        self._hash = hash(self._parts)

    def _write(self, structure: Structure, parts: list[Any]) -> None:
        parts.append(structure.shape)
        parts.append(len(structure.values))
        for value in structure.values:
            if type(value) is Structure:
                child = value
                parts.append(~child.number)
                continue
            parts.append(value)
            if type(value) is Var:
                self.is_ground = False
            elif type(value) is str:
                self.size += len(value)
            elif type(value) is OpaqueValue:
                opaque = value
                self.opaques += (opaque,)
                self.is_ground = self.is_ground and not opaque.is_open

    def get(self, name: Any) -> Any:
        """Return the stored value of a feature of the outermost structure, or `None`."""
        shape = self._parts[0]
        place = shape.places.get(name)
        return None if place is None else self._parts[2 + place]

    def mutable_copy(self, changes: dict[Any, Any] | None = None) -> Structure:
        """Return a mutable copy, in which `changes` replaces some of the `open_values`."""
        copies, parts, start = [], list(self._parts), 0
        while start < len(parts):
            length = parts[start + 1]
            stop = start + 2 + length
            copies.append(Structure(parts[start], parts[start + 2 : stop]))
            start = stop
        for copy in copies:
            values = copy.values
            for place in range(len(values)):
                value = values[place]
                if type(value) is int:
                    number = value
                    values[place] = copies[~number]
                elif changes is not None and (type(value) is Var or type(value) is OpaqueValue):
                    values[place] = changes.get(value, value)
        return copies[0]

    def open_values(self) -> OpenValues:
        """Return the values that renaming may change, in the order in which NLTK renames them."""
        if self._open_values is None:
            found: dict[Any, None] = {}
            todo: list[Any] = [] if self.is_ground else [self.mutable_copy()]
            mark = object()
            while todo:
                value = todo.pop()
                if type(value) is Var or (type(value) is OpaqueValue and not value.is_fixed()):
                    found[value] = None
                elif type(value) is Structure:
                    structure = value
                    if structure.mark is not mark:
                        structure.mark, values = mark, structure.values
                        for place in reversed(structure.shape.order or range(len(values))):
                            todo.append(values[place])
            self._open_values = OpenValues(tuple(found))
        return self._open_values

    def __hash__(self) -> int:
        return self._hash

    def __eq__(self, other: object) -> bool:
        return type(other) is Term and self.equals(other)

    def equals(self, other: Term) -> bool:
        return self._parts == other._parts


class OpenValues:
    """A term's variables and open opaque values, as a cache key that is hashed only once."""

    def __init__(self, values: tuple[Any, ...]) -> None:
        self.values = values
        self._hash = hash(values)

    def variables(self) -> list[str]:
        names = []
        for value in self.values:
            if type(value) is Var:
                variable = value
                names.append(variable.name)
            elif type(value) is OpaqueValue:
                names += value.variables()
        return names

    def __hash__(self) -> int:
        return self._hash

    def __eq__(self, other: object) -> bool:
        return type(other) is OpenValues and self.values == other.values


def _numbered(root: Structure, cache: Cache) -> tuple[list[Structure], bool]:
    """List the structures from `root` depth first, numbered and hashed, and tell if they cycle."""
    found: list[Structure] = []
    todo, mark, is_cyclic = [root], object(), False
    while todo:
        structure = todo[len(todo) - 1]
        if structure.mark is not mark:
            structure.mark, structure.number, structure.height = mark, len(found), 0
            structure.settle(cache)
            found.append(structure)
            for value in structure.values:
                if type(value) is Structure:
                    child = value
                    if child.mark is not mark:
                        todo.append(child)
        else:
            todo.pop()
            if not structure.height and not _hash_and_measure(structure):
                is_cyclic = True
    return found, is_cyclic


def _hash_and_measure(structure: Structure) -> bool:
    """Set a structure's loose hash and height. Tell whether its children's were already set."""
    loose_hash, height, is_known = structure.shape.loose_hash, 0, True
    for value in structure.values:
        if type(value) is Structure:
            child = value
            loose_hash = hashing.combine(loose_hash, child.loose_hash)
            height = max(height, child.height)
            is_known = is_known and child.height > 0
        elif type(value) is OpaqueValue:
            opaque = value
            loose_hash = hashing.combine(loose_hash, opaque.loose_hash)
        else:
            loose_hash = hashing.combine(loose_hash, hash(value))
    structure.loose_hash, structure.height = hashing.combine(loose_hash, 0), height + 1
    return is_known
