"""The sweep: the paper's constraints, tested before an event is made instead of after.

Pass 1 (`propagate`) goes right to left and leaves at each breaking point the symbols that may
begin and end there. Pass 2 (`fuse`) goes left to right and makes only the events that link both
to what is already built and to those sets.
"""

from __future__ import annotations

from collections.abc import Iterable
from copy import copy
from inspect import isfunction
from typing import TYPE_CHECKING, NamedTuple

from nltk_cad.engine.store import Store
from nltk_cad.engine.sweep.fuse import Fusion
from nltk_cad.engine.sweep.goals import Goals
from nltk_cad.engine.sweep.links import LinkTable
from nltk_cad.engine.sweep.prefixes import Prefixes
from nltk_cad.engine.sweep.propagate import Propagation

if TYPE_CHECKING:
    from nltk_cad.base.budget import Budget
    from nltk_cad.grammar.relations import Roots
    from nltk_cad.grammar.tables import Tables
    from nltk_cad.lexical.coded import CodedLattice

#: Whether the extension modules were built.
COMPILED: bool = not isfunction(Fusion.run)

_MOST_VARIANTS = 8


class Expectation(NamedTuple):
    """What can follow a prefix."""

    words: set[int]
    #: The nonterminals that the rules under way need next, not those that they can begin with.
    symbols: set[int]
    #: Whether the prefix is a sentence already.
    can_end: bool


class Sweep:
    """The sweep engine for one grammar. Threads may share it."""

    def __init__(self, tables: Tables, budget: Budget) -> None:
        self._links = LinkTable(tables, budget)
        self._use(Prefixes(tables, range(len(tables.rules.lhs)), budget))

    def _use(self, prefixes: Prefixes) -> None:
        self._prefixes = prefixes
        # The passes have scratch columns as long as the grammar. A parse borrows a pair of
        # passes for its own use, so that a short sentence does not pay for a long grammar.
        self._idle: list[tuple[Propagation, Fusion]] = []
        self._finishing: dict[frozenset[int], Sweep] = {}

    def parse(
        self,
        lattice: CodedLattice,
        roots: Roots,
        budget: Budget,
        *,
        right_links: bool = True,
        left_links: bool = True,
        store: Store | None = None,
    ) -> Store:
        """Return the forest of `lattice`, in `store` if one is given.

        `right_links` and `left_links` switch the constraints on each extreme. They change how
        much is built beside the parses, never the parses.
        """
        propagation, fusion = passes = self._borrow()
        store = store or Store(256 + 4 * lattice.unit_count, budget)
        if right_links:
            cads, free_from = propagation.run(lattice, roots.RM, budget), lattice.last_point + 1
        else:
            cads, free_from = propagation.unconstrained(lattice), 0
        fusion.run(lattice, cads, roots.R, store, left_links, free_from)
        self._idle.append(passes)  # not after an error, which may leave them half done
        return store

    def expect(self, prefix: CodedLattice, roots: Roots, budget: Budget) -> Expectation | None:
        """Return what the rules allow after `prefix`, or `None` if no rule gets that far."""
        propagation, fusion = passes = self._borrow()
        store = Store(256 + 4 * prefix.unit_count, budget)
        cads = propagation.run(prefix, None, budget)
        frontier = fusion.run(prefix, cads, roots.R, store, True, prefix.last_point)
        self._idle.append(passes)
        if not frontier and not store.roots:
            return None
        words, symbols = self._prefixes.next_symbols(frontier)
        if not prefix.last_point:
            symbols = {root for root in roots.R if self._prefixes.has_children(root)}
        return Expectation(words, symbols, bool(store.roots))

    def finishing(self, tables: Tables, supplied: Iterable[int], budget: Budget) -> Sweep:
        """Return a sweep with only the rules that words and `supplied` nonterminals can finish."""
        rules, productive = tables.rules, tables.derived(_productive, budget)
        if len(productive) == len(rules.symbols):
            return self
        extra = frozenset(supplied) - productive
        sweep = self._finishing.get(extra)
        if sweep is None:
            known = rules.deriving(productive | extra, budget).keys() if extra else productive
            usable = [rule for rule, rhs in enumerate(rules.rhs) if known >= set(rhs)]
            sweep = copy(self)
            sweep._use(Prefixes(tables, usable, budget))
            if len(self._finishing) < _MOST_VARIANTS:
                self._finishing[extra] = sweep
        return sweep

    def _borrow(self) -> tuple[Propagation, Fusion]:
        try:
            return self._idle.pop()
        except IndexError:
            goals = Goals(self._prefixes.symbol_count)
            return Propagation(self._links), Fusion(self._prefixes, goals)


def _productive(tables: Tables, budget: Budget) -> frozenset[int]:
    rules = tables.rules
    return frozenset(rules.deriving(range(rules.nonterminal_count, len(rules.symbols)), budget))
