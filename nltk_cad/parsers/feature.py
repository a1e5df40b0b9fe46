"""`FeatureCADParser`, which replaces NLTK's `FeatureChartParser`."""

from collections.abc import Iterable, Sequence
from typing import Any

from nltk.grammar import FeatureGrammar
from nltk.parse.featurechart import BU_LC_FEATURE_STRATEGY, FeatureChart, FeatureChartParser

from nltk_cad.call.settings import DEFAULT_MAX_MEMORY, Settings
from nltk_cad.grammar.checking import check_is_grammar
from nltk_cad.grammar.symbols import Name
from nltk_cad.lexical.lexicon import Lexicon
from nltk_cad.parsers.chart import CHART_MAX_TIME, AllParsesParser


class FeatureCADParser(AllParsesParser, FeatureChartParser):
    r"""A fast replacement for `nltk.FeatureChartParser`, with the same trees in the same order.

    >>> grammar = FeatureGrammar.fromstring("S[N=?n] -> V[N=?n] \n V[N=sg] -> 'rains'")
    >>> print(FeatureCADParser(grammar).parse_one(["rains"]))
    (S[N='sg'] (V[N='sg'] rains))

    If a sentence has no tree, `explain` says why, and shows any features that clash.

    The arguments are NLTK's, but any `trace` above 0 prints just the constituents built. `roots`
    replaces the start symbol, and a `lexicon` handles tokens such as unknown words; their
    categories may have features. A parse raises `TimeoutError` after `max_time` seconds, and
    `MemoryError` beyond `max_memory` bytes. `None` means no limit.
    """

    def __init__(
        self,
        grammar: FeatureGrammar,
        strategy: Sequence[Any] = BU_LC_FEATURE_STRATEGY,
        trace_chart_width: int = 20,
        chart_class: type = FeatureChart,
        *,
        trace: int = 0,
        use_agenda: bool = True,
        max_time: float | None = CHART_MAX_TIME,
        roots: Name | Iterable[Name] | None = None,
        lexicon: Lexicon | None = None,
        max_memory: int | None = DEFAULT_MAX_MEMORY,
    ) -> None:
        check_is_grammar(grammar, "grammar.FeatureGrammar")
        if not isinstance(grammar, FeatureGrammar):
            raise TypeError("FeatureCADParser needs a FeatureGrammar. For a CFG, use CADParser.")
        options = trace, trace_chart_width, use_agenda, chart_class
        settings = Settings(roots, lexicon, max_time, max_memory)
        super().__init__(grammar, settings, strategy, *options)
