"""Describes NLTK's standard *strategies*, which are lists of chart rules, as data for `Agenda`."""

from collections.abc import Iterable
from typing import Any, NamedTuple

from nltk.parse import chart, earleychart, featurechart

#: A rule is begun with its first symbol matched, so no edge has its dot first.
COMBINED = 0
#: A complete edge predicts the rules that begin with its symbol.
BOTTOM_UP = 1
#: An incomplete edge predicts the rules for its next symbol.
TOP_DOWN = 2
_KINDS = "left-corner", "bottom-up", "top-down"


class Strategy(NamedTuple):
    """The settings that decide which edges an NLTK chart parser finds, and in which order."""

    prediction: int = COMBINED
    #: Whether all the edges that end at a position are found before any that ends later.
    is_incremental: bool = False
    #: Whether an edge is combined before it predicts, as by Earley's parser.
    predicts_last: bool = False
    #: Whether an incomplete edge is made only if its next symbol can begin with the next word.
    is_filtered: bool = False

    def __str__(self) -> str:
        kind = "Earley" if self.predicts_last else _KINDS[self.prediction]
        return "incremental " * self.is_incremental + "filtered " * self.is_filtered + kind


DEFAULT = Strategy()
_BOTTOM_UP, _TOP_DOWN = Strategy(BOTTOM_UP), Strategy(TOP_DOWN)
_INCREMENTAL = Strategy(COMBINED, is_incremental=True)
_INCREMENTAL_BOTTOM_UP = Strategy(BOTTOM_UP, is_incremental=True)
_INCREMENTAL_TOP_DOWN = Strategy(TOP_DOWN, is_incremental=True)
_EARLEY = Strategy(TOP_DOWN, is_incremental=True, predicts_last=True)


def rule_classes(rules: Iterable[Any]) -> tuple[type, ...]:
    return tuple(map(type, rules))


#: The strategies for grammars without and with features, by the classes of their chart rules.
PLAIN_STRATEGIES = {
    rule_classes(chart.BU_LC_STRATEGY): DEFAULT,
    rule_classes(chart.BU_STRATEGY): _BOTTOM_UP,
    rule_classes(chart.TD_STRATEGY): _TOP_DOWN,
    rule_classes(chart.LC_STRATEGY): Strategy(is_filtered=True),
    rule_classes(earleychart.BU_LC_INCREMENTAL_STRATEGY): _INCREMENTAL,
    rule_classes(earleychart.BU_INCREMENTAL_STRATEGY): _INCREMENTAL_BOTTOM_UP,
    rule_classes(earleychart.TD_INCREMENTAL_STRATEGY): _INCREMENTAL_TOP_DOWN,
    rule_classes(earleychart.LC_INCREMENTAL_STRATEGY): _INCREMENTAL._replace(is_filtered=True),
    rule_classes(earleychart.EARLEY_STRATEGY): _EARLEY,
}
FEATURE_STRATEGIES = {
    rule_classes(featurechart.BU_LC_FEATURE_STRATEGY): DEFAULT,
    rule_classes(featurechart.BU_FEATURE_STRATEGY): _BOTTOM_UP,
    rule_classes(featurechart.TD_FEATURE_STRATEGY): _TOP_DOWN,
    rule_classes(earleychart.BU_LC_INCREMENTAL_FEATURE_STRATEGY): _INCREMENTAL,
    rule_classes(earleychart.BU_INCREMENTAL_FEATURE_STRATEGY): _INCREMENTAL_BOTTOM_UP,
    rule_classes(earleychart.TD_INCREMENTAL_FEATURE_STRATEGY): _INCREMENTAL_TOP_DOWN,
    rule_classes(earleychart.EARLEY_FEATURE_STRATEGY): _EARLEY,
}
