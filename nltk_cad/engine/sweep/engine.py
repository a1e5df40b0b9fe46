"""Runs the two passes of the sweep, to parse an input or to find what can follow a prefix."""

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

_MAX_PREFIX_ENGINES = 8


class Prefix(NamedTuple):
    """A prefix of the input that some sentence begins with, and what can follow the prefix."""

    end: int
    words: set[Any]
    #: The nonterminals that partly matched rules need next, without their left corners.
    symbols: set[int]
    #: Whether the prefix is itself a sentence.
    can_end: bool
    #: How many items the search built, as a measure of its work.
    item_count: int


class SweepEngine:
    """The two passes for one grammar. Threads may share an engine."""

    def __init__(
        self,
        tables: Tables,
        budget: Budget,
        table: ConditionTable | None = None,
        usable: Iterable[int] | None = None,
    ) -> None:
        """Use all the rules, or share another engine's `table` and use only the `usable` rules."""
        self._table = table or ConditionTable(tables, budget)
        self.trie = RuleTrie(tables, budget, usable) if table else tables.cached(RuleTrie, budget)
        # The passes have columns as long as the grammar, so parses borrow and reuse them.
        self._idle: list[tuple[Propagation, Sweep]] = []
        self._prefix_engines: dict[frozenset[int], SweepEngine] = {}

    def parse(
        self,
        builder: ForestBuilder,
        roots: Roots,
        right_links: bool = True,
        left_links: bool = True,
    ) -> list[int]:
        """Have `builder` build the forest of its lattice, and return the nodes of the roots.

        Turning off `right_links` (lookahead) or `left_links` (top-down prediction) builds more
        items that are in no parse. The parses stay the same.
        """
        lattice, (propagation, sweep) = builder.forest.lattice, self._borrow()
        if right_links:
            cads = propagation.run(lattice, roots.RM, builder.budget)
        else:  # the CaDs then say only what may begin, and nothing begins at the last position
            cads = propagation.run_local(lattice, builder.budget)
            cads[lattice.last_point] = bytes(self._table.may_end_offset // 4)
        sweep.begin(builder, roots.R, right_links, left_links)
        _advance_all(sweep, cads)
        if sweep.shortcuts is not None and not isinstance(builder, Recogniser):
            _sweep_again(sweep, builder, roots, cads)
        nodes = sweep.root_nodes()
        sweep.release()
        self._idle.append((propagation, sweep))
        return nodes

    def longest_prefix(self, builder: ForestBuilder, roots: Roots, looks_to_end: bool) -> Prefix:
        """Return how far the rules can follow the input, and what they allow there.

        With `looks_to_end`, pass 1 prunes by the whole input. Words after a mistake then rule out
        words before it, so the answer can be trusted only if the prefix is the whole input.
        """
        lattice, (propagation, sweep) = builder.forest.lattice, self._borrow()
        if looks_to_end:
            cads = propagation.run(lattice, None, builder.budget)
        else:
            cads = propagation.run_local(lattice, builder.budget)
        sweep.begin(builder, roots.R)
        end = 0
        for point, cad in enumerate(cads):
            if sweep.advance(cad) and lattice.is_input_point(point):
                end = point
        if end < lattice.last_point:  # redo `end`, which was pruned by the word that does not fit
            sweep.rollback(end)
            sweep.advance(None)
        words = set(next_words(self.trie, sweep.goals, sweep.scratch, builder.forest.names.labels))
        symbols = next_nonterminals(self.trie, sweep.goals)
        if end == 0:
            symbols = {root for root in roots.R if self.trie.has_children(root)}
        can_end = bool(sweep.root_nodes())
        sweep.release()
        self._idle.append((propagation, sweep))
        return Prefix(end, words, symbols, can_end, builder.forest.item_count)

    def new_sweep(self) -> Sweep:
        """Return a sweep with no scratch columns. `advance` and `words_after` lend it some."""
        return Sweep(self.trie, self._table.may_end_offset)

    def advance(self, sweep: Sweep, lattice: EncodedLattice, point: int, budget: Budget) -> None:
        """Move a sweep from `new_sweep` to its next `point`. Anything may follow the last."""
        propagation, lender = self._borrow()
        is_last = point == lattice.last_point
        sweep.scratch = lender.scratch
        sweep.advance(None if is_last else propagation.cad_at(lattice, None, point, budget))
        self._idle.append((propagation, lender))

    def words_after(self, sweep: Sweep, names: list[Any]) -> list[Any]:
        """Return the `names` of the words that may follow what `sweep` has read."""
        propagation, lender = self._borrow()
        words = next_words(self.trie, sweep.goals, lender.scratch, names)
        self._idle.append((propagation, lender))
        return words

    def for_prefixes(self, tables: Tables, supplied: Iterable[int], budget: Budget) -> SweepEngine:
        """Return an engine of only the rules that words and `supplied` symbols can complete."""
        rules, productive = tables.rules, tables.cached(_productive, budget)
        if len(productive) == len(rules.symbols):
            return self
        extra = frozenset(supplied) - productive
        engine = self._prefix_engines.get(extra)
        if engine is None:
            engine = SweepEngine(tables, budget, self._table, rules.productive_rules(budget, extra))
            if len(self._prefix_engines) < _MAX_PREFIX_ENGINES:
                self._prefix_engines[extra] = engine
        return engine

    def _borrow(self) -> tuple[Propagation, Sweep]:
        """Take passes from `_idle`. After an error they are half done, so do not put them back."""
        try:
            return self._idle.pop()
        except IndexError:
            sweep = self.new_sweep()
            sweep.scratch = Scratch(self.trie)
            return Propagation(self._table), sweep


def _advance_all(sweep: Sweep, cads: list[CaD]) -> None:
    for cad in cads:
        sweep.advance(cad)


def _sweep_again(sweep: Sweep, builder: ForestBuilder, roots: Roots, cads: list[CaD]) -> None:
    """Rebuild a forest that took `shortcuts`, so that no node of a parse is missing."""
    unfolded = builder
    if isinstance(builder, FoldingBuilder):  # it has kept no hyperedges to follow
        unfolded = ForestBuilder(builder.forest.lattice, builder.forest.names, builder.budget)
        sweep.begin(unfolded, roots.R)
        _advance_all(sweep, cads)
    assert sweep.shortcuts is not None
    useful = sweep.shortcuts.useful_nodes(unfolded.forest, sweep.root_nodes())
    builder.rollback(0)
    sweep.begin(builder, roots.R, may_shortcut=False, useful=useful)
    _advance_all(sweep, cads)


def _productive(tables: Tables, budget: Budget) -> frozenset[int]:
    rules = tables.rules
    return frozenset(rules.derivable_from(rules.words.values(), budget))
