"""Destructive unification, with the results and the bindings of `nltk.featstruct.unify`.

The second structure is merged into the first, and keeps a `forward` pointer to it, as in
union-find. The merges of nested structures wait on an explicit stack.
"""

from copy import deepcopy
from typing import Any

from nltk.featstruct import CustomFeatureValue, Feature, UnificationFailure
from nltk.sem.logic import Variable

from nltk_cad.base.budget import Budget
from nltk_cad.features.unification import structures
from nltk_cad.features.unification.cache import Cache
from nltk_cad.features.unification.convert import to_nltk, value_from
from nltk_cad.features.unification.shapes import Shape
from nltk_cad.features.unification.structures import Structure
from nltk_cad.features.unification.terms import Term
from nltk_cad.features.unification.values import OpaqueValue, Var, check_depth


class _Merge:
    """A merge into `first` of another structure's `shape` and `values`, done up to `place`."""

    def __init__(self, first: Structure, shape: Shape, values: list[Any]) -> None:
        self.first = first
        self.shape = shape
        self.values = values
        self.place = 0


class Unification:
    """One unification, which changes both structures and the `bindings`."""

    def __init__(self, bindings: dict[str, Any], cache: Cache, budget: Budget) -> None:
        self._bindings = bindings
        self._cache = cache
        self._budget = budget
        self._merges: list[_Merge] = []  # the unfinished merges, outermost first
        self._clashing: tuple[Any, Any] = None, None

    def unify(self, first: Structure, second: Structure) -> Structure | None:
        """Return the merged structure, or `None` on a clash. Bound variables are not replaced."""
        merges, bindings = self._merges, self._bindings
        if not self._begin_merge(first, second):
            return None
        while merges:
            merge = merges[len(merges) - 1]
            if merge.place < len(merge.values):
                if not self._merge_feature(merge):
                    return None
            else:
                first = self._follow_merges(merge.first)
                merges.pop()
                if merges:  # the merged structure is the value of the enclosing merge's feature
                    merge = merges[len(merges) - 1]
                    merge.first.values[merge.first.places[merge.shape.names[merge.place]]] = first
                    merge.place += 1
        for name, value in bindings.items():
            if type(value) is Var or type(value) is Structure:
                bindings[name] = _survivor(structures.resolved(value, bindings))
        return first

    def clash(self) -> tuple[tuple[Any, ...], Any, Any]:
        """Return the path at which `unify` failed, and the two values there, in NLTK's form."""
        path = tuple([merge.shape.keys[merge.place] for merge in self._merges])
        return path, self._for_nltk(self._clashing[0]), self._for_nltk(self._clashing[1])

    def _begin_merge(self, first: Structure, second: Structure) -> bool:
        check_depth(len(self._merges))
        if _leads_to(first, second):  # already merged: NLTK would merge again, and never return
            self._merges.append(_Merge(first, second.shape, []))
            return True
        left, right = first.settle(self._cache), second.settle(self._cache)
        is_as_long = len(first.values) == len(second.values)
        if left.is_list != right.is_list or (left.is_list and not is_as_long):
            return self._fail(first, second)
        second.forward = first
        if left.defaults or right.defaults:
            self._add_defaults(left, second)
            self._add_defaults(right, first)
        self._budget.spend(len(second.values))
        self._merges.append(_Merge(first, second.settle(self._cache), second.values.copy()))
        return True

    def _add_defaults(self, shape: Shape, structure: Structure) -> None:
        for place in shape.defaults:
            name, key = shape.names[place], shape.keys[place]
            if name not in structure.places:
                structure.add(name, key, value_from(key.default, self._cache, self._budget))

    def _merge_feature(self, merge: _Merge) -> bool:
        """Unify the next feature's values, or begin their merge. Return `False` on a clash."""
        name, second = merge.shape.names[merge.place], merge.values[merge.place]
        place = merge.first.places.get(name)
        if place is None:
            merge.first.add(name, merge.shape.keys[merge.place], second)
            merge.place += 1
            return True
        first, second = _survivor(merge.first.values[place]), _survivor(second)
        left = structures.resolved(first, self._bindings)
        right = structures.resolved(second, self._bindings)
        if type(left) is Var:
            if type(right) is not Var:
                self._bind(left, right)
            elif left != right:
                self._bind(right, left)
            result = left
        elif type(right) is Var:
            self._bind(right, left)
            result = right
        elif type(left) is Structure and type(right) is Structure:
            return self._begin_merge(left, right)
        elif type(left) is Structure or type(right) is Structure:
            return self._fail(left, right)
        else:
            result = self._common_value(merge, left, right)
            if result is None:
                return self._fail(left, right)
            result = self._rebind(first, second, result)
        merge.first.values[place] = result
        merge.place += 1
        return True

    def _common_value(self, merge: _Merge, left: Any, right: Any) -> Any:
        """Unify two values that are neither variables nor structures. Return `None` on a clash."""
        is_custom = merge.shape.custom and merge.shape.names[merge.place] in merge.shape.custom
        if not is_custom and not _is_foreign(left) and not _is_foreign(right):
            if left == right:
                return left
            return left if self._for_nltk(left) == self._for_nltk(right) else None
        self._budget.check()
        key = merge.shape.keys[merge.place]
        first, second = deepcopy((self._for_nltk(left), self._for_nltk(right)))
        if is_custom:
            result = self._ask_feature(key, first, second)
        elif isinstance(first, CustomFeatureValue) and not isinstance(key, Feature):
            result = first.unify(second)
        elif isinstance(second, CustomFeatureValue) and not isinstance(key, Feature):
            result = second.unify(first)
        else:
            return left if first == second else None
        if result is UnificationFailure:
            return None
        return value_from(result, self._cache, self._budget)

    def _ask_feature(self, feature: Feature, first: Any, second: Any) -> Any:
        """Let a custom feature unify two values. The feature may read and change the bindings."""
        given = {Variable(name): self._for_nltk(value) for name, value in self._bindings.items()}
        bindings = given.copy()
        result = feature.unify_base_values(first, second, bindings)
        for variable, value in bindings.items():
            if variable not in given or given[variable] is not value:
                self._bindings[variable.name] = value_from(value, self._cache, self._budget)
        return result

    def _rebind(self, first: Any, second: Any, value: Any) -> Any:
        """Bind to `value` the last variable in each chain of bindings. Return what to store."""
        first, second = self._last_variable(first), self._last_variable(second)
        if first is not None:
            self._bind(first, value)
        if second is not None:
            self._bind(second, value)
        return second if second is not None else first if first is not None else value

    def _last_variable(self, value: Any) -> Var | None:
        last = None
        while type(value) is Var:
            last = value
            value = self._bindings.get(last.name)
        return last

    def _bind(self, variable: Var, value: Any) -> None:
        self._bindings[variable.name] = value

    def _fail(self, first: Any, second: Any) -> bool:
        self._clashing = first, second
        return False

    def _follow_merges(self, root: Structure) -> Structure:
        """Replace each structure from `root` down by its `_survivor`, and return the new root."""
        root = _survivor(root)
        todo = [root]
        root.mark = mark = object()
        for structure in todo:  # which grows
            values = structure.values
            for place in range(len(values)):
                if type(values[place]) is Structure:
                    child = values[place] = _survivor(values[place])
                    if child.mark is not mark:
                        child.mark = mark
                        todo.append(child)
        self._budget.spend(len(todo))
        return root  # type: ignore[no-any-return]

    def _for_nltk(self, value: Any) -> Any:
        if type(value) is Structure:
            value = Term(value, self._cache).mutable_copy()
        return to_nltk(value, False)


def _survivor(value: Any) -> Any:
    """Return the structure that `value` has been merged into in the end, or else `value`."""
    if type(value) is not Structure:
        return value
    structure = value
    while structure.forward is not None:
        structure = structure.forward
    return structure


def _leads_to(structure: Structure | None, target: Structure) -> bool:
    while structure is not None and structure is not target:
        structure = structure.forward
    return structure is target


def _is_foreign(value: Any) -> bool:
    return type(value) is OpaqueValue and value.is_foreign
