r"""Parsers that stand in for NLTK's and give the same trees, in the same order, much sooner.

>>> from nltk import CFG
>>> from nltk_cad import CADParser
>>> grammar = CFG.fromstring("S -> 'dogs' VP \n VP -> 'bark'")
>>> print(CADParser(grammar).parse_one(["dogs", "bark"]))
(S dogs (VP bark))

The names in ``__all__`` are the public interface. Everything else is private.
"""

from importlib import import_module
from typing import TYPE_CHECKING

from nltk_cad.engine.sweep import COMPILED
from nltk_cad.forest.forest import Forest
from nltk_cad.lexical.lattice import Lattice, Unit
from nltk_cad.lexical.lexicon import Lexicon
from nltk_cad.parsers.cad import CADParser

if TYPE_CHECKING:
    from nltk_cad.corpus import parse_corpus
    from nltk_cad.diagnosis.lint import lint
    from nltk_cad.diagnosis.report import Diagnosis
    from nltk_cad.parsers.feature import FeatureCADParser
    from nltk_cad.parsers.loading import load_parser
    from nltk_cad.parsers.probabilistic import InsideCADParser, ViterbiCADParser

# Loaded when first asked for, so that a program pays only for the parsers that it uses.
_ON_DEMAND = {
    "Diagnosis": "diagnosis.report",
    "FeatureCADParser": "parsers.feature",
    "InsideCADParser": "parsers.probabilistic",
    "ViterbiCADParser": "parsers.probabilistic",
    "lint": "diagnosis.lint",
    "load_parser": "parsers.loading",
    "parse_corpus": "corpus",
}

__all__ = [
    "COMPILED",
    "CADParser",
    "Diagnosis",
    "FeatureCADParser",
    "Forest",
    "InsideCADParser",
    "Lattice",
    "Lexicon",
    "Unit",
    "ViterbiCADParser",
    "lint",
    "load_parser",
    "parse_corpus",
]


def __getattr__(name: str) -> object:
    if name not in _ON_DEMAND:
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    return getattr(import_module(f"{__name__}.{_ON_DEMAND[name]}"), name)


def __dir__() -> list[str]:
    return sorted({*__all__, *(name for name in globals() if name.startswith("__"))})
