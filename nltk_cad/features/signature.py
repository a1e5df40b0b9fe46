"""A quick test that two feature structures clash, which spares most unifications.

A signature is two bit sets: the paths at which a structure has a definite value, and those paths
together with their values. Two structures clash if they share more paths than values.
"""

from collections.abc import Hashable
from typing import Any

#: The values that unify only with an equal value.
ATOMS = (str, bool, int, type(None))

_DEEPEST = 3
_STRUCTURE = object()

Signature = tuple[int, int]


class Signatures:
    """Numbers paths and values as it meets them.

    `slash` is the key of the feature that is false where it is missing, and `variable` the class
    of variables. Under a key that is neither `slash` nor a string, unification may be custom.
    """

    def __init__(self, slash: Hashable, variable: type) -> None:
        self._slash = slash
        self._variable = variable
        self._paths: dict[tuple[int, Hashable], int] = {}
        self._values: dict[tuple[int, Any], int] = {}

    def of(self, structure: dict[Any, Any], bindings: dict[Any, Any]) -> Signature:
        """Return the signature of `structure`, with its variables bound."""
        paths = values = 0
        todo = [(structure, 0, 1)]
        for features, parent, depth in todo:  # which grows
            for key, value in {self._slash: False, **features}.items():
                while type(value) is self._variable and value in bindings:
                    value = bindings[value]
                is_structure = isinstance(value, dict)
                if (is_structure or type(value) in ATOMS) and (
                    type(key) is str or key is self._slash
                ):
                    path = _bit(self._paths, (parent, key))
                    paths |= path
                    values |= _bit(self._values, (path, _STRUCTURE if is_structure else value))
                    if is_structure and depth < _DEEPEST:
                        todo.append((value, path, depth + 1))
        return paths, values


def _bit(bits: dict[Any, int], key: Any) -> int:
    bit = bits.get(key)
    if bit is None:
        place: Any = len(bits)
        bit = bits[key] = 2**place
    return bit


def clash(first: Signature, second: Signature) -> bool:
    """Tell whether structures with these signatures surely fail to unify."""
    return (first[0] & second[0]).bit_count() != (first[1] & second[1]).bit_count()
