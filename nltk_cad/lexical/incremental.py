"""A `Reader` builds its lattice here, one token at a time, and can remove the latest tokens."""

from typing import Any

from nltk_cad.base.budget import Budget
from nltk_cad.lexical.analyser import Analyser
from nltk_cad.lexical.encoded import EncodedLattice
from nltk_cad.lexical.lattice import Unit

#: The end of a multiword (a word with spaces in it) while some of its tokens are still to come.
_OPEN_END = 0


class Boundary:
    """The `point` after a token, with the `units` that end there or cross it."""

    def __init__(self, point: int, units: tuple[int, ...]) -> None:
        self.point = point
        self.units = units
        #: The multiword units that cross the point, each with the parts that it still needs.
        self.open_multiwords: tuple[tuple[int, Any], ...] = ()


class IncrementalLattice:
    """A token in `plain_words` becomes a single unit. The `analyser` reads any other token."""

    def __init__(self, plain_words: dict[Any, int], analyser: Analyser, budget: Budget) -> None:
        self._plain_words = plain_words
        self._analyser = analyser
        self._budget = budget
        self.lattice = EncodedLattice(0, (), (), (), ())
        self.tokens: list[Any] = []
        self._boundaries = [Boundary(0, ())]

    def last(self) -> Boundary:
        return self._boundaries[len(self.tokens)]

    def first_unsettled_point(self, count: int) -> int:
        """Return the first point whose units depend on more than the first `count` tokens."""
        boundary = self._boundaries[count]
        point = boundary.point
        for unit, _ in boundary.open_multiwords:
            point = min(point, self.lattice.unit_start[unit])
        return point

    def add(self, token: Any) -> None:
        """Add a token. If this raises an error, call `cut` to restore a consistent state."""
        lattice, word = self.lattice, self._plain_words.get(token)
        if word is None:
            boundary = self._add_analysed(token)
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
            self.lattice.unit_end[unit] = _OPEN_END
        self._budget.charge_objects(-dropped)

    def _add_analysed(self, token: Any) -> Boundary:
        lattice, first = self.lattice, self.lattice.last_point
        runs = self._analyser.parts_of(token, self._budget)
        if () in runs:  # the token is punctuation that the lexicon drops
            return self.last()
        piece = self._analyser.analyse([Unit(token, 0, 1)], self._budget.remainder()()).lattice
        boundary = Boundary(first + piece.last_point, ())
        for unit, parts in self.last().open_multiwords:
            for run in runs:
                self._continue_multiword(unit, parts, run, boundary)
        for point in range(piece.last_point):
            units = range(piece.first_unit[point], piece.first_unit[point + 1])
            leaving = [(piece.unit_symbol[u], first + piece.unit_end[u], ()) for u in units]
            for run in runs:
                for word, rest in self._analyser.multiwords_begun_by(run[point:]):
                    leaving.append((word, _OPEN_END, rest))
            for symbol, end, rest in sorted(leaving):
                self._record(lattice.add_unit(symbol, end, self._budget), rest, boundary)
            lattice.add_point(self._budget)
        return boundary

    def _continue_multiword(self, unit: int, parts: Any, run: Any, boundary: Boundary) -> None:
        """Match the `parts` that a multiword still needs against the next token's `run`."""
        if parts[: len(run)] == run[: len(parts)]:
            if len(parts) <= len(run):
                self.lattice.unit_end[unit] = boundary.point - (len(run) - len(parts))
            self._record(unit, parts[len(run) :], boundary)

    def _record(self, unit: int, rest: Any, boundary: Boundary) -> None:
        if rest:
            boundary.open_multiwords += ((unit, rest),)
        if rest or self.lattice.unit_end[unit] == boundary.point:
            boundary.units += (unit,)
