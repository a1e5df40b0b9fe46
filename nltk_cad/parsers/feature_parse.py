"""Follows the route of a call with a feature grammar."""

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
    """Parses the input of `call` with one of the two feature parsers, or tries both.

    The result is the `chart`, which has the forest, and the `order` of the trees. The `agenda` is
    set if NLTK's agenda was imitated. Unless the parse `looks_ahead`, it makes also the edges that
    no later word fits, which a trace or a diagnosis needs.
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
    """Parse the backbone, unless it proves too ambiguous to be worth it."""
    builder = BackboneBuilder(call.lattice, call.tables.rules.names, call.budget)
    try:
        return BackboneFilter(builder.finish(call.sweep(builder)), call.budget)
    except TooAmbiguousError:
        return None
