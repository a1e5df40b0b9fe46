"""`load_parser`, in place of NLTK's."""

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
    """Load a grammar, and return a parser of the class that suits it, or of the class `parser`.

    A local file is read as NLTK reads it, or failing that as the command line does, and is kept
    until it changes. Anything else goes to `nltk.data.load`, as do the `load_args`, except that
    `roots`, `lexicon`, `max_time` and `max_memory` go to the parser.
    """
    options = {name: load_args.pop(name) for name in _PARSER_OPTIONS if name in load_args}
    classes = (parser,) * 3 if parser else (CADParser, FeatureCADParser, InsideCADParser)
    grammar = load_grammar(grammar_url, warnings.warn, **load_args)
    return parser_for(grammar, classes, chart_class, beam_size, trace=trace, **options)


def parser_for(
    grammar: Any, classes: tuple[Any, ...], chart_class: type | None, beam_size: int, **options: Any
) -> Any:
    """Return a parser of one of three `classes`: for plain, feature and probabilistic grammars."""
    plain, featured, probabilistic = classes
    if isinstance(grammar, PCFG):
        return probabilistic(grammar, beam_size=beam_size, **options)
    if isinstance(grammar, FeatureGrammar):
        return featured(grammar, chart_class=chart_class or FeatureChart, **options)
    if isinstance(grammar, CFG):
        return plain(grammar, chart_class=chart_class or Chart, **options)
    raise ValueError(f"The file holds a {type(grammar).__name__}, not a grammar.")
