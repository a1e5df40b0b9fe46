"""The two passes of the sweep, run one after the other."""

from __future__ import annotations

from collections.abc import Iterable
from typing import Any, NamedTuple

from nltk_cad.base.budget import Budget
from nltk_cad.engine.sweep.conditions import ConditionTable
from nltk_cad.engine.sweep.expected import next_nonterminals, next_words
from nltk_cad.engine.sweep.fuse import Sweep
from nltk_cad.engine.sweep.propagate import CaD, Propagation
from nltk_cad.engine.sweep.scratch import Scratch
from nltk_cad.forest.fold import FoldingBuilder
from nltk_cad.forest.packed import ForestBuilder, Recogniser
from nltk_cad.grammar.relations import Roots
from nltk_cad.grammar.tables import Tables
from nltk_cad.grammar.trie import RuleTrie
from nltk_cad.lexical.encoded import EncodedLattice

_MOST_VARIANTS = 8


class Prefix(NamedTuple):
    """A beginning of the input, and what can follow it."""

    end: int
    words: set[Any]
    #: The nonterminals that the rules under way need next, not those that they can begin with.
    symbols: set[int]
    #: Whether it is a sentence already.
    can_end: bool
    #: How many items were built to find that out.
    item_count: int


class SweepEngine:
    """The two passes for one grammar. Threads may share it."""

    def __init__(
        self,
        tables: Tables,
        budget: Budget,
        table: ConditionTable | None = None,
        usable: Iterable[int] | None = None,
    ) -> None:
        """Apply all the rules, or with another engine's `table` only the `usable` ones."""
        self._table = table or ConditionTable(tables, budget)
        self.trie = (
            tables.cached(RuleTrie, budget) if usable is None else RuleTrie(tables, budget, usable)
        )
        # The passes have scratch columns as long as the grammar. A parse borrows a pair of
        # passes for its own use, so that a short sentence does not pay for a long grammar.
        self._idle: list[tuple[Propagation, Sweep]] = []
        self._finishing: dict[frozenset[int], SweepEngine] = {}

    def parse(
        self,
        builder: ForestBuilder,
        roots: Roots,
        right_links: bool = True,
        left_links: bool = True,
    ) -> list[int]:
        """Have `builder` build the forest of its lattice, and return the nodes of the roots.

        `right_links` and `left_links` switch the constraints on each extreme. They change how
        much is built beside the parses, never the parses.
        """
        lattice, (propagation, sweep) = builder.forest.lattice, self._borrow()
        if right_links:
            cads = propagation.run(lattice, roots.RM, builder.budget)
        else:  # they say only what may begin, and at the last point nothing does
            cads = propagation.look_ahead(lattice, builder.budget)
            cads[lattice.last_point] = bytes(self._table.ends // 4)
        sweep.begin(builder, roots.R, right_links, left_links)
        _run(sweep, cads)
        if sweep.shortcuts is not None and not isinstance(builder, Recogniser):
            _sweep_again(sweep, builder, roots, cads)
        nodes = sweep.root_nodes()
        self._give_back(propagation, sweep)
        return nodes

    def longest_prefix(
        self, builder: ForestBuilder, roots: Roots, uses_whole_input: bool
    ) -> Prefix:
        """Return how far the rules can follow the input, and what they allow there.

        If it `uses_whole_input`, pass 1 prunes by all of the input. The words after a mistake then rule
        out those before it, so the answer is right only if it is "all the way".
        """
        lattice, (propagation, sweep) = builder.forest.lattice, self._borrow()
        if uses_whole_input:
            cads = propagation.run(lattice, None, builder.budget)
        else:
            cads = propagation.look_ahead(lattice, builder.budget)
        sweep.begin(builder, roots.R)
        end = 0
        for point, cad in enumerate(cads):
            if sweep.advance(cad) and lattice.is_input_point(point):
                end = point
        if end < lattice.last_point:  # there we built only what suits the word that does not fit
            sweep.rollback(end)
            sweep.advance(None)
        words = set(next_words(self.trie, sweep.goals, sweep.scratch, builder.forest.names.labels))
        symbols = next_nonterminals(self.trie, sweep.goals)
        if end == 0:
            symbols = {root for root in roots.R if self.trie.has_children(root)}
        can_end = bool(sweep.root_nodes())
        self._give_back(propagation, sweep)
        return Prefix(end, words, symbols, can_end, builder.forest.item_count)

    def new_sweep(self) -> Sweep:
        """Return a sweep that is the caller's to keep, and to move on with `advance`."""
        return Sweep(self.trie, self._table.ends)

    def advance(self, sweep: Sweep, lattice: EncodedLattice, point: int, budget: Budget) -> None:
        """Take such a sweep to its next `point`. After the last, anything may follow."""
        propagation, lender = self._borrow()
        is_last = point == lattice.last_point
        sweep.scratch = lender.scratch
        sweep.advance(None if is_last else propagation.cad_at(lattice, None, point, budget))
        self._idle.append((propagation, lender))

    def words_after(self, sweep: Sweep, names: list[Any]) -> list[Any]:
        """Return the `names` of the words that may follow what such a sweep has read."""
        propagation, lender = self._borrow()
        words = next_words(self.trie, sweep.goals, lender.scratch, names)
        self._idle.append((propagation, lender))
        return words

    def without_dead_ends(
        self, tables: Tables, supplied: Iterable[int], budget: Budget
    ) -> SweepEngine:
        """Return an engine with only the rules that words and `supplied` symbols can finish."""
        rules, productive = tables.rules, tables.cached(_productive, budget)
        if len(productive) == len(rules.symbols):
            return self
        extra = frozenset(supplied) - productive
        engine = self._finishing.get(extra)
        if engine is None:
            engine = SweepEngine(tables, budget, self._table, rules.productive_rules(budget, extra))
            if len(self._finishing) < _MOST_VARIANTS:
                self._finishing[extra] = engine
        return engine

    def _borrow(self) -> tuple[Propagation, Sweep]:
        try:
            return self._idle.pop()
        except IndexError:
            sweep = self.new_sweep()
            sweep.scratch = Scratch(self.trie)
            return Propagation(self._table), sweep

    def _give_back(self, propagation: Propagation, sweep: Sweep) -> None:
        """Keep the passes for the next parse. After an error they would be half done."""
        sweep.release()
        self._idle.append((propagation, sweep))


def _run(sweep: Sweep, cads: list[CaD]) -> None:
    for cad in cads:
        sweep.advance(cad)


def _sweep_again(sweep: Sweep, builder: ForestBuilder, roots: Roots, cads: list[CaD]) -> None:
    """Replace what a sweep built with `shortcuts` by the useful nodes, with none left out."""
    linked = builder
    if isinstance(builder, FoldingBuilder):  # which has kept no links to follow
        linked = ForestBuilder(builder.forest.lattice, builder.forest.names, builder.budget)
        sweep.begin(linked, roots.R)
        _run(sweep, cads)
    assert sweep.shortcuts is not None
    useful = sweep.shortcuts.useful_nodes(linked.forest, sweep.root_nodes())
    builder.rollback(0)
    sweep.begin(builder, roots.R, may_skip=False, useful=useful)
    _run(sweep, cads)


def _productive(tables: Tables, budget: Budget) -> frozenset[int]:
    rules = tables.rules
    return frozenset(rules.derivable_from(rules.words.values(), budget))
