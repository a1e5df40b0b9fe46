"""The check that an argument is a grammar, and the error for a grammar that cannot be used."""

from os import PathLike
from typing import Any

from nltk.grammar import CFG


class GrammarError(ValueError):
    """The grammar cannot do what was asked, as when it has no sentence of the length wanted."""


def check_is_grammar(grammar: Any, maker: str) -> None:
    """Raise `TypeError`, saying to use the class named `maker`, unless `grammar` is a grammar."""
    if isinstance(grammar, CFG):
        return
    advice = f"Make one from the text of its rules with nltk.{maker}.fromstring(text)"
    if isinstance(grammar, str | bytes | PathLike):
        advice += f", or from a file with nltk.{maker}.fromstring(open(path).read())"
    raise TypeError(f"Expected an NLTK grammar, not {type(grammar).__name__}. {advice}.")
