"""Parses with a feature grammar, by the route that `plan` chose.

The bottom-up feature parser is tried first, unless the route needs NLTK's agenda. If the result
turns out to depend on NLTK's order of work, the input is parsed again by imitating that agenda.
"""

from nltk_cad.call.call import Call
from nltk_cad.features.backbone import as_label
from nltk_cad.features.chart.backbone_filter import (
    BackboneBuilder,
    BackboneFilter,
    TooAmbiguousError,
)
from nltk_cad.features.chart.bottom_up import BottomUpParser
from nltk_cad.features.chart.unification_chart import UnificationChart
from nltk_cad.features.errors import TOO_DEEP, EndlessFeaturesError
from nltk_cad.features.unification.unifier import CompiledFeatureGrammar, Unifier
from nltk_cad.forest.listing import Order
from nltk_cad.nltk_order.chart_order import ChartOrder, KnownOrder
from nltk_cad.nltk_order.edge_graph import EdgeLayout
from nltk_cad.nltk_order.feature_agenda import FeatureAgenda
from nltk_cad.parsers import plan


class FeatureParse:
    """One finished parse: the `chart`, which holds the forest, and the `order` of its trees.

    `agenda` is set only if NLTK's agenda was imitated. A parse that `looks_ahead` skips the edges
    that the next word cannot continue, which a trace or a diagnosis would need.
    """

    chart: UnificationChart
    order: Order
    agenda: FeatureAgenda

    def __init__(self, call: Call, route: plan.Route, looks_ahead: bool) -> None:
        self.roots = [as_label(root) for root in call.root_names]
        lattice, budget = call.lattice, call.budget
        backbone_filter = _backbone_filter(call) if route.uses_backbone else None
        if route.uses_backbone and backbone_filter is None:
            route = plan.after_ambiguous_backbone(route)
        unifier = Unifier(call.tables.cached(CompiledFeatureGrammar, budget), budget)
        try:
            if route.engine is plan.Engine.FEATURE_CHART:
                parser = BottomUpParser(unifier, lattice, backbone_filter, looks_ahead, budget)
                if parser.run():
                    ranks = list(parser.finish(self.roots).values())
                    layout = EdgeLayout(False, parser.overlapping, ranks)
                    self.chart, self.order = parser, ChartOrder(route.strategy, layout)
                    return
                route = plan.after_order_dependence(route)
                unifier.substitution.restart()
            self.chart = UnificationChart(unifier, lattice, backbone_filter, budget)
            self.agenda = FeatureAgenda(self.chart, route.strategy, route.instantiates)
            self.agenda.run(unifier.category(self.roots[0]))
            self.order = KnownOrder(self.agenda.ordered_forest(self.chart.finish(self.roots)))
        except RecursionError:
            raise EndlessFeaturesError(TOO_DEEP) from None


def _backbone_filter(call: Call) -> BackboneFilter | None:
    """Parse with the context-free backbone, or return `None` if it is too ambiguous to help."""
    builder = BackboneBuilder(call.lattice, call.tables.rules.names, call.budget)
    try:
        return BackboneFilter(builder.finish(call.sweep(builder)), call.budget)
    except TooAmbiguousError:
        return None
