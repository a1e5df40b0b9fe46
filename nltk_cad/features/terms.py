"""Feature structures as they are kept: flat, immutable and quick to hash."""

from __future__ import annotations

from typing import Any

from nltk_cad.features import gists
from nltk_cad.features.memory import Memory
from nltk_cad.features.shapes import Shape
from nltk_cad.features.structures import Structure
from nltk_cad.features.values import Leaf, Var, check_depth

_TERM_BYTES = 230
_ROW_BYTES = 56
_VALUE_BYTES = 8


class Term:
    """A structure and all those in it, each as one of `shapes` and one of `rows` of values.

    The first is the outermost. In a row, the structure with number ``n`` is written ``~n``.
    """

    def __init__(self, root: Structure, memory: Memory) -> None:
        """Freeze `root`.

        :raise RecursionError: if it nests deeper than NLTK's own functions could follow.
        """
        self._open_values: OpenValues | None = None
        self._freeze(root, memory)

    def _freeze(self, root: Structure, memory: Memory) -> None:
        structures, is_cyclic = _numbered(root, memory)
        check_depth(root.height)
        #: See `gists`. It does not depend on which structures are shared, or on the keys' order.
        self.gist = 0 if is_cyclic else root.gist
        #: About how many bytes it takes, apart from its `leaves`.
        self.size = _TERM_BYTES
        self.leaves: tuple[Leaf, ...] = ()
        #: Whether it has no variable and no leaf to which substitution applies.
        self.is_ground = True
        self.shapes: tuple[Shape, ...] = tuple([_shape(each) for each in structures])
        self.rows: tuple[tuple[Any, ...], ...] = tuple([self._row(each) for each in structures])
        self._hash = hash(self.rows) ^ hash(self.shapes)

    def _row(self, structure: Structure) -> tuple[Any, ...]:
        row = structure.values.copy()
        self.size += _ROW_BYTES + _VALUE_BYTES * len(row)
        for place in range(len(row)):
            value = row[place]
            if type(value) is Structure:
                child = value
                row[place] = ~child.number
            elif type(value) is Var:
                self.is_ground = False
            elif type(value) is str:
                self.size += len(value)
            elif type(value) is Leaf:
                leaf = value
                self.leaves += (leaf,)
                self.is_ground = self.is_ground and not leaf.is_open
        return tuple(row)

    def thawed(self, changes: dict[Any, Any] | None = None) -> Structure:
        """Return a scratch copy, with `changes` to some of its `open_values`."""
        copies = [Structure(self.shapes[k], list(self.rows[k])) for k in range(len(self.rows))]
        for copy in copies:
            values = copy.values
            for place in range(len(values)):
                value = values[place]
                if type(value) is int:
                    number = value
                    values[place] = copies[~number]
                elif changes is not None and (type(value) is Var or type(value) is Leaf):
                    values[place] = changes.get(value, value)
        return copies[0]

    def open_values(self) -> OpenValues:
        """Return the values that renaming may change, in the order in which NLTK comes to them."""
        if self._open_values is None:
            found: dict[Any, None] = {}
            todo: list[Any] = [] if self.is_ground else [~0]
            met = set()
            while todo:
                value = todo.pop()
                if type(value) is Var or (type(value) is Leaf and not _is_fixed(value)):
                    found[value] = None
                elif type(value) is int and value not in met:
                    met.add(value)
                    shape, row = self.shapes[~value], self.rows[~value]
                    for place in reversed(shape.order or range(len(row))):
                        todo.append(row[place])
            self._open_values = OpenValues(tuple(found))
        return self._open_values

    def __hash__(self) -> int:
        return self._hash

    def __eq__(self, other: object) -> bool:
        return type(other) is Term and self.is_like(other)

    def is_like(self, other: Term) -> bool:
        """Tell whether two terms are the same."""
        return self.rows == other.rows and self.shapes == other.shapes


class OpenValues:
    """Some variables and leaves, as a key that is hashed once."""

    def __init__(self, values: tuple[Any, ...]) -> None:
        self.values = values
        self._hash = hash(values)

    def variables(self) -> list[str]:
        """Return the names of the variables in them, in order, perhaps with repeats."""
        names = []
        for value in self.values:
            if type(value) is Var:
                variable = value
                names.append(variable.name)
            elif type(value) is Leaf:
                names += value.variables()
        return names

    def __hash__(self) -> int:
        return self._hash

    def __eq__(self, other: object) -> bool:
        return type(other) is OpenValues and self.is_like(other)

    def is_like(self, other: OpenValues) -> bool:
        """Tell whether they are the same values."""
        return self.values == other.values


def _shape(structure: Structure) -> Shape:
    return structure.shape


def _is_fixed(leaf: Leaf) -> bool:
    return leaf.is_fixed()


def _numbered(root: Structure, memory: Memory) -> tuple[list[Structure], bool]:
    """List the structures from `root` depth first, each with its number, gist and height.

    Tell also whether one of them holds itself.
    """
    found: list[Structure] = []
    todo, mark, is_cyclic = [root], object(), False
    while todo:
        structure = todo[len(todo) - 1]
        if structure.mark is not mark:
            structure.mark, structure.number, structure.height = mark, len(found), 0
            structure.settled(memory)
            found.append(structure)
            for value in structure.values:
                if type(value) is Structure:
                    child = value
                    if child.mark is not mark:
                        todo.append(child)
        else:
            todo.pop()
            if not structure.height and not _sum_up(structure):
                is_cyclic = True
    return found, is_cyclic


def _sum_up(structure: Structure) -> bool:
    """Work out a gist and a height, and tell whether those of the children were known."""
    gist, height, is_known = structure.shape.gist, 0, True
    for value in structure.values:
        if type(value) is Structure:
            child = value
            gist, height = gists.mixed(gist, child.gist), max(height, child.height)
            is_known = is_known and child.height > 0
        elif type(value) is Leaf:
            leaf = value
            gist = gists.mixed(gist, leaf.gist)
        else:
            gist = gists.mixed(gist, hash(value))
    structure.gist, structure.height = gists.mixed(gist, 0), height + 1
    return is_known
