"""Check the arguments that `sentences` and `sample` share, and prepare the grammar for them."""

from collections.abc import Iterable
from functools import cached_property
from random import Random
from typing import Any, cast

from nltk.grammar import CFG, FeatureGrammar

from nltk_cad.base.budget import Budget
from nltk_cad.call.call import Call
from nltk_cad.call.settings import Settings, whole_number
from nltk_cad.features.backbone import Backbone, as_label
from nltk_cad.features.grounding import Grounding
from nltk_cad.features.restriction import restricted
from nltk_cad.forest.listing import Listing
from nltk_cad.generation.lengths import useful_rules
from nltk_cad.grammar.checking import check_is_grammar
from nltk_cad.grammar.symbols import Name
from nltk_cad.parsers.backend import Backend
from nltk_cad.parsers.plan import default_plan


class Language:
    """The sentences that `grammar` derives from `start`: all of them, or those of one `length`."""

    def __init__(
        self,
        grammar: CFG,
        start: Name | Iterable[Name] | None,
        length: int | None,
        max_time: float | None,
        max_memory: int | None,
    ) -> None:
        check_is_grammar(grammar, "CFG")
        self.length = None if length is None else whole_number("length", length)
        self.has_features = isinstance(grammar, FeatureGrammar)
        settings = Settings(start, None, max_time, max_memory)
        self._backend = Backend(grammar, settings, default_plan("Generation", grammar))
        self.call = self._backend.start([])
        self.budget = self.call.budget

    def parses(self, words: list[Any]) -> Listing:
        """Return the parses of a sentence, with all their features."""
        return self._backend.listing(self._backend.start(words))

    def grounding(self, budget: Budget, random: Random | None = None, effort: int = 0) -> Grounding:
        """Begin to *ground* a feature grammar: to expand it into a CFG that has its sentences."""
        roots = list(map(as_label, self.call.root_names))
        return Grounding(self._restricted_backbone, roots, budget, random, effort)

    def call_with(self, grounding: Grounding) -> Call:
        """Return a call whose grammar is the CFG that `grounding` has found so far."""
        settings = Settings(None, None, self.budget.max_time, self.budget.max_memory)
        return Call(grounding.grammar(), settings, [], allows_unknown=False)

    @cached_property
    def _restricted_backbone(self) -> Backbone:
        roots = list(map(as_label, self.call.root_names))
        tables = cast(Backbone, self.call.tables)
        useful = set(useful_rules(tables, self.call.roots.R, self.budget))
        # Leave out the rules that no sentence uses, as they might make infinitely many categories.
        numbered = zip(tables.productions, tables.rules.rule_of_production, strict=False)
        rules = [each for each, rule in numbered if rule in useful or tables.has_any_type]
        return Backbone(restricted(rules, roots, self.budget), self.budget)
