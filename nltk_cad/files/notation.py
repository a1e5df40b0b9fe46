"""Bring the lines of a grammar, as typed or pasted, into the notation that NLTK reads."""

import re
from collections.abc import Iterable, Iterator
from decimal import Decimal
from typing import NamedTuple

from nltk_cad.base.text import DOUBLE_QUOTES, SINGLE_QUOTES, straightened
from nltk_cad.files.decoding import Line

_AFTER_WORD = r"(?=[\s|\[\],)}#\\]|$)"

_TOKEN = re.compile(
    rf"""
      (?P<name> \w+ (?: -(?!>) \w* )* )
    | (?P<space> \s+ )
    | (?P<word> '[^']*' | "[^"]*" )
    | (?P<curly> [{SINGLE_QUOTES}][^\u2018]*?[{SINGLE_QUOTES}]{_AFTER_WORD}
               | [{DOUBLE_QUOTES}][^\u201c]*?[{DOUBLE_QUOTES}]{_AFTER_WORD} )
    | (?P<arrow> [-\u2013\u2014\u2212]> | [\u2192\u27f6] )
    | (?P<probability> \[ \s* (?: \d+\.?\d* | \.\d+ ) (?: [eE][-+]?\d{{1,3}} )? \s* \] )
    | (?P<other> . )
    """,
    re.VERBOSE,
)
# Inside features, a logic expression or a string with escapes is taken whole.
_IN_FEATURES = re.compile(
    r"""<.*?(?<!-)> | '(?:[^'\\]|\\.)*' | "(?:[^"\\]|\\.)*" | -> """, re.VERBOSE
)


class Statement(NamedTuple):
    """A rule or a directive in NLTK's notation, and the line on which it begins."""

    line: Line
    text: str
    has_features: bool
    has_probabilities: bool


def statements(lines: Iterable[Line]) -> Iterator[Statement]:
    """Yield the statements of a grammar, without comments and with continued lines joined."""
    scanner: _Scanner | None = None
    for line in lines:
        text = line.text.strip()
        if not text.startswith("#") and (text or scanner):
            scanner = scanner or _Scanner(line)
            if not scanner.read(line):
                yield scanner.statement()
                scanner = None
    if scanner:
        yield scanner.statement()


class _Scanner:
    """Reads the lines of one statement."""

    def __init__(self, first: Line) -> None:
        self._first = first
        self._parts: list[str] = []
        self._after_probability = False
        self._depth = 0  # of square brackets
        self._has_arrow = self._has_features = self._has_probabilities = False

    def read(self, line: Line) -> bool:
        """Add a line, and tell whether it goes on to the next."""
        text, at = line.text.strip(), 0
        while at < len(text):
            match = (self._depth and _IN_FEATURES.match(text, at)) or _TOKEN.match(text, at)
            assert match
            if match.group() == "#" and not self._depth:
                break
            at = match.end()
            self._parts.append(self._token(match.lastgroup, match.group(), text[at : at + 1], line))
        while self._parts and self._parts[-1] == " ":
            self._parts.pop()
        is_continued = self._parts[-1:] == ["\\"]
        if is_continued:
            self._parts[-1] = " "
        return is_continued

    def statement(self) -> Statement:
        text = "".join(self._parts).strip()
        if self._depth:
            raise self._first.error("A [ is not closed.")
        if text.startswith("|"):
            raise self._first.error("To continue a rule, end the line before with a backslash.")
        if not self._has_arrow and not text.startswith("%"):
            raise self._first.error("A rule needs an arrow, as in S -> NP VP.")
        return Statement(self._first, text, self._has_features, self._has_probabilities)

    def _token(self, kind: str | None, token: str, following: str, line: Line) -> str:
        if kind == "space":
            return " "
        if not self._depth and (kind == "probability" or token == "|"):
            if self._after_probability and token != "|":
                raise line.error("An alternative has two probabilities. Is a | missing?")
            self._after_probability = token != "|"
        if kind == "curly":
            word = straightened(token[1:-1])
            return f'"{word}"' if "'" in word else f"'{word}'"
        if kind == "arrow" and not self._depth and not self._has_arrow:
            self._has_arrow = True
            return " -> "
        if kind == "arrow":
            return "->"
        if kind == "probability" and not self._depth:
            self._has_probabilities = True
            return f"[{Decimal(token[1:-1].strip()):f}]"
        if kind == "other":
            self._check(token, following, line)
        return token

    def _check(self, character: str, following: str, line: Line) -> None:
        if character in "'\"" + SINGLE_QUOTES + DOUBLE_QUOTES:
            raise line.error(f"The quote {character} is not closed.")
        if character == "[":
            self._depth += 1
            self._has_features = True
        elif self._depth:
            self._depth -= character == "]"
        elif (
            character == "?" and following.isidentifier() and self._parts[-1:] in ([], [" "], ["/"])
        ):
            self._has_features |= self._parts[-1:] == ["/"]  # a variable
        elif character in "?*+" or (character == "(" and not following.isdigit()):
            raise line.error(
                f"NLTK's grammars have no operator {character}. Write one rule for each choice, "
                f"use recursion to repeat, or if {character} is a word, put it in quotes."
            )
