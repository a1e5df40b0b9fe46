"""A lattice that is given one token at a time, and can take tokens back."""

from typing import Any

from nltk_cad.base.budget import Budget
from nltk_cad.lexical.analyser import Analyser
from nltk_cad.lexical.encoded import EncodedLattice
from nltk_cad.lexical.lattice import Unit

#: In place of the end of a word with spaces, while some of its tokens are still to come.
_UNENDED = 0


class Boundary:
    """The `point` after a token, with the `units` that end there or cross it."""

    def __init__(self, point: int, units: tuple[int, ...]) -> None:
        self.point = point
        self.units = units
        #: Those that cross it, each with the parts that it still needs.
        self.open_multiwords: tuple[tuple[int, Any], ...] = ()


class IncrementalLattice:
    """A token among the `plain` words is that word alone. Any other goes to the `analyser`."""

    def __init__(self, plain: dict[Any, int], analyser: Analyser, budget: Budget) -> None:
        self._plain = plain
        self._analyser = analyser
        self._budget = budget
        self.lattice = EncodedLattice(0, (), (), (), ())
        self.tokens: list[Any] = []
        self._boundaries = [Boundary(0, ())]

    def last(self) -> Boundary:
        """Return the boundary after the last token."""
        return self._boundaries[len(self.tokens)]

    def settled(self, count: int) -> int:
        """Return the first point whose units depend on more than the first `count` tokens."""
        boundary = self._boundaries[count]
        point = boundary.point
        for unit, _ in boundary.open_multiwords:
            point = min(point, self.lattice.unit_start[unit])
        return point

    def add(self, token: Any) -> None:
        """Add a token. After an error, `cut` puts things right."""
        lattice, word = self.lattice, self._plain.get(token)
        if word is None:
            boundary = self._analysed(token)
        else:
            unit = lattice.add_unit(word, lattice.last_point + 1, self._budget)
            lattice.add_point(self._budget)
            boundary = Boundary(lattice.last_point, (unit,))
        self._boundaries.append(boundary)
        self.tokens.append(token)
        self._budget.charge_objects(1)

    def cut(self, count: int) -> None:
        """Keep only the first `count` tokens."""
        dropped = len(self.tokens) - count
        del self.tokens[count:], self._boundaries[count + 1 :]
        self.lattice.cut_at(self.last().point)
        for unit, _ in self.last().open_multiwords:
            self.lattice.unit_end[unit] = _UNENDED
        self._budget.charge_objects(-dropped)

    def _analysed(self, token: Any) -> Boundary:
        lattice, first = self.lattice, self.lattice.last_point
        runs = self._analyser.parts_of(token, self._budget)
        if () in runs:  # it is dropped
            return self.last()
        own = self._analyser.analyse([Unit(token, 0, 1)], self._budget.remainder()()).lattice
        boundary = Boundary(first + own.last_point, ())
        for unit, parts in self.last().open_multiwords:
            for run in runs:
                self._carry_on(unit, parts, run, boundary)
        for point in range(own.last_point):
            units = range(own.first_unit[point], own.first_unit[point + 1])
            leaving = [(own.unit_symbol[u], first + own.unit_end[u], ()) for u in units]
            for run in runs:
                for word, rest in self._analyser.multiwords_begun_by(run[point:]):
                    leaving.append((word, _UNENDED, rest))
            for symbol, end, rest in sorted(leaving):
                self._note(lattice.add_unit(symbol, end, self._budget), rest, boundary)
            lattice.add_point(self._budget)
        return boundary

    def _carry_on(self, unit: int, parts: Any, run: Any, boundary: Boundary) -> None:
        """Match the `parts` that a word with spaces still needs against a token's `run`."""
        if parts[: len(run)] == run[: len(parts)]:
            if len(parts) <= len(run):
                self.lattice.unit_end[unit] = boundary.point - (len(run) - len(parts))
            self._note(unit, parts[len(run) :], boundary)

    def _note(self, unit: int, rest: Any, boundary: Boundary) -> None:
        if rest:
            boundary.open_multiwords += ((unit, rest),)
        if rest or self.lattice.unit_end[unit] == boundary.point:
            boundary.units += (unit,)
