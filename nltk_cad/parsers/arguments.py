"""Checks on the arguments of the parser classes."""

from collections.abc import Iterable, Sequence
from typing import Any


def check_strategy(strategy: Iterable[Any], standard: Sequence[Sequence[Any]]) -> None:
    """Raise `ValueError` unless `strategy` has the chart rules of a `standard` strategy."""
    given = [type(rule) for rule in strategy]
    if all(set(given) != {type(rule) for rule in each} for each in standard):
        names = ", ".join(rule.__name__ for rule in given)
        raise ValueError(
            f"strategy=[{names}] is not one of NLTK's standard strategies. This parser applies "
            "no chart rules, so it cannot honour custom ones: use NLTK's parser for those."
        )


def check_chart_class(chart_class: Any, honoured: Sequence[type]) -> None:
    """Raise `ValueError` unless `chart_class` is one of the `honoured` classes."""
    if chart_class not in honoured:
        names = " or ".join(each.__name__ for each in honoured)
        raise ValueError(
            f"chart_class must be {names}, not {chart_class!r}. This parser does not build its "
            "forest through a chart, so another class's methods would never be called."
        )
