r"""These parsers replace NLTK's, and give the same trees in the same order, much faster.

>>> from nltk import CFG
>>> from nltk_cad import CADParser
>>> grammar = CFG.fromstring("S -> 'dogs' VP \n VP -> 'bark'")
>>> print(CADParser(grammar).parse_one(["dogs", "bark"]))
(S dogs (VP bark))

Only `compat` and the names in ``__all__`` are public. To read the code, start at `parsers`.
"""

from importlib import import_module
from typing import TYPE_CHECKING

from nltk_cad.base.columns import COMPILED
from nltk_cad.diagnosis.report import Diagnosis
from nltk_cad.forest.ambiguity import Ambiguity
from nltk_cad.generation.enumeration import sentences
from nltk_cad.generation.sampling import sample
from nltk_cad.lexical.lattice import Lattice, Unit
from nltk_cad.lexical.lexicon import Lexicon
from nltk_cad.linter import lint
from nltk_cad.linter.findings import Finding
from nltk_cad.parsers.cad import CADParser
from nltk_cad.parsers.feature import FeatureCADParser
from nltk_cad.parsers.forest import Forest, Stats
from nltk_cad.parsers.loading import load_parser
from nltk_cad.parsers.probabilistic import InsideCADParser, ViterbiCADParser
from nltk_cad.parsers.reader import Reader

if TYPE_CHECKING:
    from nltk_cad.parsers.corpus import Result, parse_corpus

__all__ = [
    "COMPILED",
    "Ambiguity",
    "CADParser",
    "Diagnosis",
    "FeatureCADParser",
    "Finding",
    "Forest",
    "InsideCADParser",
    "Lattice",
    "Lexicon",
    "Reader",
    "Result",
    "Stats",
    "Unit",
    "ViterbiCADParser",
    "lint",
    "load_parser",
    "parse_corpus",
    "sample",
    "sentences",
]


def __getattr__(name: str) -> object:
    # Importing joblib sets an environment variable, so the modules that need it load on first use.
    if name == "compat":
        return import_module(f"{__name__}.compat")
    if name not in ("Result", "parse_corpus"):
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    return getattr(import_module(f"{__name__}.parsers.corpus"), name)


def __dir__() -> list[str]:
    return sorted({*__all__, *(name for name in globals() if name.startswith("__"))})
