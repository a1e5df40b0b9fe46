"""Which beginnings of an input some sentence shares, and what can follow them."""

from __future__ import annotations

from bisect import bisect_left
from collections.abc import Iterable
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from nltk_cad.base.budget import Budget
    from nltk_cad.engine.sweep import Expectation, Sweep
    from nltk_cad.grammar.relations import Roots
    from nltk_cad.grammar.tables import Tables
    from nltk_cad.lexical.coded import CodedLattice


class PrefixReader:
    """Reads prefixes with only the rules that can be finished, so nothing leads to a dead end."""

    def __init__(
        self,
        tables: Tables,
        sweep: Sweep,
        roots: Roots,
        lattice: CodedLattice,
        categories: Iterable[int],
        budget: Budget,
    ) -> None:
        """`categories` are the nonterminals that a lexicon can supply."""
        supplied = {*categories, *(lattice.unit_symbol[unit] for unit in lattice.tagged)}
        if lattice.has_tags:  # then any other tag may follow
            supplied.update(tables.derived(_ruleless, budget))
        self._sweep = sweep.finishing(tables, supplied, budget)
        self._roots = roots
        self._lattice = lattice
        self._budget = budget

    def after(self, point: int) -> Expectation | None:
        """Return what can follow the input up to `point`, or `None` if no sentence begins so."""
        return self._sweep.expect(self._lattice.until(point), self._roots, self._budget)

    def longest(self) -> tuple[int, Expectation | None]:
        """Return the last point to which some sentence goes along, and what can follow there.

        Each prefix is parsed as if anything might follow it, so the words after it, which prune
        an ordinary parse, cannot move the answer.
        """
        names, point = self._lattice.point_names, self._lattice.last_point
        if expectation := self.after(point):
            return point, expectation
        point = bisect_left(range(1, point), True, key=lambda point: self.after(point) is None)
        point = bisect_left(names, names[point])  # not inside a split word
        return point, self.after(point)


def _ruleless(tables: Tables, budget: Budget) -> set[int]:
    return set(range(tables.rules.nonterminal_count)).difference(tables.rules.lhs)
