"""`load_parser`, in place of NLTK's."""

import os
import warnings
from typing import Any
from urllib.parse import urlsplit
from urllib.request import url2pathname

import nltk
from nltk.grammar import CFG, PCFG, FeatureGrammar
from nltk.parse.chart import Chart
from nltk.parse.featurechart import FeatureChart

from nltk_cad.files.decoding import read_lines
from nltk_cad.files.grammars import KINDS, feature_reader, read_grammar_file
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

    A local file is read as the command line reads it. Anything else goes to `nltk.data.load`,
    as do the `load_args`, except that `roots`, `lexicon`, `max_time` and `max_memory` go to the
    parser.
    """
    options = {name: load_args.pop(name) for name in _PARSER_OPTIONS if name in load_args}
    path = _local_path(grammar_url)
    if path and load_args.get("format", "auto") in ("auto", *KINDS):
        grammar = _read_local(path, **load_args)
    else:
        grammar = nltk.data.load(os.fspath(grammar_url), **load_args)
    if isinstance(grammar, PCFG):
        return (parser or InsideCADParser)(grammar, trace=trace, beam_size=beam_size, **options)
    if isinstance(grammar, FeatureGrammar):
        return (parser or FeatureCADParser)(
            grammar, trace=trace, chart_class=chart_class or FeatureChart, **options
        )
    if isinstance(grammar, CFG):
        return (parser or CADParser)(
            grammar, trace=trace, chart_class=chart_class or Chart, **options
        )
    raise ValueError(f"{grammar_url} holds a {type(grammar).__name__}, not a grammar.")


def _local_path(url: str | os.PathLike[str]) -> str | None:
    path = os.fspath(url)
    if path.startswith("file:"):
        path = url2pathname(urlsplit(path).path)
    is_text = not path.endswith((".gz", ".pickle"))
    return path if is_text and (os.path.isfile(path) or not isinstance(url, str)) else None


def _read_local(
    path: str,
    format: str = "auto",
    cache: bool = True,
    verbose: bool = False,
    logic_parser: Any = None,
    fstruct_reader: Any = None,
    encoding: str | None = None,
) -> CFG:
    """Take the arguments of `nltk.data.load`. The file is read afresh whatever `cache` is."""
    with open(path, "rb") as stream:
        lines = read_lines(stream, path, encoding, lambda text: warnings.warn(text, stacklevel=1))
        features = fstruct_reader or feature_reader(logic_parser)
        return read_grammar_file(
            lines, path, None if format == "auto" else format, features
        ).grammar
