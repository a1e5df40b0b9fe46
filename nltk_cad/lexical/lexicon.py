"""A `Lexicon` tells a parser how to read tokens that are not simply words of the grammar."""

import re
from collections.abc import Hashable, Iterable, Mapping, Sequence
from typing import Any

from nltk.grammar import Nonterminal

from nltk_cad.grammar.symbols import Name, as_names


class Lexicon:
    r"""The lexical analyser of a parser, given as its ``lexicon`` argument.

    >>> from nltk import CFG
    >>> from nltk_cad import CADParser
    >>> lexicon = Lexicon(unknown=["N"], patterns={r"\d+": "Num"})
    >>> print(CADParser(CFG.fromstring("NP -> Num N"), lexicon=lexicon).parse_one(["12", "wugs"]))
    (NP (Num 12) (N wugs))

    :param unknown: the categories that a word may take if the grammar, the patterns and the
        splits do not know it.
    :param patterns: regular expressions, each with the category or categories that a token may
        take if the whole of it matches.
    :param splits: tokens, each with the words that it may stand for.
    :param multiwords: whether a word of the grammar with spaces in it matches several tokens.
    :param as_typed: whether a token that is not known may stand for the grammar's words in another
        letter case, or with punctuation and clitics split off or dropped.
    """

    def __init__(
        self,
        unknown: Name | Iterable[Name] | None = None,
        patterns: Mapping[Any, Name | Iterable[Name]] | None = None,
        splits: Mapping[Any, Sequence[Any]] | None = None,
        multiwords: bool = False,
        as_typed: bool = False,
    ) -> None:
        self.unknown: tuple[str | Nonterminal, ...] = () if unknown is None else as_names(unknown)
        self.patterns = [(_compiled(p), as_names(n)) for p, n in _items("patterns", patterns)]
        self.splits = {token: _parts(token, parts) for token, parts in _items("splits", splits)}
        self.multiwords = multiwords
        self.as_typed = as_typed


def _items(name: str, mapping: Any) -> Iterable[tuple[Any, Any]]:
    if not isinstance(mapping, Mapping | None):
        raise TypeError(f"{name} must be a dict, not {type(mapping).__name__}.")
    return mapping.items() if mapping else ()


def _compiled(pattern: str | re.Pattern[str]) -> re.Pattern[str]:
    try:
        return re.compile(pattern)
    except re.error as error:
        raise ValueError(f"The pattern {pattern!r} is not a regular expression: {error}.") from None


def _parts(token: Any, parts: Sequence[Any]) -> tuple[Any, ...]:
    if isinstance(parts, str) or not parts or not all(isinstance(p, Hashable) for p in parts):
        raise ValueError(f"The split of {token!r} must be a list of words, not {parts!r}.")
    return tuple(parts)
