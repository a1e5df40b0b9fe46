"""`FeatureCADParser`, in place of NLTK's `FeatureChartParser`."""

from collections.abc import Iterable, Sequence
from typing import Any, cast

from nltk.grammar import FeatureGrammar
from nltk.parse.featurechart import BU_LC_FEATURE_STRATEGY, FeatureChart, FeatureChartParser

from nltk_cad.call.call import Call
from nltk_cad.call.settings import DEFAULT_MAX_MEMORY
from nltk_cad.diagnosis.feature_clash import describe_clash
from nltk_cad.diagnosis.repairs import Agreement
from nltk_cad.diagnosis.report import Report
from nltk_cad.draw.text_trace import TextTrace
from nltk_cad.features.backbone import ANY_TYPE, Backbone, as_label, backbone_symbol
from nltk_cad.features.chart.backbone_filter import (
    BackboneBuilder,
    BackboneFilter,
    TooAmbiguousError,
)
from nltk_cad.grammar.checking import check_is_grammar
from nltk_cad.grammar.line_numbers import line_numbers_of
from nltk_cad.grammar.symbols import Name
from nltk_cad.lexical.lexicon import Lexicon
from nltk_cad.nltk_order.feature_agenda import FeatureAgenda
from nltk_cad.nltk_order.feature_edges import FeatureEdgeTable
from nltk_cad.nltk_order.feature_parse import FeatureParse, Wanted
from nltk_cad.nltk_order.listing import Listing
from nltk_cad.nltk_order.strategies import COMBINED, DEFAULT, Strategy
from nltk_cad.parsers.chart import CHART_MAX_TIME, ForestParser


class FeatureCADParser(ForestParser, FeatureChartParser):
    r"""Gives the trees that `nltk.FeatureChartParser` gives, in the same order.

    >>> grammar = FeatureGrammar.fromstring("S[N=?n] -> V[N=?n] \n V[N=sg] -> 'rains'")
    >>> print(FeatureCADParser(grammar).parse_one(["rains"]))
    (S[N='sg'] (V[N='sg'] rains))

    The arguments stand in the order of NLTK's, and mean what those of `CADParser` do. But
    `chart_class` may also be `InstantiateVarsChart`, any `trace` prints the nodes, a root
    or a category may be a `FeatStructNonterminal`, and there is no `engine`.
    """

    def __init__(
        self,
        grammar: FeatureGrammar,
        strategy: Sequence[Any] = BU_LC_FEATURE_STRATEGY,
        trace_chart_width: int = 20,
        chart_class: type = FeatureChart,
        *,
        trace: int = 0,
        use_agenda: bool = True,
        max_time: float | None = CHART_MAX_TIME,
        roots: Name | Iterable[Name] | None = None,
        lexicon: Lexicon | None = None,
        max_memory: int | None = DEFAULT_MAX_MEMORY,
    ) -> None:
        check_is_grammar(grammar, "grammar.FeatureGrammar")
        if not isinstance(grammar, FeatureGrammar):
            raise TypeError("FeatureCADParser needs a FeatureGrammar. For this one, use CADParser.")
        super().__init__(grammar, roots, lexicon, max_time, max_memory)
        self._set_chart_options(
            strategy,
            trace=trace,
            trace_chart_width=trace_chart_width,
            use_agenda=use_agenda,
            chart_class=chart_class,
        )

    def _listing(self, call: Call, trace: int) -> tuple[Listing, None]:
        parse = self._parse(call, Wanted.STEPS if trace else Wanted.TREES, self._strategy_for(call))
        if trace:
            TextTrace(call.lattice, self._trace_chart_width).nodes(parse.forest, call.budget)
        return Listing(parse.forest, call.budget.remainder(), parse.layout), None

    def _edges(self, call: Call) -> FeatureEdgeTable:
        parse = self._parse(call, Wanted.EDGES, self._strategy_for(call))
        return FeatureEdgeTable(cast(FeatureAgenda, parse.chart), call.budget)

    def _examine(self, call: Call) -> Report:
        backbone, parse = super()._examine(call), self._parse(call, Wanted.STEPS, DEFAULT)
        report = backbone._replace(
            parsed=bool(parse.forest.roots),
            other_roots=[symbol for symbol in backbone.other_roots if symbol is not ANY_TYPE],
            roots=[backbone_symbol(as_label(root), {}) for root in call.root_names],
            ignores_features=True,
        )
        if backbone.parsed and not report.parsed:
            clash = describe_clash(parse, line_numbers_of(self._grammar), call.budget)
            return report._replace(other_roots=[], clash=clash)
        return report

    def _agreement(self) -> Agreement:
        return lambda call: bool(self._parse(call, Wanted.TREES, DEFAULT).forest.roots)

    def _parse(self, call: Call, wanted: Wanted, strategy: Strategy) -> FeatureParse:
        backbone, instantiates = cast(Backbone, call.tables), self._plan.instantiates
        # A variable type may become one that the backbone lacks. And `InstantiateVarsChart`
        # numbers its variables as edges are made, so to get its numbers all its edges are made.
        is_guided = not (wanted is Wanted.EDGES or backbone.has_any_type or instantiates)
        guide, roots = (
            _guide(call) if is_guided and strategy.prediction == COMBINED else None,
            call.root_names,
        )
        return FeatureParse(
            backbone, call.lattice, guide, roots, strategy, instantiates, wanted, call.budget
        )


def _guide(call: Call) -> BackboneFilter | None:
    builder = BackboneBuilder(call.lattice, call.tables.rules.names, call.budget)
    try:
        return BackboneFilter(builder.finish(call.sweep(builder)), call.budget)
    except TooAmbiguousError:
        return None
