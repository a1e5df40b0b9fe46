"""`load_parser`, in place of NLTK's."""

from __future__ import annotations

from typing import Any

import nltk

from nltk_cad.parsers.cad import CADParser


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
        grammar_url, trace, parser or CADParser, chart_class, beam_size, **load_args
    )
