"""Renames variables, and substitutes bindings into opaque values by calling NLTK's code.

Results are cached, unless they are too large or have a *fresh variable* (``z1``, ``z2``), which
NLTK's logic introduces to avoid capture and which must not be used twice.
`Substitution.uncacheable` counts the results that are not cached. If that count rises during a
call, the caller must not cache its own result either.
"""

from typing import Any

from nltk.sem.logic import Expression, Variable

from nltk_cad.base.budget import OBJECT_BYTES, Budget
from nltk_cad.features.unification.cache import MAX_ENTRY_SIZE, Cache
from nltk_cad.features.unification.convert import simple_from, to_nltk
from nltk_cad.features.unification.structures import Structure
from nltk_cad.features.unification.terms import OpenValues, Term
from nltk_cad.features.unification.values import OpaqueValue, Var
from nltk_cad.nltk_private import fresh_variable_count

_MAX_CHAIN = 200  # the longest chain of variables, each occurring in the value of the one before
_SECONDS_PER_BYTE = 7e-9  # NLTK's time to build an opaque value


class Substitution:
    """The substitutions of one parse."""

    def __init__(self, cache: Cache, budget: Budget) -> None:
        self._cache = cache
        self._budget = budget
        self._depth = 0
        self.fresh_variables = self.uncacheable = 0
        self._uncached: dict[Any, Any] = {}
        self._reusable: dict[Any, Any] = {}

    def restart(self) -> None:
        """Note that the parse starts again, so each uncached result may be used once more."""
        self._reusable, self._uncached = self._uncached, {}

    def into_opaques(self, structures: list[Structure], bindings: dict[str, Any]) -> None:
        for structure in reversed(structures):
            values = structure.values
            for place in range(len(values)):
                if type(values[place]) is OpaqueValue:
                    values[place] = self._into_opaque(values[place], bindings)

    def renamed(self, old: OpenValues, used: frozenset[str]) -> OpenValues:
        """Return `old` with each variable renamed as `nltk.featstruct.rename_variables` does it.

        A name gets the lowest number from 2 that makes it differ from all in `used` and in `old`.
        """
        new = self._cache.get((old, used))
        if new is None:
            uncacheable, names = self.uncacheable, old.variables()
            new = self._with_new_names(old, names, {*used, *names})
            size = OBJECT_BYTES * (2 + len(used) + len(set(names)))
            for value in old.values + new.values:
                size += self._uncounted_size(value)
            if self.uncacheable == uncacheable:
                self._cache.put((old, used), new, size)
        return new  # type: ignore[no-any-return]

    def renamed_as_in_unify(self, old: OpenValues, others: OpenValues) -> OpenValues:
        """Rename the variables that `old` shares with `others`, as `nltk.unify` does it.

        A new name avoids only the names in `old`. So ``?x`` may become the ``?x2`` of `others`, and
        cause a clash that the grammar does not call for.
        """
        names, shared = old.variables(), set(others.variables())
        return self._with_new_names(old, [name for name in names if name in shared], set(names))

    def _with_new_names(self, old: OpenValues, names: list[str], taken: set[str]) -> OpenValues:
        self._budget.spend(8 * len(taken))
        fresh, values = {}, []
        for name in names:
            if name not in fresh:
                fresh[name] = Var(_take_unused_name(name, taken))
        for value in old.values:
            if type(value) is Var:
                values.append(fresh.get(value.name, value))
            else:
                values.append(self._into_opaque(value, fresh))
        return OpenValues(tuple(values))

    def _into_opaque(self, opaque: OpaqueValue, bindings: dict[str, Any]) -> Any:
        if not opaque.is_open:
            return opaque
        needed = self._relevant_bindings(opaque, bindings)
        if opaque.is_simplified and not needed:
            return opaque
        key = (opaque, *needed.items())
        result = self._cache.get(key)
        if result is None and key in self._reusable:
            self.uncacheable += 1
            return self._reusable.pop(key)
        if result is None:
            uncacheable, result = self.uncacheable, self._compute(opaque, needed)
            if self.uncacheable == uncacheable:
                size = OBJECT_BYTES * len(needed)
                for value in (opaque, result, *needed.values()):
                    size += self._uncounted_size(value)
                self._cache.put(key, result, size)
            else:
                self._uncached[key] = result
        return result

    def _uncounted_size(self, value: Any) -> int:
        return self._cache.uncounted_size(value) if type(value) is OpaqueValue else _size(value)

    def _relevant_bindings(self, opaque: OpaqueValue, bindings: dict[str, Any]) -> dict[str, Any]:
        """Return the bindings reachable from `opaque`, with terms in place of structures."""
        needed: dict[str, Any] = {}
        names = opaque.names.copy()
        for name in names:  # which grows
            value = bindings.get(name)
            if value is not None and name not in needed:
                if type(value) is Structure:
                    value = Term(value, self._cache)
                needed[name] = value
                names += _names(value)
        self._budget.spend(len(names))
        return needed

    def _compute(self, opaque: OpaqueValue, needed: dict[str, Any]) -> Any:
        # NLTK's code cannot be interrupted, so it is not called if it would exceed a limit.
        size = opaque.size
        for name in opaque.names:
            size += _size(needed.get(name))
        self._budget.check(size * _SECONDS_PER_BYTE if size > MAX_ENTRY_SIZE else 0)
        if size > MAX_ENTRY_SIZE:
            self.uncacheable += 1  # or else the charge would depend on earlier parses
            self._budget.charge(size)
            self._budget.charge(-size)

        before = fresh_variable_count()
        if type(opaque.value).substitute_bindings is Expression.substitute_bindings:
            result = self._into_expression(opaque, needed)
        else:
            result = self._into_by_nltk(opaque, needed)
        numbers = range(before + 1, fresh_variable_count() + 1)
        # A fresh name matters only if it survives reduction, or if an input already had that name.
        if numbers and _has_fresh_name([result, opaque, *needed.values()], numbers):
            self.fresh_variables += 1
            self.uncacheable += 1
        return result

    def _into_expression(self, opaque: OpaqueValue, needed: dict[str, Any]) -> Any:
        """Replace the variables one by one, and reduce the expression.

        ``substitute_bindings`` takes twice as long, as it searches and reduces each value again.
        """
        expression, is_closed = opaque.value, type(opaque.value).__module__ == Expression.__module__
        for name in opaque.variables():
            value = needed.get(name)
            if value is None:
                is_closed = False
                continue
            if type(value) is Var:
                variable = expression.make_VariableExpression(Variable(value.name))
                value = OpaqueValue(variable, self._budget)
            if type(value) is not OpaqueValue or not isinstance(value.value, Expression):
                return self._into_by_nltk(opaque, needed)  # which raises NLTK's error
            value = self._into_bound_value(value, needed)
            is_closed = is_closed and not value.variables()
            expression = expression.replace(Variable(name), value.value, alpha_convert=True)
        result = OpaqueValue(expression.simplify(), self._budget)
        result.note_simplified(is_closed)
        return result

    def _into_bound_value(self, value: OpaqueValue, needed: dict[str, Any]) -> Any:
        """Substitute into the value of a variable, guarding against cyclic bindings."""
        if self._depth > _MAX_CHAIN:
            raise RecursionError
        self._depth += 1
        result = self._into_opaque(value, needed)
        self._depth -= 1
        return result

    def _into_by_nltk(self, opaque: OpaqueValue, needed: dict[str, Any]) -> Any:
        bindings = {}
        for name, value in needed.items():
            mutable_copy = value.mutable_copy() if type(value) is Term else value
            bindings[Variable(name)] = to_nltk(mutable_copy, False)
        return simple_from(opaque.value.substitute_bindings(bindings), self._budget)


def _take_unused_name(name: str, taken: set[str]) -> str:
    """Give `name` the lowest number from 2 that is not `taken`, and add the result to `taken`."""
    end = len(name)
    while end and name[end - 1].isdecimal():
        end -= 1
    stem, number = name[:end] or "?", 2
    while (name := f"{stem}{number}") in taken:
        number += 1
    taken.add(name)
    return name


def _names(value: Any) -> list[str]:
    if type(value) is Term:
        term = value
        return term.open_values().variables()
    if type(value) is OpaqueValue:
        return value.names
    return [value.name] if type(value) is Var else []


def _size(value: Any) -> int:
    if type(value) is Term:
        return value.size + sum([opaque.size for opaque in value.opaques])
    return value.size if type(value) is OpaqueValue else 0


def _has_fresh_name(values: list[Any], numbers: range) -> bool:
    """Tell whether `values` hold a name that NLTK gives a fresh variable with one of `numbers`."""
    fresh = {f"{prefix}{number}" for number in numbers for prefix in ("z", "F", "e0")}
    return not fresh.isdisjoint([name for value in values for name in _names(value)])
