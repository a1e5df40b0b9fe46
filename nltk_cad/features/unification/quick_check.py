"""The quick check of Kiefer, Krieger, Carroll and Malouf (ACL 1999), done on bit sets.

Each feature path under a type gets a bit. A structure's *signature* says at which paths it has a
definite value, and gives four bits of each value's hash. If two signatures differ at a path where
both have a value, the structures clash. This test spares most unifications.
"""

from __future__ import annotations

from itertools import count
from typing import Any

from nltk_cad.features.unification import structures
from nltk_cad.features.unification.shapes import SLASH_NAME
from nltk_cad.features.unification.structures import Structure
from nltk_cad.features.unification.values import Number

_MAX_PATHS = 62  # each path is a bit, and the compiled module keeps the bits in a `long long`
_MAX_DEPTH = 3
_STRUCTURE = 2  # stands for the hash of any value that is a structure


class Path:
    """A path of features, with its bit and its extensions. ``Path()`` is a type's empty path."""

    def __init__(self, bit: int = 0, numbers: count[int] | None = None, depth: int = 0) -> None:
        self.bit = bit
        self.depth = depth
        self._numbers = numbers or count()  # `next` is atomic, so threads never get the same number
        self._extensions: dict[Any, Path] = {}

    def followed_by(self, name: Any) -> Path | None:
        """Return this path extended by a feature, or `None` if the bits have run out."""
        path = self._extensions.get(name)
        if path is None and (number := next(self._numbers)) < _MAX_PATHS:
            longer = Path(1 << number, self._numbers, self.depth + 1)
            path = self._extensions.setdefault(name, longer)
        return path


class Signature:
    """Sets of paths: those with a `known` value, and those whose hash has each of four bits set."""

    def __init__(self) -> None:
        self.known = self.bit0 = self.bit1 = self.bit2 = self.bit3 = 0

    def read(self, structure: Structure, path: Path, bindings: dict[str, Any]) -> None:
        """Record the values of a settled structure at `path`. An unread signature never clashes."""
        shape = structure.shape
        if SLASH_NAME not in shape.places and not shape.is_list:
            self._note(path.followed_by(SLASH_NAME), hash(False))
        for place in range(len(shape.names)):
            value = structures.resolved(structure.values[place], bindings)
            is_atom = type(value) is str or type(value) is bool or type(value) is Number
            if type(value) is Structure:
                longer = path.followed_by(shape.names[place])
                self._note(longer, _STRUCTURE)
                if longer is not None and longer.depth < _MAX_DEPTH:
                    self.read(value, longer, bindings)
            elif is_atom and not shape.custom:
                self._note(path.followed_by(shape.names[place]), hash(value))

    def clashes(self, other: Signature) -> bool:
        differences = (self.bit0 ^ other.bit0) | (self.bit1 ^ other.bit1)
        differences |= (self.bit2 ^ other.bit2) | (self.bit3 ^ other.bit3)
        return differences & self.known & other.known != 0

    def _note(self, path: Path | None, code: int) -> None:
        if path is not None:
            self.known |= path.bit
            self.bit0 |= path.bit if code & 1 else 0
            self.bit1 |= path.bit if code & 2 else 0
            self.bit2 |= path.bit if code & 4 else 0
            self.bit3 |= path.bit if code & 8 else 0
