"""Whether we can do just what one of NLTK's parsers would, and if not, why not."""

from inspect import isfunction
from typing import Any, NamedTuple

from nltk.grammar import CFG, FeatureGrammar
from nltk.parse.chart import Chart
from nltk.parse.earleychart import FeatureIncrementalChart, IncrementalChart
from nltk.parse.featurechart import FeatureChart, InstantiateVarsChart

from nltk_cad.nltk_order import chart as ours
from nltk_cad.nltk_order.strategies import (
    CONTEXT_FREE_STRATEGIES,
    DEFAULT,
    FEATURE_STRATEGIES,
    Strategy,
    rule_classes,
)
from nltk_cad.nltk_private import chart_settings

# For each class of NLTK's charts, ours. A plain grammar's are first.
_CHARTS: tuple[dict[type, type[ours.ForestChart]], ...] = (
    {Chart: ours.ContextFreeChart, IncrementalChart: ours.IncrementalForestChart},
    {
        FeatureChart: ours.FeatureForestChart,
        InstantiateVarsChart: ours.FeatureForestChart,
        FeatureIncrementalChart: ours.FeatureIncrementalForestChart,
    },
)
_GRAMMAR_METHODS = CFG.productions, FeatureGrammar.productions


class Plan(NamedTuple):
    """How to stand in for a chart parser."""

    strategy: Strategy
    chart: type[ours.ForestChart]
    #: Whether the chart is an `InstantiateVarsChart`.
    instantiates: bool
    #: Why only NLTK's code can give NLTK's result, if that is so.
    obstacle: str | None
    #: Whether even which trees there are is up to the user's own code.
    is_custom: bool


def plan_for(parser: Any, grammar: CFG, is_incremental: bool) -> Plan:
    """Return the plan for one of NLTK's chart parsers, as it is now set."""
    rules, chart_class, uses_agenda = chart_settings(parser)
    has_features = isinstance(grammar, FeatureGrammar)
    standard, charts = (
        FEATURE_STRATEGIES if has_features else CONTEXT_FREE_STRATEGIES,
        _CHARTS[has_features],
    )
    kinds, instantiates = rule_classes(rules), chart_class is InstantiateVarsChart
    strategy, chart = standard.get(kinds), charts.get(chart_class)

    def handed_over(obstacle: str, is_custom: bool = False) -> Plan:
        return Plan(DEFAULT, next(iter(charts.values())), instantiates, obstacle, is_custom)

    if has_features and kinds in CONTEXT_FREE_STRATEGIES:
        return handed_over("a FeatureGrammar with chart rules that ignore features", True)
    if strategy is None and all(set(kinds) != set(each) for each in standard):
        return handed_over("custom chart rules", True)
    if chart is None:
        return handed_over("a custom chart_class", True)
    if strategy is None or strategy.is_incremental != is_incremental or not uses_agenda:
        return handed_over("chart rules that are applied in an order of their own")
    if issubclass(chart, IncrementalChart) and not is_incremental:
        return handed_over("an incremental chart in a parser that is not")
    if strategy.is_filtered and not grammar.is_nonempty():
        return handed_over("a left-corner strategy with empty rules")
    if obstacle := overriding(parser, grammar):
        return handed_over(obstacle)
    return Plan(strategy, chart, instantiates, None, False)


def overriding(parser: Any, grammar: CFG) -> str | None:
    """Name a method of the user's that NLTK's parser would call and we would not, if any."""
    if overrides_productions(grammar):
        return "a grammar that overrides productions()"
    for kind in filter(_is_nltks, type(parser).__mro__):
        for name, value in vars(kind).items():
            is_hook = (name[0] == "_" and name[1] != "_") or name == "sort_queue"
            if is_hook and isfunction(value) and not _is_nltks(getattr(parser, name)):
                return f"a parser that overrides {name}()"
    return None


def overrides_productions(grammar: CFG) -> bool:
    """Tell whether `grammar` has its own way of giving its rules."""
    return getattr(grammar.productions, "__func__", None) not in _GRAMMAR_METHODS


def _is_nltks(definition: Any) -> bool:
    return str(getattr(definition, "__module__", "")).startswith("nltk.")
