"""`FeatureCADParser`, in place of NLTK's `FeatureChartParser`."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import replace
from typing import Any, cast

from nltk.grammar import FeatureGrammar
from nltk.parse.featurechart import (
    BU_FEATURE_STRATEGY,
    BU_LC_FEATURE_STRATEGY,
    TD_FEATURE_STRATEGY,
    FeatureChart,
    InstantiateVarsChart,
)

from nltk_cad.base.budget import Budget
from nltk_cad.diagnosis.report import Diagnosis
from nltk_cad.draw.trace import TextTrace
from nltk_cad.features.backbone import ANY_TYPE, Backbone, backbone_symbol
from nltk_cad.features.clash import describe_clash
from nltk_cad.features.parse import FeatureParse, as_label
from nltk_cad.forest.chart import Edges, FeatureForestChart
from nltk_cad.forest.forest import Forest
from nltk_cad.grammar.checking import check_is_grammar
from nltk_cad.grammar.names import Name
from nltk_cad.lexical.analyser import AnalysedInput
from nltk_cad.lexical.coded import CodedLattice
from nltk_cad.lexical.lexicon import Lexicon
from nltk_cad.parsers.arguments import check_chart_class, check_strategy
from nltk_cad.parsers.base import DEFAULT_MAX_MEMORY, DEFAULT_MAX_TIME
from nltk_cad.parsers.charting import ForestParser
from nltk_cad.parsers.setup import Setup


class FeatureCADParser(ForestParser):
    r"""Gives the trees that `nltk.FeatureChartParser` gives, in the same order.

    >>> grammar = FeatureGrammar.fromstring("S[N=?n] -> V[N=?n] \n V[N=sg] -> 'rains'")
    >>> print(FeatureCADParser(grammar).parse_one(["rains"]))
    (S[N='sg'] (V[N='sg'] rains))

    The arguments stand in the order of NLTK's, and mean what those of `CADParser` do. But
    `chart_class` is `FeatureChart` or `InstantiateVarsChart`, any `trace` prints the nodes, a root
    or a category may be a `FeatStructNonterminal`, and there is no `engine`.
    """

    _TABLES = Backbone
    _CHART = FeatureForestChart

    def __init__(
        self,
        grammar: FeatureGrammar,
        strategy: Sequence[Any] = BU_LC_FEATURE_STRATEGY,
        trace_chart_width: int = 20,
        chart_class: type = FeatureChart,
        *,
        trace: int = 0,
        use_agenda: bool = True,
        max_time: float | None = DEFAULT_MAX_TIME,
        roots: Name | Iterable[Name] | None = None,
        lexicon: Lexicon | None = None,
        max_memory: int | None = DEFAULT_MAX_MEMORY,
    ) -> None:
        check_is_grammar(grammar, "grammar.FeatureGrammar")
        if not isinstance(grammar, FeatureGrammar):
            raise TypeError("FeatureCADParser needs a FeatureGrammar. For this one, use CADParser.")
        check_strategy(strategy, [BU_LC_FEATURE_STRATEGY, BU_FEATURE_STRATEGY, TD_FEATURE_STRATEGY])
        check_chart_class(chart_class, [FeatureChart, InstantiateVarsChart])
        self._instantiates = chart_class is InstantiateVarsChart
        self._trace = trace
        self._trace_chart_width = trace_chart_width
        super().__init__(grammar, roots, lexicon, max_time, max_memory)

    def _forest(self, setup: Setup, lattice: CodedLattice, budget: Budget, trace: int) -> Forest:
        # New variables are numbered as edges are made, so to get NLTK's, all its edges are made.
        parse = self._parse(setup, lattice, budget, guided=not self._instantiates)
        if trace:
            TextTrace(lattice, self._trace_chart_width).nodes(parse.store, parse.labels)
        return Forest(parse.store, lattice, parse, budget)

    def _edges(self, setup: Setup, lattice: CodedLattice, budget: Budget) -> Edges:
        return self._parse(setup, lattice, budget, guided=False).edges(budget)

    def _diagnose(self, setup: Setup, analysed: AnalysedInput, budget: Budget) -> Diagnosis:
        diagnosis = super()._diagnose(setup, analysed, budget)
        others = [symbol for symbol in diagnosis.other_roots if symbol is not ANY_TYPE]
        roots = [backbone_symbol(as_label(root), {}) for root in setup.root_names]
        diagnosis = replace(diagnosis, other_roots=others, _roots=roots, _ignores_features=True)
        parse = self._parse(setup, analysed.lattice, budget, guided=True)
        if diagnosis.parsed and not parse.store.roots:
            return replace(
                diagnosis, parsed=False, other_roots=[], _clash=describe_clash(parse, budget)
            )
        return replace(diagnosis, parsed=bool(parse.store.roots))

    def _parse(
        self, setup: Setup, lattice: CodedLattice, budget: Budget, guided: bool
    ) -> FeatureParse:
        backbone, backbone_forest = cast(Backbone, setup.tables), None
        if guided and not backbone.has_any_type:  # a variable type may become one that it lacks
            backbone_forest = setup.sweep.parse(lattice, setup.roots, budget)
        return FeatureParse(
            backbone, lattice, backbone_forest, setup.root_names, self._instantiates, budget
        )
