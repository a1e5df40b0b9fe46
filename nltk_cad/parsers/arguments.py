"""Checks on the arguments of the parser classes."""

from __future__ import annotations

import sys
from collections.abc import Iterable, Sequence
from numbers import Real
from typing import Any, cast


def checked_limit(name: str, value: Any, unit: str) -> Any:
    """Return `value`, if it is a limit."""
    if value is not None:
        if not isinstance(value, (float, int, Real)):  # the test for `Real` alone is slow
            raise TypeError(f"{name} must be a number of {unit} or None, not {value!r}.")
        if not cast(float, value) >= 0:
            raise ValueError(f"{name} must be 0 or more, or None for no limit, not {value!r}.")
    return None if value is None or value > sys.float_info.max else value


def check_strategy(strategy: Iterable[Any], standard: Sequence[Sequence[Any]]) -> None:
    """Raise `ValueError` unless `strategy` has the chart rules of a `standard` strategy."""
    if strategy is standard[0]:
        return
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
