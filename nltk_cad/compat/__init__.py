r"""NLTK's parsers under their own names. Each gives just what its namesake gives, but sooner.

>>> from nltk import CFG
>>> from nltk_cad.compat import EarleyChartParser
>>> grammar = CFG.fromstring("S -> 'dogs' VP \n VP -> 'bark'")
>>> print(EarleyChartParser(grammar).parse_one(["dogs", "bark"]))
(S dogs (VP bark))

A call that we cannot answer identically is handed to NLTK's own code.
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
