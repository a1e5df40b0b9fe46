"""Checks that an argument is an NLTK grammar, and defines `GrammarError`."""

from os import PathLike
from typing import Any

from nltk.grammar import CFG


class GrammarError(ValueError):
    """The grammar cannot do what was asked, as when it has no sentence of the length wanted."""


def check_is_grammar(grammar: Any, class_name: str) -> None:
    """Raise `TypeError` unless `grammar` is a grammar. The message suggests NLTK's `class_name`."""
    if isinstance(grammar, CFG):
        return
    advice = f"Make one from the text of its rules with nltk.{class_name}.fromstring(text)"
    if isinstance(grammar, str | bytes | PathLike):
        advice += f", or from a file with nltk.{class_name}.fromstring(open(path).read())"
    raise TypeError(f"Expected an NLTK grammar, not {type(grammar).__name__}. {advice}.")
