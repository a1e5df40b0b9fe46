"""`load_parser`, which replaces `nltk.load_parser`."""

import os
import warnings
from typing import Any

from nltk.grammar import CFG, PCFG, FeatureGrammar
from nltk.parse.chart import Chart
from nltk.parse.featurechart import FeatureChart

from nltk_cad.notation.loading import load_grammar
from nltk_cad.parsers.cad import CADParser
from nltk_cad.parsers.feature import FeatureCADParser
from nltk_cad.parsers.probabilistic import InsideCADParser

_PARSER_OPTIONS = ("roots", "lexicon", "max_time", "max_memory")


def load_parser(
    grammar_url: str | os.PathLike[str],
    trace: int = 0,
    parser: Any = None,
    chart_class: type | None = None,
    beam_size: int = 0,
    **load_args: Any,
) -> Any:
    """Load a grammar file and return a fast parser for it, like `nltk.load_parser`.

    The parser is a `CADParser`, a `FeatureCADParser` or an `InsideCADParser`, to suit the grammar,
    unless `parser` gives another class. The keywords `roots`, `lexicon`, `max_time` and
    `max_memory` go to the parser, and the other `load_args` are those of `nltk.data.load`.

    A local file is cached until it changes. If NLTK cannot read the file, it is read more
    forgivingly, as the ``nltk-cad`` command reads it. Any other URL goes to `nltk.data.load`.
    """
    options = {name: load_args.pop(name) for name in _PARSER_OPTIONS if name in load_args}
    classes = (parser,) * 3 if parser else (CADParser, FeatureCADParser, InsideCADParser)
    grammar = load_grammar(grammar_url, warnings.warn, **load_args)
    return parser_for(grammar, classes, chart_class, beam_size, trace=trace, **options)


def parser_for(
    grammar: Any, classes: tuple[Any, ...], chart_class: type | None, beam_size: int, **options: Any
) -> Any:
    """Return a parser of one of three `classes`: for plain, feature and probabilistic grammars."""
    plain, with_features, probabilistic = classes
    if isinstance(grammar, PCFG):
        return probabilistic(grammar, beam_size=beam_size, **options)
    if isinstance(grammar, FeatureGrammar):
        return with_features(grammar, chart_class=chart_class or FeatureChart, **options)
    if isinstance(grammar, CFG):
        return plain(grammar, chart_class=chart_class or Chart, **options)
    raise ValueError(f"The file holds a {type(grammar).__name__}, not a grammar.")
