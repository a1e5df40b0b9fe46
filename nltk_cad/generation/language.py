"""What `sentences` and `sample` are asked for."""

from __future__ import annotations

from collections.abc import Iterable
from functools import cached_property
from random import Random
from typing import cast

from nltk.grammar import CFG, FeatureGrammar

from nltk_cad.base.budget import Budget
from nltk_cad.call.call import Call
from nltk_cad.call.settings import whole_number
from nltk_cad.features.backbone import Backbone, as_label
from nltk_cad.features.grounding import Grounding
from nltk_cad.features.restriction import restricted
from nltk_cad.generation.lengths import useful_rules
from nltk_cad.grammar.checking import check_is_grammar
from nltk_cad.grammar.symbols import Name
from nltk_cad.parsers.base import start_call
from nltk_cad.parsers.cad import CADParser
from nltk_cad.parsers.feature import FeatureCADParser


class Language:
    """The sentences of `grammar` under the roots in `start`: all, or those of one `length`."""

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
        parser_class = FeatureCADParser if self.has_features else CADParser
        self.parser = parser_class(grammar, roots=start, max_time=max_time, max_memory=max_memory)
        self.call = start_call(self.parser, [])
        self.budget = self.call.budget

    def grounding(self, budget: Budget, random: Random | None = None, effort: int = 0) -> Grounding:
        """For a feature grammar, begin to find a context-free one with the same sentences."""
        roots = list(map(as_label, self.call.root_names))
        return Grounding(self._tested_rules, roots, budget, random, effort)

    def call_with(self, grounding: Grounding) -> Call:
        """Return a call with what `grounding` has found so far."""
        time, memory = self.budget.max_time, self.budget.max_memory
        return start_call(CADParser(grounding.grammar(), max_time=time, max_memory=memory), [])

    @cached_property
    def _tested_rules(self) -> Backbone:
        roots = list(map(as_label, self.call.root_names))
        tables = cast(Backbone, self.call.tables)
        every = range(len(tables.rules.lhs))
        useful = set(useful_rules(tables, self.call.roots.R, every, self.budget))
        # A rule that no sentence uses may make categories without end.
        rules = [
            production
            for production, rule in zip(
                tables.productions, tables.rules.rule_of_production, strict=False
            )
            if rule in useful or tables.has_any_type
        ]
        return Backbone(restricted(rules, roots, self.budget), self.budget)
