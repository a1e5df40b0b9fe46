r"""Faster versions of NLTK's parsers, with the same names, arguments and results.

>>> from nltk import CFG
>>> from nltk_cad.compat import EarleyChartParser
>>> grammar = CFG.fromstring("S -> 'dogs' VP \n VP -> 'bark'")
>>> print(EarleyChartParser(grammar).parse_one(["dogs", "bark"]))
(S dogs (VP bark))

A call that our engines cannot answer identically is handed over to NLTK's own code. Start reading
at `delegates`, which does the work of the `classes`.
"""

from nltk_cad.compat.classes import (
    BottomUpChartParser,
    BottomUpLeftCornerChartParser,
    ChartParser,
    EarleyChartParser,
    FeatureBottomUpChartParser,
    FeatureBottomUpLeftCornerChartParser,
    FeatureChartParser,
    FeatureEarleyChartParser,
    FeatureIncrementalBottomUpChartParser,
    FeatureIncrementalBottomUpLeftCornerChartParser,
    FeatureIncrementalChartParser,
    FeatureIncrementalTopDownChartParser,
    FeatureTopDownChartParser,
    IncrementalBottomUpChartParser,
    IncrementalBottomUpLeftCornerChartParser,
    IncrementalChartParser,
    IncrementalLeftCornerChartParser,
    IncrementalTopDownChartParser,
    InsideChartParser,
    LeftCornerChartParser,
    RecursiveDescentParser,
    TopDownChartParser,
    ViterbiParser,
    load_parser,
)
from nltk_cad.compat.patching import patched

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
    "patched",
]
