"""The scanner rewrites a grammar's lines, as people type or paste them, in NLTK's notation."""

import re
from collections.abc import Iterable, Iterator
from decimal import Decimal
from typing import NamedTuple

from nltk_cad.base.text import DOUBLE_QUOTES, SINGLE_QUOTES, straightened
from nltk_cad.notation.decoding import FileError, Line

# Microsoft Word makes the last four arrows, in the fonts Symbol and Wingdings.
_ARROWS = "\u2192\u27f6\u21d2\u27f9\u2794\U0001f86a\uf0ae\uf0de\uf0e0\uf0e8"
_FONTLESS_ARROWS = "\u00ae", "\u00e0"  # what Word's arrows become in plain text
_EMPTY_SET = "\u2205"
_PRIME = re.compile(r"['\u2019\u2032](?!\w)")
_APOSTROPHE = re.compile(r"\w{1,3}'(?![^\s|])")
_AFTER_WORD = r"(?=[\s|\[\],)}#\\]|$)"

_TOKEN = re.compile(
    rf"""
      (?P<name> \w+ (?: -(?!-*>) \w* )* )
    | (?P<space> \s+ )
    | (?P<word> '[^']*' | "[^"]*" )
    | (?P<curly> [{SINGLE_QUOTES}][^\u2018]*?[{SINGLE_QUOTES}]{_AFTER_WORD}
               | [{DOUBLE_QUOTES}][^\u201c]*?[{DOUBLE_QUOTES}]{_AFTER_WORD} )
    | (?P<arrow> [-\u2013\u2014\u2212]{{1,3}}> | ==?> | ::= | [{_ARROWS}] )
    | (?P<probability> \[ \s* (?: \d+[.,]?\d* | \.\d+ ) (?: [eE][-+]?\d{{1,3}} )? \s* \] )
    | (?P<other> . )
    """,
    re.VERBOSE,
)
# Inside features, a logic expression or a string with escapes is taken whole.
_IN_FEATURES = re.compile(r"""(?x) <.*?(?<!-)> | '(?:[^'\\]|\\.)*' | "(?:[^"\\]|\\.)*" | -> """)


class Statement(NamedTuple):
    """A rule or a directive in NLTK's notation, and the line on which it begins."""

    line: Line
    text: str
    has_features: bool
    has_probabilities: bool
    parts: list[tuple[str, Line, int]]  # the tokens of `text`, each with its line and column

    def error(self, cause: str, position: int) -> FileError:
        """Return an error that points to where `position` in `text` was written in the file."""
        for part, line, column in self.parts:
            if position < len(part):
                is_as_written = line.text.startswith(part, column)
                return line.error(cause, column + position * is_as_written)
            position -= len(part)
        part, line, column = self.parts[-1]
        return line.error(cause, column + len(part))


def statements(lines: Iterable[Line]) -> Iterator[Statement | FileError]:
    """Yield each statement with its continued lines joined, or the statement's first mistake."""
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
        self._parts: list[tuple[str, Line, int]] = []
        self._error: FileError | None = None
        self._after_probability = False
        self._brackets: list[tuple[Line, int]] = []  # the line and column of each open [
        self._has_arrow = self._has_features = self._has_probabilities = False

    def read(self, line: Line) -> bool:
        """Add a line, and tell whether the statement continues on the next line."""
        text = line.text.rstrip()
        at = len(text) - len(text.lstrip())
        while at < len(text) and self._error is None:
            match = (self._brackets and _IN_FEATURES.match(text, at)) or _TOKEN.match(text, at)
            assert match
            if match.group() == "#" and not self._brackets:
                break
            try:
                self._parts.append((self._token(match, line), line, at))
            except FileError as error:
                self._error = error
            at = match.end()
        while self._last_part() == " ":
            self._parts.pop()
        if self._error is None and self._last_part() == "\\":
            self._parts[-1] = " ", line, at
            return True
        return self._error is not None and text.endswith("\\")

    def statement(self) -> Statement | FileError:
        text = "".join([part for part, _, _ in self._parts]).strip()
        if self._error is not None:
            return self._error
        if self._brackets:
            line, column = self._brackets[-1]
            return line.error("A [ is not closed.", column)
        if text.startswith("|"):
            return self._first.error("To continue a rule, end the line before with a backslash.")
        if not self._has_arrow and not text.startswith("%"):
            return self._first.error("A rule needs an arrow, as in S -> NP VP.")
        while not self._parts[0][0].strip():
            del self._parts[0]
        notation = self._has_features, self._has_probabilities
        return Statement(self._first, text, *notation, self._parts)

    def _last_part(self) -> str:
        return self._parts[-1][0] if self._parts else ""

    def _token(self, match: re.Match[str], line: Line) -> str:
        """Return a token as NLTK writes it."""
        kind, token = match.lastgroup, match.group()
        if kind == "space":
            return " "
        if kind == "curly":
            word = straightened(token[1:-1])
            return f'"{word}"' if "'" in word else f"'{word}'"
        if self._brackets:
            if kind == "other":
                self._scan_other(match, line)
            return "->" if kind == "arrow" and "=" not in token else token
        if kind == "probability" or token == "|":
            if self._after_probability and token != "|":
                cause = "An alternative has two probabilities. Is a | missing?"
                raise line.error(cause, match.start())
            self._after_probability = token != "|"
        if kind == "probability":
            self._has_probabilities = True
            return f"[{Decimal(token[1:-1].strip().replace(',', '.')):f}]"
        if not self._has_arrow and (kind == "arrow" or self._is_fontless_arrow(token)):
            self._has_arrow = True
            return " -> "
        if token == _EMPTY_SET and self._is_whole_alternative(match):
            return " "
        if kind == "other":
            self._scan_other(match, line)
        else:
            _check_apostrophe(match, line)
        return token

    def _is_fontless_arrow(self, token: str) -> bool:
        return token in _FONTLESS_ARROWS and self._last_part() == " " and self._parts[0][0] != "%"

    def _is_whole_alternative(self, match: re.Match[str]) -> bool:
        before = next((part for part, _, _ in reversed(self._parts) if part != " "), "")
        return before in (" -> ", "|") and match.string[match.end() :].lstrip()[:1] in "|[#\\"

    def _scan_other(self, match: re.Match[str], line: Line) -> None:
        """Track square brackets, and refuse an unclosed quote or an operator that NLTK lacks."""
        character, at = match.group(), match.start()
        following = match.string[at + 1 : at + 2]
        if character in "'\"" + SINGLE_QUOTES + DOUBLE_QUOTES:
            raise line.error(f"The quote {character} is not closed.", at)
        if character == "[":
            self._brackets.append((line, at))
            self._has_features = True
        elif self._brackets:
            del self._brackets[len(self._brackets) - (character == "]") :]
        elif character == "?" and following.isidentifier() and self._last_part() in ("", " ", "/"):
            self._has_features |= self._last_part() == "/"  # a variable
        elif character in "?*+" or (character == "(" and not following.isdigit()):
            raise line.error(
                f"NLTK's grammars have no operator {character}. Write one rule for each choice, "
                f"use recursion to repeat, or if {character} is a word, put it in quotes.",
                at,
            )


def _check_apostrophe(match: re.Match[str], line: Line) -> None:
    """Refuse an apostrophe after a name or inside a word, which NLTK would take for a quote."""
    token, end = match.group(), match.end()
    if match.lastgroup == "name" and _PRIME.match(match.string, end):
        cause = f"A symbol cannot have a prime, as ' begins a word. Write {token}bar or {token}1."
        raise line.error(cause, end)
    if token.startswith("'") and (rest := _APOSTROPHE.match(match.string, end)):
        word = token[1:-1].removesuffix("\\") + "'" + rest.group()[:-1]
        raise line.error(f'A word with an apostrophe needs double quotes: "{word}".', end - 1)
