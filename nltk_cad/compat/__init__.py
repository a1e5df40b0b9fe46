r"""Faster versions of NLTK's parsers, with the same names, arguments and results.

>>> from nltk import CFG
>>> from nltk_cad.compat import EarleyChartParser
>>> grammar = CFG.fromstring("S -> 'dogs' VP \n VP -> 'bark'")
>>> print(EarleyChartParser(grammar).parse_one(["dogs", "bark"]))
(S dogs (VP bark))

A call that our engines cannot answer identically is handed over to NLTK's own code. Start reading
at `delegates`, which does the work of the `classes`.
"""

import typing

from nltk_cad.compat import classes
from nltk_cad.compat.classes import *  # noqa: F403
from nltk_cad.compat.patching import patched as patched

if not typing.TYPE_CHECKING:  # mypy cannot read a computed list, so it goes by the imports
    __all__ = [*classes.__all__, "patched"]
