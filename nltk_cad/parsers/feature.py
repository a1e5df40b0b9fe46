"""`FeatureCADParser`, in place of NLTK's `FeatureChartParser`."""

from collections.abc import Iterable, Sequence
from typing import Any, cast

from nltk.grammar import FeatureGrammar
from nltk.parse.featurechart import (
    BU_FEATURE_STRATEGY,
    BU_LC_FEATURE_STRATEGY,
    TD_FEATURE_STRATEGY,
    FeatureChart,
    InstantiateVarsChart,
)

from nltk_cad.call import Call
from nltk_cad.call.settings import DEFAULT_MAX_MEMORY, DEFAULT_MAX_TIME
from nltk_cad.diagnosis.report import Report
from nltk_cad.draw.trace import TextTrace
from nltk_cad.features.agenda import Agenda
from nltk_cad.features.backbone import ANY_TYPE, Backbone, as_label, backbone_symbol
from nltk_cad.features.clash import describe_clash
from nltk_cad.features.edges import FeatureEdges
from nltk_cad.features.guide import Guide, GuideBuilder, TooAmbiguousError
from nltk_cad.features.parse import FeatureParse, Wanted
from nltk_cad.grammar.checking import check_is_grammar
from nltk_cad.grammar.names import Name
from nltk_cad.lexical.lexicon import Lexicon
from nltk_cad.parsers.all_parses import ForestParser
from nltk_cad.parsers.arguments import check_chart_class, check_strategy
from nltk_cad.replay.chart import FeatureForestChart
from nltk_cad.replay.listing import Listing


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

    def _listing(self, call: Call, trace: int) -> tuple[Listing, None]:
        parse = self._parse(call, Wanted.STEPS if trace else Wanted.TREES)
        if trace:
            TextTrace(call.lattice, self._trace_chart_width).nodes(parse.forest, call.budget)
        return Listing(parse.forest, call.budget.remainder(), parse.layout), None

    def _edges(self, call: Call) -> FeatureEdges:
        return FeatureEdges(cast(Agenda, self._parse(call, Wanted.EDGES).deduction), call.budget)

    def _examine(self, call: Call) -> Report:
        backbone, parse = super()._examine(call), self._parse(call, Wanted.STEPS)
        report = backbone._replace(
            parsed=bool(parse.forest.roots),
            other_roots=[symbol for symbol in backbone.other_roots if symbol is not ANY_TYPE],
            roots=[backbone_symbol(as_label(root), {}) for root in call.root_names],
            ignores_features=True,
        )
        if backbone.parsed and not report.parsed:
            return report._replace(other_roots=[], clash=describe_clash(parse, call.budget))
        return report

    def _parse(self, call: Call, wanted: Wanted) -> FeatureParse:
        backbone, instantiates = cast(Backbone, call.tables), self._instantiates
        # A variable type may become one that the backbone lacks. And `InstantiateVarsChart`
        # numbers its variables as edges are made, so to get its numbers all its edges are made.
        is_guided = not (wanted is Wanted.EDGES or backbone.has_any_type or instantiates)
        guide, roots = _guide(call) if is_guided else None, call.root_names
        return FeatureParse(backbone, call.lattice, guide, roots, instantiates, wanted, call.budget)


def _guide(call: Call) -> Guide | None:
    builder = GuideBuilder(call.lattice, call.tables.rules.names, call.budget)
    try:
        return Guide(builder.finish(call.sweep(builder)), call.budget)
    except TooAmbiguousError:
        return None
