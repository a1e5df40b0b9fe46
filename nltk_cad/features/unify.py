"""Unification of thawed plain structures, with the results of `nltk.featstruct.unify`.

The bindings that it leaves must be NLTK's to the letter, down to which of two variables is bound
to the other, because they are part of what makes two edges the same.
"""

from typing import Any

from nltk_cad.features.terms import SLASH_KEY, Var, check_depth

_FAILURE = object()


class Unification:
    """One unification, which changes both structures and the bindings."""

    def __init__(self, bindings: dict[Var, Any]) -> None:
        self._bindings = bindings
        # A structure that has been merged into another, by its id, and that other.
        self._merged_into: dict[int, dict[str, Any]] = {}
        self._merged: list[dict[str, Any]] = []  # kept, so that no id is used again

    def unify(self, first: dict[str, Any], second: dict[str, Any]) -> bool:
        """Unify two structures, and tell whether that could be done."""
        if not self._merge(first, second, 0):
            return False
        bindings = self._bindings
        result = self._redirect(first, set(), 0)
        for variable, value in bindings.items():
            bindings[variable] = self._survivor(value)
        for variable, value in bindings.items():
            bindings[variable] = self._bound(value)
        self._substitute(result, set(), 0)
        return True

    def _merge(self, first: dict[str, Any], second: dict[str, Any], depth: int) -> bool:
        """Give `first` the features of `second`."""
        if first is second or self._leads_to(first, second):
            return True
        check_depth(depth)
        self._merged_into[id(second)] = first
        self._merged.append(second)
        if SLASH_KEY in first or SLASH_KEY in second:
            first.setdefault(SLASH_KEY, False)
            second.setdefault(SLASH_KEY, False)
        keys = sorted(second)
        values = [second[key] for key in keys]
        for place in range(len(keys)):
            key, value = keys[place], values[place]
            if key in first:
                value = self._unify_values(first[key], value, depth)
                if value is _FAILURE:
                    return False
            first[key] = value
        return True

    def _unify_values(self, first: Any, second: Any, depth: int) -> Any:
        first, second = self._survivor(first), self._survivor(second)
        left, right = self._bound(first), self._bound(second)
        if type(left) is Var:
            if type(right) is not Var:
                self._bindings[left] = right
            elif left is not right:
                self._bindings[right] = left
            return left
        if type(right) is Var:
            self._bindings[right] = left
            return right
        if type(left) is dict and type(right) is dict:
            is_unified = self._merge(left, right, depth + 1)
            return self._redirect(left, set(), depth) if is_unified else _FAILURE
        if type(left) is dict or type(right) is dict or left != right:
            return _FAILURE
        return second if type(second) is Var else first

    def _bound(self, value: Any) -> Any:
        while type(value) is Var and value in self._bindings:
            value = self._bindings[value]
        return value

    def _survivor(self, value: Any) -> Any:
        """Return the structure that `value` has been merged into, or `value`."""
        while type(value) is dict and id(value) in self._merged_into:
            value = self._merged_into[id(value)]
        return value

    def _leads_to(self, structure: dict[str, Any], target: dict[str, Any]) -> bool:
        """Tell whether `structure` was merged into `target`. Merging back would make a loop."""
        while id(structure) in self._merged_into:
            structure = self._merged_into[id(structure)]
            if structure is target:
                return True
        return False

    def _redirect(self, structure: dict[str, Any], met: set[int], depth: int) -> dict[str, Any]:
        """Return the survivor of `structure`, with survivors in place of all that is in it."""
        survivor: dict[str, Any] = self._survivor(structure)
        if id(survivor) not in met:
            check_depth(depth)
            met.add(id(survivor))
            for key, value in survivor.items():
                if type(value) is dict:
                    survivor[key] = self._redirect(value, met, depth + 1)
        return survivor

    def _substitute(self, structure: dict[str, Any], met: set[int], depth: int) -> None:
        if id(structure) not in met:
            check_depth(depth)
            met.add(id(structure))
            for key, value in structure.items():
                if type(value) is Var:
                    value = structure[key] = self._bound(value)
                if type(value) is dict:
                    self._substitute(value, met, depth + 1)
