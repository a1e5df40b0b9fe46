"""The public classes of `compat`, each a subclass of NLTK's class of the same name.

The classes inherit from each other as NLTK's do, and NLTK's class is always the last base. No class
defines a constructor, because under `patched` NLTK's constructors call each other through our
classes, and expect NLTK's signatures.
"""

import os
from collections.abc import Iterable, Iterator
from typing import Any

from nltk.parse import chart, earleychart, featurechart, pchart, recursivedescent, viterbi
from nltk.tree import ProbabilisticTree, Tree

from nltk_cad.call.call import Input
from nltk_cad.compat import delegates
from nltk_cad.diagnosis.report import Diagnosis
from nltk_cad.notation.loading import load_grammar
from nltk_cad.parsers.forest import Forest
from nltk_cad.parsers.loading import parser_for

__all__ = [
    "BottomUpChartParser",
    "BottomUpLeftCornerChartParser",
    "ChartParser",
    "EarleyChartParser",
    "FeatureBottomUpChartParser",
    "FeatureBottomUpLeftCornerChartParser",
    "FeatureChartParser",
    "FeatureEarleyChartParser",
    "FeatureIncrementalBottomUpChartParser",
    "FeatureIncrementalBottomUpLeftCornerChartParser",
    "FeatureIncrementalChartParser",
    "FeatureIncrementalTopDownChartParser",
    "FeatureTopDownChartParser",
    "IncrementalBottomUpChartParser",
    "IncrementalBottomUpLeftCornerChartParser",
    "IncrementalChartParser",
    "IncrementalLeftCornerChartParser",
    "IncrementalTopDownChartParser",
    "InsideChartParser",
    "LeftCornerChartParser",
    "RecursiveDescentParser",
    "TopDownChartParser",
    "ViterbiParser",
    "load_parser",
]


class ChartParser(chart.ChartParser):
    """NLTK's `ChartParser`, with `explain` and `forest`."""

    def chart_parse(self, tokens: Iterable[Any], trace: int | None = None) -> chart.Chart:
        """Return the chart. Its edges are made on first use."""
        return delegates.ChartDelegate.of(self).answer(self, tokens, trace)

    def explain(self, tokens: Input) -> Diagnosis:
        """Say how far `tokens` can be parsed, and what stops them."""
        return _delegate(self).backend.explain(tokens)

    def forest(self, tokens: Input) -> Forest:
        """Return all the parses of `tokens`, packed."""
        return _delegate(self).forest(tokens)


class IncrementalChartParser(ChartParser, earleychart.IncrementalChartParser):
    """NLTK's `IncrementalChartParser`."""

    def chart_parse(self, tokens: Iterable[Any], trace: int | None = None) -> chart.Chart:
        """Return the chart. Its edges are made on first use."""
        return delegates.IncrementalDelegate.of(self).answer(self, tokens, trace)


def _delegate(parser: ChartParser) -> delegates.ChartDelegate:
    if isinstance(parser, IncrementalChartParser):
        return delegates.IncrementalDelegate.of(parser)
    return delegates.ChartDelegate.of(parser)


class TopDownChartParser(ChartParser, chart.TopDownChartParser):
    """NLTK's `TopDownChartParser`."""


class BottomUpChartParser(ChartParser, chart.BottomUpChartParser):
    """NLTK's `BottomUpChartParser`."""


class BottomUpLeftCornerChartParser(ChartParser, chart.BottomUpLeftCornerChartParser):
    """NLTK's `BottomUpLeftCornerChartParser`."""


class LeftCornerChartParser(ChartParser, chart.LeftCornerChartParser):
    """NLTK's `LeftCornerChartParser`."""


class EarleyChartParser(IncrementalChartParser, earleychart.EarleyChartParser):
    """NLTK's `EarleyChartParser`."""


class IncrementalTopDownChartParser(
    IncrementalChartParser, earleychart.IncrementalTopDownChartParser
):
    """NLTK's `IncrementalTopDownChartParser`."""


class IncrementalBottomUpChartParser(
    IncrementalChartParser, earleychart.IncrementalBottomUpChartParser
):
    """NLTK's `IncrementalBottomUpChartParser`."""


class IncrementalBottomUpLeftCornerChartParser(
    IncrementalChartParser, earleychart.IncrementalBottomUpLeftCornerChartParser
):
    """NLTK's `IncrementalBottomUpLeftCornerChartParser`."""


class IncrementalLeftCornerChartParser(
    IncrementalChartParser, earleychart.IncrementalLeftCornerChartParser
):
    """NLTK's `IncrementalLeftCornerChartParser`."""


class FeatureChartParser(ChartParser, featurechart.FeatureChartParser):
    """NLTK's `FeatureChartParser`."""


class FeatureTopDownChartParser(FeatureChartParser, featurechart.FeatureTopDownChartParser):
    """NLTK's `FeatureTopDownChartParser`."""


class FeatureBottomUpChartParser(FeatureChartParser, featurechart.FeatureBottomUpChartParser):
    """NLTK's `FeatureBottomUpChartParser`."""


class FeatureBottomUpLeftCornerChartParser(
    FeatureChartParser, featurechart.FeatureBottomUpLeftCornerChartParser
):
    """NLTK's `FeatureBottomUpLeftCornerChartParser`."""


class FeatureIncrementalChartParser(
    IncrementalChartParser, FeatureChartParser, earleychart.FeatureIncrementalChartParser
):
    """NLTK's `FeatureIncrementalChartParser`."""


class FeatureEarleyChartParser(FeatureIncrementalChartParser, earleychart.FeatureEarleyChartParser):
    """NLTK's `FeatureEarleyChartParser`."""


class FeatureIncrementalTopDownChartParser(
    FeatureIncrementalChartParser, earleychart.FeatureIncrementalTopDownChartParser
):
    """NLTK's `FeatureIncrementalTopDownChartParser`."""


class FeatureIncrementalBottomUpChartParser(
    FeatureIncrementalChartParser, earleychart.FeatureIncrementalBottomUpChartParser
):
    """NLTK's `FeatureIncrementalBottomUpChartParser`."""


class FeatureIncrementalBottomUpLeftCornerChartParser(
    FeatureIncrementalChartParser, earleychart.FeatureIncrementalBottomUpLeftCornerChartParser
):
    """NLTK's `FeatureIncrementalBottomUpLeftCornerChartParser`."""


class RecursiveDescentParser(recursivedescent.RecursiveDescentParser):
    """NLTK's `RecursiveDescentParser`, which here can also follow left recursion."""

    def parse(self, tokens: Iterable[Any]) -> Iterator[Tree]:
        """Return an iterator of the trees."""
        return delegates.RecursiveDescentDelegate.of(self).answer(self, tokens)  # type: ignore[no-any-return]

    def explain(self, tokens: Input) -> Diagnosis:
        """Say how far `tokens` can be parsed, and what stops them."""
        return delegates.RecursiveDescentDelegate.of(self).backend.explain(tokens)

    def forest(self, tokens: Input) -> Forest:
        """Return all the parses of `tokens`, packed. The forest has `ChartParser`'s order."""
        return delegates.RecursiveDescentDelegate.of(self).forest(tokens)


class ViterbiParser(viterbi.ViterbiParser):
    """NLTK's `ViterbiParser`."""

    def parse(self, tokens: Iterable[Any]) -> Iterator[ProbabilisticTree]:
        """Yield the most probable tree, if there is a tree."""
        yield from delegates.ViterbiDelegate.of(self).answer(self, tokens)

    def explain(self, tokens: Input) -> Diagnosis:
        """Say how far `tokens` can be parsed, and what stops them."""
        return delegates.ViterbiDelegate.of(self).backend.explain(tokens)


class InsideChartParser(pchart.InsideChartParser):
    """NLTK's `InsideChartParser`."""

    def parse(self, tokens: Iterable[Any]) -> Iterator[ProbabilisticTree]:
        """Return an iterator of the trees, the most probable first."""
        return delegates.InsideDelegate.of(self).answer(self, tokens)  # type: ignore[no-any-return]

    def explain(self, tokens: Input) -> Diagnosis:
        """Say how far `tokens` can be parsed, and what stops them."""
        return delegates.InsideDelegate.of(self).backend.explain(tokens)


def load_parser(
    grammar_url: str | os.PathLike[str],
    trace: int = 0,
    parser: Any = None,
    chart_class: type | None = None,
    beam_size: int = 0,
    **load_args: Any,
) -> Any:
    """Load a grammar as `nltk_cad.load_parser` does, and by default use this module's classes."""
    classes = (parser,) * 3 if parser else (ChartParser, FeatureChartParser, InsideChartParser)
    grammar = load_grammar(grammar_url, lambda _: None, **load_args)  # NLTK gives no warnings
    return parser_for(grammar, classes, chart_class, beam_size, trace=trace)
