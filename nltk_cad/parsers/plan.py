"""Chooses the route of each call: which engine parses, and in which order the trees come.

A `Plan` holds what is known when a parser is made. `choose_route` turns the plan into the `Route`
of one call, which a `Backend` then follows. If only NLTK's own code can give NLTK's result, the
call is handed over to NLTK. The functions named ``after_...`` change a route because of something
that only parsing reveals. The logger ``nltk_cad`` reports each route and its reason at level DEBUG.
"""

import logging
from enum import Enum
from inspect import isfunction
from typing import Any, NamedTuple

from nltk.grammar import CFG, FeatureGrammar
from nltk.parse.chart import Chart
from nltk.parse.earleychart import FeatureIncrementalChart, IncrementalChart
from nltk.parse.featurechart import FeatureChart, InstantiateVarsChart

from nltk_cad.base.graphs import Walk
from nltk_cad.call.call import Call
from nltk_cad.call.settings import Settings
from nltk_cad.features.backbone import Backbone
from nltk_cad.forest.fold import CountSemiring
from nltk_cad.grammar.checking import check_is_grammar
from nltk_cad.lexical.lattice import Lattice
from nltk_cad.nltk_order import chart as ours
from nltk_cad.nltk_order import strategies
from nltk_cad.nltk_order.strategies import COMBINED, DEFAULT, Strategy
from nltk_cad.nltk_order.tree_limit import TREE_LIMIT
from nltk_cad.nltk_private import chart_settings

_LOGGER = logging.getLogger("nltk_cad")

# Our class for each of NLTK's chart classes: without features, and then with them.
_CHARTS: tuple[dict[type, type[ours.ForestChart]], ...] = (
    {Chart: ours.ContextFreeChart, IncrementalChart: ours.IncrementalForestChart},
    {
        FeatureChart: ours.FeatureForestChart,
        InstantiateVarsChart: ours.FeatureForestChart,
        FeatureIncrementalChart: ours.FeatureIncrementalForestChart,
    },
)


class Engine(Enum):
    """The code that parses. The values are phrases for the log."""

    SWEEP = "the sweep"
    STEPWISE = "the stepwise engine"
    FEATURE_CHART = "the bottom-up feature parser"
    FEATURE_AGENDA = "the imitation of NLTK's feature agenda"
    NLTK = "NLTK's own code"


class Output(Enum):
    """What a call must find. The values are phrases for the log."""

    CHART_ORDER = "all trees in the order of NLTK's {} strategy"
    DESCENT_ORDER = "all trees in the order of recursive descent"
    RANKED = "all trees from the most probable down"
    BEST = "the most probable tree"
    NLTKS_BEST = "the tree that ViterbiParser takes for the most probable"
    EDGES = "the edges of NLTK's {} strategy"
    AGREEMENT = "whether the features agree"
    CLASHES = "where the features clash"


class Route(NamedTuple):
    """How one call is answered, and why. The `reason` can follow the words "because of"."""

    parser_name: str
    engine: Engine
    output: Output
    reason: str
    strategy: Strategy = DEFAULT
    #: Whether to imitate NLTK's `InstantiateVarsChart`.
    instantiates: bool = False
    #: Whether features are unified only where the context-free backbone has a parse.
    uses_backbone: bool = False

    def __str__(self) -> str:
        if self.engine is Engine.NLTK:
            return f"{self.parser_name} uses {self.engine.value}, because of {self.reason}."
        engine = self.engine.value + ", filtered by the backbone," * self.uses_backbone
        output = self.output.value.format(self.strategy)
        return f"{self.parser_name} uses {engine} to find {output}, because of {self.reason}."


class Plan(NamedTuple):
    """The usual `route` of a parser's calls, and the facts that may give a call another route."""

    route: Route
    #: Why only NLTK's code can give NLTK's result, or `None` if our engines can.
    obstacle: str | None = None
    #: Whether the user's own chart rules or chart class decide which trees there are.
    is_custom: bool = False
    #: Whether the grammar may have rules that ``productions()`` does not list.
    hides_rules: bool = False
    chart_class: type[ours.ForestChart] = ours.ContextFreeChart


def default_plan(name: str, grammar: CFG, output: Output = Output.CHART_ORDER) -> Plan:
    """Return the plan of a parser that has none of NLTK's options."""
    if isinstance(grammar, FeatureGrammar):
        route = Route(name, Engine.FEATURE_CHART, output, "a feature grammar", uses_backbone=True)
        return Plan(route, chart_class=ours.FeatureForestChart)
    return Plan(Route(name, Engine.SWEEP, output, "a grammar without features"))


def chart_plan(parser: Any, grammar: CFG, is_incremental: bool, is_stepwise: bool = False) -> Plan:
    """Return the plan for one of NLTK's chart parsers or a subclass, with its present options."""
    plan = default_plan(type(parser).__name__, grammar)
    rules, nltk_chart, uses_agenda = chart_settings(parser)
    has_features, classes = isinstance(grammar, FeatureGrammar), strategies.rule_classes(rules)
    standard = strategies.FEATURE_STRATEGIES if has_features else strategies.PLAIN_STRATEGIES
    strategy, chart_class = standard.get(classes), _CHARTS[has_features].get(nltk_chart)
    route = plan.route._replace(instantiates=nltk_chart is InstantiateVarsChart)
    if is_stepwise:
        route = route._replace(engine=Engine.STEPWISE, reason="engine='stepwise'")

    def blocked(obstacle: str, is_custom: bool = False) -> Plan:
        return Plan(route, obstacle, is_custom, _overrides_productions(grammar), plan.chart_class)

    if has_features and classes in strategies.PLAIN_STRATEGIES:
        return blocked("a FeatureGrammar with chart rules that ignore features", is_custom=True)
    if strategy is None and all(set(classes) != set(each) for each in standard):
        return blocked("custom chart rules", is_custom=True)
    if chart_class is None:
        return blocked("a custom chart_class", is_custom=True)
    if strategy is None or strategy.is_incremental != is_incremental or not uses_agenda:
        return blocked("chart rules that are applied in an order of their own")
    if issubclass(chart_class, IncrementalChart) and not is_incremental:
        return blocked("an incremental chart in a parser that is not incremental")
    if strategy.is_filtered and not grammar.is_nonempty():
        return blocked("a left-corner strategy with empty rules")
    if obstacle := _overridden_method(parser, grammar):
        return blocked(obstacle)
    return Plan(route._replace(strategy=strategy), chart_class=chart_class)


def compat_plan(parser: Any, call: Call, output: Output) -> Plan:
    """Return the plan for NLTK's recursive descent, Viterbi or inside parser."""
    grammar, is_inside = call.grammar, output is Output.RANKED
    if is_inside and parser.beam_size:
        obstacle: str | None = "a beam_size"
    elif is_inside and not grammar.is_nonempty():
        obstacle = "a probabilistic grammar with empty rules"
    elif is_inside and call.tables.rules.has_repeats:
        obstacle = "a probabilistic grammar with a rule written twice"
    else:
        obstacle = _overridden_method(parser, grammar)
    hides_rules = output is Output.DESCENT_ORDER and _overrides_productions(grammar)
    route = default_plan(type(parser).__name__, grammar, output).route
    return Plan(route, obstacle, hides_rules=hides_rules)


def check_compat_grammar(grammar: CFG, output: Output) -> None:
    """Raise `TypeError` if one of NLTK's parsers may accept `grammar` where our engines do not."""
    check_is_grammar(grammar, "CFG")
    if isinstance(grammar, FeatureGrammar) and output is Output.DESCENT_ORDER:
        raise TypeError("Recursive descent ignores the features of a FeatureGrammar.")


def refused_plan(plan: Plan, error: Exception) -> Plan:
    """Return the plan for a grammar that our engines refused with `error`."""
    return plan._replace(obstacle=f"a grammar that nltk-cad refuses ({error})")


def hand_over_reason(plan: Plan, settings: Settings, tokens: Any, trace: int) -> str | None:
    """Return why `CADParser` or `FeatureCADParser` hands a call over to NLTK, or else `None`.

    A call with a lexicon or a lattice is never handed over, as NLTK supports neither. A call with a
    trace or roots is handed over only if our engines might not find the same trees as NLTK.
    """
    if not plan.obstacle or settings.lexicon is not None or isinstance(tokens, Lattice):
        return None
    if (trace or settings.roots) and not (plan.is_custom or plan.hides_rules):
        return None
    return plan.obstacle


def compat_hand_over_reason(plan: Plan, tokens: list[Any], trace: int) -> str | None:
    """Return why a class of `nltk_cad.compat` hands a call over to NLTK, or else `None`."""
    if trace:
        return "a trace"
    if not all(tokens):  # in NLTK, such a token matches the first symbol of every rule
        return "a token that is false, such as ''"
    return plan.obstacle


def route_to_nltk(plan: Plan, reason: str) -> Route:
    return _logged(plan.route._replace(engine=Engine.NLTK, reason=reason))


def choose_route(plan: Plan, call: Call, output: Output, trace: int = 0) -> Route:
    """Return the route of a call that our own engines answer."""
    route = plan.route if output is plan.route.output else plan.route._replace(output=output)
    if plan.obstacle:
        reason = f"a call that cannot go to NLTK, although the parser has {plan.obstacle}"
        route = route._replace(reason=reason)
    if output is Output.AGREEMENT or output is Output.CLASHES:
        route = route._replace(strategy=DEFAULT)
    elif route.strategy != DEFAULT and (call.lattice.tokens is None or call.settings.roots):
        reason = "roots, a lexicon or a lattice, for which NLTK has no order"
        route = route._replace(strategy=DEFAULT, reason=reason)
    if isinstance(call.tables, Backbone):
        route = _feature_route(route, call.tables)
    elif output is Output.EDGES:
        route = route._replace(engine=Engine.SWEEP, reason="a use of the chart's edges")
    elif trace > 1 and output is Output.CHART_ORDER:
        route = route._replace(engine=Engine.STEPWISE, reason="a trace of each step")
    return _logged(route)


def _feature_route(route: Route, backbone: Backbone) -> Route:
    """Choose between the two feature parsers, and decide whether the backbone may filter."""
    if route.output is Output.EDGES:
        reason, may_filter = "a use of the chart's edges", False
    elif route.instantiates:  # NLTK numbers variables as it makes edges, so no edge is skipped
        reason, may_filter = "an InstantiateVarsChart", False
    elif route.strategy != DEFAULT:
        reason = "a strategy that is not the default"
        may_filter = route.strategy.prediction == COMBINED and not backbone.has_any_type
    elif backbone.has_any_type:  # such a category may get a type that the backbone lacks
        return route._replace(reason="a category with no fixed type", uses_backbone=False)
    else:
        return route
    return route._replace(engine=Engine.FEATURE_AGENDA, reason=reason, uses_backbone=may_filter)


def after_ambiguous_backbone(route: Route) -> Route:
    """Return the route for an input whose backbone would cost more to parse than it saves."""
    return _logged(route._replace(reason="a very ambiguous backbone", uses_backbone=False))


def after_order_dependence(route: Route) -> Route:
    """Return the route for an input on which NLTK's order of work decides which edges exist."""
    reason = "a fresh variable in a lambda term, or two edges that only NLTK takes for equal"
    return _logged(route._replace(engine=Engine.FEATURE_AGENDA, reason=reason))


def after_descent_sweep(plan: Plan, call: Call, walk: Walk) -> Route:
    """Return the route of recursive descent, given the walk over the forest of its input."""
    if not (walk.is_ambiguous or call.tables.rules.has_repeats) and call.grammar.is_nonempty():
        # There is one tree at most, and no subtree occurs in it twice. Any order will do.
        return _logged(plan.route._replace(output=Output.CHART_ORDER, reason="one tree or none"))
    if walk.cycles:
        return route_to_nltk(plan, "a cycle, which gives endless trees")
    return _logged(plan.route)


def after_tie(plan: Plan, call: Call, has_underflowed: bool) -> Route:
    """Return the route for the rest of `InsideChartParser`'s trees, from the first two that tie.

    The order of tied trees depends on NLTK's whole queue, so only NLTK can find it. But NLTK builds
    every tree first, and follows a cycle until the probability is zero. So the call stays with our
    engines if NLTK might never finish.
    """
    forest = call.build_forest()
    walk = forest.walk(call.budget)
    is_endless = bool(walk.cycles) and not has_underflowed
    if is_endless or CountSemiring(forest, walk, TREE_LIMIT, call.budget).total == TREE_LIMIT:
        return _logged(plan.route._replace(reason="trees that tie, but are too many for NLTK"))
    return route_to_nltk(plan, "trees that tie")


def _logged(route: Route) -> Route:
    if _LOGGER.isEnabledFor(logging.DEBUG):
        _LOGGER.debug("%s", route)
    return route


def _overridden_method(parser: Any, grammar: CFG) -> str | None:
    """Describe a method that the user has overridden, which NLTK would call and we would not."""
    if _overrides_productions(grammar):
        return "a grammar that overrides productions()"
    for kind in filter(_is_nltks, type(parser).__mro__):
        for name, value in vars(kind).items():
            is_hook = (name[0] == "_" and name[1] != "_") or name == "sort_queue"
            if is_hook and isfunction(value) and not _is_nltks(getattr(parser, name)):
                return f"a parser that overrides {name}()"
    return None


def _overrides_productions(grammar: CFG) -> bool:
    method = getattr(grammar.productions, "__func__", None)
    return method not in (CFG.productions, FeatureGrammar.productions)


def _is_nltks(definition: Any) -> bool:
    return str(getattr(definition, "__module__", "")).startswith("nltk.")
