"""The sweep: the paper's constraints, tested before an event is made instead of after.

Pass 1 (`propagate`) goes right to left and leaves at each breaking point the symbols that may
begin and end there. Pass 2 (`fuse`) goes left to right and makes only the events that link both
to what is already built and to those sets.
"""

from __future__ import annotations

from inspect import isfunction
from typing import TYPE_CHECKING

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


class Sweep:
    """The sweep engine for one grammar. Threads may share it."""

    def __init__(self, tables: Tables, budget: Budget) -> None:
        self._links = LinkTable(tables, budget)
        self._prefixes = Prefixes(tables, budget)
        # The passes have scratch columns as long as the grammar. A parse borrows a pair of
        # passes for its own use, so that a short sentence does not pay for a long grammar.
        self._idle: list[tuple[Propagation, Fusion]] = []

    def parse(
        self,
        lattice: CodedLattice,
        roots: Roots,
        budget: Budget,
        *,
        right_links: bool = True,
        left_links: bool = True,
    ) -> Store:
        """Return the forest of `lattice`.

        `right_links` and `left_links` switch the constraints on each extreme. They change how
        much is built beside the parses, never the parses.
        """
        try:
            propagation, fusion = self._idle.pop()
        except IndexError:
            propagation = Propagation(self._links)
            fusion = Fusion(self._prefixes, Goals(self._prefixes.symbol_count))
        store = Store(256 + 4 * lattice.unit_count, budget)
        if right_links:
            cads = propagation.run(lattice, roots.RM, budget)
        else:
            cads = propagation.unconstrained(lattice)
        fusion.run(lattice, cads, roots.R, store, left_links)
        self._idle.append((propagation, fusion))  # not after an error: it may be half done
        return store
