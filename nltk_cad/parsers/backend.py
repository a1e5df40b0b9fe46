"""Does the work of a parser, by the route that `plan` chooses for each call.

The public parser classes, `nltk_cad.compat`, generation and the command line all parse through a
`Backend`. They differ only in their plans, and in how they present the results.
"""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from functools import partial
from typing import Any

from nltk.grammar import CFG
from nltk.parse.chart import Chart
from nltk.tree import Tree

from nltk_cad.base.budget import UNLIMITED, Budget
from nltk_cad.base.graphs import Walk
from nltk_cad.call.call import Call, Input
from nltk_cad.call.settings import Settings, whole_number
from nltk_cad.diagnosis.explain import diagnosis, examine
from nltk_cad.diagnosis.feature_clash import with_features
from nltk_cad.diagnosis.repairs import Agreement, Repairs
from nltk_cad.diagnosis.report import Diagnosis
from nltk_cad.draw.steps import Narrator
from nltk_cad.draw.text_trace import TextTrace
from nltk_cad.engine.stepwise.observer import Observer
from nltk_cad.features.backbone import Backbone
from nltk_cad.forest.fold import fold
from nltk_cad.forest.listing import Listing, Order
from nltk_cad.forest.semirings import ViterbiSemiring
from nltk_cad.grammar.line_numbers import line_numbers_of
from nltk_cad.lexical.lattice import Lattice, token_list
from nltk_cad.nltk_order.all_edges import AllEdges
from nltk_cad.nltk_order.chart_order import ChartOrder
from nltk_cad.nltk_order.edge_graph import EdgeGraph
from nltk_cad.nltk_order.edge_table import EdgeTable
from nltk_cad.nltk_order.feature_edges import FeatureEdgeTable
from nltk_cad.nltk_order.inside_order import RankedTrees
from nltk_cad.nltk_order.strategies import COMBINED
from nltk_cad.nltk_order.tree_limit import limited_trees
from nltk_cad.nltk_order.viterbi import MostProbable
from nltk_cad.parsers.feature_parse import FeatureParse
from nltk_cad.parsers.plan import Engine, Output, Plan, Route, choose_route

TRACE_WIDTH = 50


@dataclass
class Backend:
    """A grammar with a parser's settings and plan. It keeps no state from one call to the next."""

    grammar: CFG
    settings: Settings
    plan: Plan

    def build_tables(self) -> None:
        """Build the tables now, with no time limit, so that no sentence has to wait for them."""
        self.settings.prepared(self.grammar, UNLIMITED)

    def start(self, tokens: Input, allows_unknown: bool = False) -> Call:
        """Start a call on `tokens`. An unknown word is an error, unless `allows_unknown`."""
        if self.plan.is_custom:
            raise ValueError(
                f"This parser has {self.plan.obstacle}, which only NLTK's code can run. Use "
                "parse(), recognize() or chart_parse(), without a lexicon or a lattice."
            )
        call = Call(self.grammar, self.settings, tokens, allows_unknown)
        if self.plan.hides_rules:
            _check_has_all_rules(call)
        return call

    def listing(
        self, call: Call, trace: int = 0, width: int = TRACE_WIDTH, observer: Observer | None = None
    ) -> Listing:
        """Return all the parses, in the order of NLTK's chart parser.

        A `trace` of 1 prints the nodes in `width` columns. A `trace` of 2 prints each step, or
        reports each step to the `observer` if there is one.
        """
        route, events = choose_route(self.plan, call, Output.CHART_ORDER, trace), None
        text = TextTrace(call.lattice, width) if trace and observer is None else None
        if route.engine is Engine.SWEEP:
            forest, order = call.build_forest(), _chart_order(call, route)
        elif route.engine is Engine.STEPWISE:
            if text and trace > 1:
                observer, text = Narrator(call.tables.rules, text.step), None
            (forest, events), order = call.stepwise(observer), _chart_order(call, route)
        else:
            parse = FeatureParse(call, route, looks_ahead=not trace)
            forest, order = parse.chart.forest, parse.order
        if text:
            text.nodes(forest, call.budget)
        return Listing(forest, order, call.budget.remainder(), events)

    def chart(self, call: Call, trace: int = 0, width: int = TRACE_WIDTH) -> Chart:
        """Return a chart with NLTK's interface, whose edges are found when they are first used."""
        root = call.root_names[0] if len(call.root_names) == 1 else None
        listing = self.listing(call, trace, width)
        return self.plan.chart_class(listing, root, lambda: self._edges(call.with_budget()))

    def trees(self, call: Call, trace: int = 0) -> Iterator[Any]:
        """Return the trees that the plan asks for: all, all by probability, or only the best."""
        if self.plan.route.output is Output.CHART_ORDER:
            return limited_trees(self.listing(call, trace), Tree)
        route = choose_route(self.plan, call, self.plan.route.output)
        if route.output is Output.RANKED:
            return _ranked_trees(call, trace)
        found = MostProbable(call, call.weights())
        if trace:
            TextTrace(call.lattice, TRACE_WIDTH).weighted_nodes(found.best)
        tree = found.tree() if route.output is Output.BEST else found.nltks_tree()
        return iter(() if tree is None else [tree])

    def explain(self, tokens: Input) -> Diagnosis:
        call = self.start(tokens, allows_unknown=True)
        report = examine(call)
        if isinstance(call.tables, Backbone):
            route = choose_route(self.plan, call, Output.CLASHES)
            parse = FeatureParse(call, route, looks_ahead=False)
            report = with_features(report, parse.chart, parse.roots, line_numbers_of(self.grammar))
        return diagnosis(report, call, isinstance(tokens, Lattice), self._agreement(call))

    def repairs(self, tokens: Iterable[Any], max_edits: int) -> Iterator[list[Any]]:
        if isinstance(tokens, Lattice):
            raise TypeError("repairs() takes a list of tokens, not a Lattice.")
        most, call = whole_number("max_edits", max_edits), self.start([])
        search = Repairs(call, token_list(tokens, call.budget), self._agreement(call), call.budget)
        return call.budget.restarted_for_each(repair.words for repair in search.within(most))

    def _edges(self, call: Call) -> EdgeTable | FeatureEdgeTable:
        route = choose_route(self.plan, call, Output.EDGES)
        if route.engine is Engine.SWEEP:
            return EdgeTable(call, route.strategy)
        return FeatureEdgeTable(FeatureParse(call, route, looks_ahead=False).agenda, call.budget)

    def _agreement(self, call: Call) -> Agreement | None:
        return self._features_agree if isinstance(call.tables, Backbone) else None

    def _features_agree(self, call: Call) -> bool:
        route = choose_route(self.plan, call, Output.AGREEMENT)
        return bool(FeatureParse(call, route, looks_ahead=True).chart.forest.roots)


def _chart_order(call: Call, route: Route) -> Order:
    if route.strategy.prediction == COMBINED:
        return ChartOrder(route.strategy)
    return ChartOrder(route.strategy, all_edges=partial(_all_edges, call, route))


def _all_edges(call: Call, route: Route, budget: Budget) -> EdgeGraph:
    return AllEdges(call.with_budget(budget), route.strategy).graph


def _ranked_trees(call: Call, trace: int) -> RankedTrees:
    forest = call.build_forest()
    best, walk = ViterbiSemiring(forest, call.weights(), call.budget), forest.walk(call.budget)
    if trace:  # a trace also shows the nodes that are in no parse, so weigh every item
        fold(Walk(forest, range(forest.item_count), forest.item_count, call.budget), best)
        TextTrace(call.lattice, TRACE_WIDTH).weighted_nodes(best)
    fold(walk, best)
    return RankedTrees(walk, best)


def _check_has_all_rules(call: Call) -> None:
    """Raise `ValueError` if the grammar has a rule for an input word that the tables lack."""
    listed = set(call.budget.metered(call.grammar.productions()))
    for _, _, word in call.lattice.spans():
        if word and not listed.issuperset(call.grammar.productions(rhs=word)):
            raise ValueError(
                f"The grammar has rules for {word!r} that productions() does not list. Only "
                "parse(), recognize() and chart_parse() can use such rules. To handle words "
                "that a grammar lacks, give the parser a Lexicon."
            )
