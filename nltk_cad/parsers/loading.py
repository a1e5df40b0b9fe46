"""`load_parser`, in place of NLTK's."""

from __future__ import annotations

from typing import Any

import nltk
from nltk.grammar import CFG, PCFG, FeatureGrammar

from nltk_cad.parsers.cad import CADParser
from nltk_cad.parsers.feature import FeatureCADParser
from nltk_cad.parsers.probabilistic import InsideCADParser


def parser_for(grammar: CFG, **options: Any) -> Any:
    """Return a parser of the class that suits `grammar`."""
    if isinstance(grammar, FeatureGrammar):
        return FeatureCADParser(grammar, **options)
    if isinstance(grammar, PCFG):
        return InsideCADParser(grammar, **options)
    return CADParser(grammar, **options)


def load_parser(
    grammar_url: Any,
    trace: int = 0,
    parser: Any = None,
    chart_class: type | None = None,
    beam_size: int = 0,
    **load_args: Any,
) -> Any:
    """Load a grammar, and return a parser of the class that suits it."""
    return nltk.load_parser(
        grammar_url, trace, parser or parser_for, chart_class, beam_size, **load_args
    )
