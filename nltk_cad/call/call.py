"""One call of a parser's method: the grammar's tables, the input's lattice and the budget."""

from __future__ import annotations

import sys
from collections.abc import Iterable
from copy import copy
from functools import reduce
from typing import Any, cast

from nltk.grammar import CFG

from nltk_cad.base.budget import Budget
from nltk_cad.call.settings import Settings
from nltk_cad.engine.stepwise import parse_stepwise
from nltk_cad.engine.stepwise.observer import Observer
from nltk_cad.engine.sweep.engine import Prefix, SweepEngine
from nltk_cad.engine.sweep.prefix_tables import PrefixTables
from nltk_cad.forest.fold import FoldingBuilder
from nltk_cad.forest.packed import ForestBuilder, PackedForest, Recogniser
from nltk_cad.forest.semirings import InsideSemiring
from nltk_cad.forest.weights import Weights, log_add
from nltk_cad.grammar.relations import Roots
from nltk_cad.grammar.tables import Tables
from nltk_cad.lexical.analyser import AnalysedInput, Analyser
from nltk_cad.lexical.encoded import encode_tokens
from nltk_cad.lexical.incremental import IncrementalLattice
from nltk_cad.lexical.lattice import Lattice, input_hint, token_list, units_of

Input = Iterable[Any] | Lattice


class Call:
    """Starts the budget's clock and reads `tokens` into a lattice. The methods run the engines.

    :raise ValueError: if unknown words leave no path through the input, unless `allows_unknown`.
    """

    #: The lexical analyser's result. It is unset for plain tokens, unless `allows_unknown`.
    analysed: AnalysedInput
    given_weights: Weights | None = None

    def __init__(
        self, grammar: CFG, settings: Settings, tokens: Input, allows_unknown: bool
    ) -> None:
        self.grammar = grammar
        self.settings = settings
        self.budget = settings.new_budget()
        self._prepared = prepared = settings.prepared(grammar, self.budget)
        self.tables, self.roots = prepared.tables, prepared.roots
        self.root_names = prepared.root_names
        words = None
        if not (allows_unknown or isinstance(tokens, Lattice)):
            tokens = words = token_list(tokens, self.budget)
        if words is None or not prepared.is_plain(words):
            self.analysed = prepared.analyser.analyse(units_of(tokens, self.budget), self.budget)
            self.lattice = self.analysed.lattice
            if not allows_unknown:
                self._check_path()
        else:
            self._check_coverage(words)
            self.lattice = encode_tokens(words, self.tables.rules.words, self.budget)

    def with_budget(self, budget: Budget | None = None) -> Call:
        """Return the same call with another budget, for work that is done lazily."""
        call = copy(self)
        call.budget = budget or self.settings.new_budget()
        return call

    def with_tokens(self, tokens: list[Any], budget: Budget) -> Call:
        """Return a call of the same parser on other tokens, of which any may be `WILDCARD`."""
        call = self.with_budget(budget)
        if self._prepared.is_plain(tokens):
            call.lattice = encode_tokens(tokens, self.tables.rules.words, budget)
        else:
            call.lattice = self.analyser.analyse(units_of(tokens, budget), budget).lattice
        return call

    def with_weights(self, weights: Weights) -> Call:
        """Return the same call with other weights for the rules than their probabilities."""
        call = copy(self)
        call.given_weights = weights
        return call

    @property
    def analyser(self) -> Analyser:
        return self._prepared.analyser

    def new_incremental_lattice(self, budget: Budget) -> IncrementalLattice:
        """Return an empty lattice, to which a reader adds one token at a time."""
        spellings = self._prepared.spellings
        is_plain = self.analyser.words_are_plain and not (spellings and spellings.has_variants)
        plain_words = self.tables.rules.words if is_plain else {}
        return IncrementalLattice(plain_words, self.analyser, budget)

    def prefix_engine(self) -> SweepEngine:
        """Return an engine without the rules that no input can complete, which are dead ends."""
        lattice, tables = self.lattice, self.tables
        supplied = {*self.analyser.categories, *(lattice.unit_symbol[u] for u in lattice.tagged)}
        if lattice.has_tags:  # tagged input may go on with any symbol that has no rules
            supplied.update(tables.cached(_symbols_without_rules, self.budget))
        return self._prepared.engine.for_prefixes(tables, supplied, self.budget)

    def stepwise(self, observer: Observer | None) -> tuple[PackedForest, int]:
        """Return the stepwise engine's forest, and its number of events."""
        return parse_stepwise(self.tables, self.lattice, self.roots, self.budget, observer)

    def build_forest(self, roots: Roots | None = None, **switches: bool) -> PackedForest:
        builder = ForestBuilder(self.lattice, self.tables.rules.names, self.budget)
        return builder.finish(self.sweep(builder, roots, **switches))

    def sweep(
        self, builder: ForestBuilder, roots: Roots | None = None, **switches: bool
    ) -> list[int]:
        """Run `SweepEngine.parse`, by default for the parser's roots, and return the root nodes."""
        return self._prepared.engine.parse(builder, roots or self.roots, **switches)

    def weights(self) -> Weights:
        """Return the weights of the rules, by default their probabilities, and of the units."""
        weights = self.given_weights or self._prepared.weights(self.budget)
        return weights.with_units(self.lattice.unit_prob) if self.lattice.unit_prob else weights

    def prefix_tables(self) -> PrefixTables:
        weights, supplied = self.weights(), frozenset(self.analyser.categories)
        if (key := (PrefixTables, supplied)) not in weights.cache:
            trie = self.prefix_engine().trie
            weights.cache[key] = PrefixTables(self.tables, trie, weights, supplied, self.budget)
        return cast(PrefixTables, weights.cache[key])

    def total_weight(self) -> tuple[float | None, int]:
        """Return the log weight of all parses (`None` if there are none), and the item count."""
        builder = FoldingBuilder(self.lattice, self.tables.rules.names, self.budget)
        total = builder.semiring = InsideSemiring(builder.forest, self.weights(), self.budget)
        found = [total.log_weight[root] for root in self.sweep(builder)]
        return reduce(log_add, found) if found else None, builder.forest.item_count

    def recogniser(self) -> Recogniser:
        """Return a builder that keeps no hyperedges, for a parse that needs no trees."""
        return Recogniser(self.lattice, self.tables.rules.names, self.budget)

    def longest_prefix(self, uses_whole_input: bool) -> Prefix:
        """Return the longest prefix of the input that begins some sentence: see `SweepEngine`."""
        return self.prefix_engine().longest_prefix(self.recogniser(), self.roots, uses_whole_input)

    def _check_path(self) -> None:
        unknown_units = self.analysed.unknown_units
        if unknown_units and not self.lattice.has_path():
            self._check_coverage([unit.text for unit in unknown_units if unit.category is None])
            for unit in unknown_units:
                if unit.category is not None:
                    raise self.analyser.unknown_category_error(unit.category, self.budget)

    def _check_coverage(self, tokens: list[Any]) -> None:
        try:
            self.grammar.check_coverage(tokens)
        except ValueError as error:
            if sys.version_info >= (3, 11):
                hint = input_hint(tokens) or self._as_typed_hint(tokens)
                if hint:
                    error.add_note(hint)
            raise

    def _as_typed_hint(self, tokens: list[Any]) -> str:
        unknown = {token for token in tokens if token not in self.tables.rules.words}
        if all(isinstance(t, str) and self.analyser.typed_runs(t, self.budget) for t in unknown):
            return "To read capitals and punctuation, use nltk_cad's Lexicon(as_typed=True)."
        return ""


def _symbols_without_rules(tables: Tables, budget: Budget) -> set[int]:
    return set(range(tables.rules.nonterminal_count)).difference(tables.rules.lhs)
