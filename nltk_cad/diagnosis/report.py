"""The result of `explain`, as data and as text. The text calls the fragments "pieces"."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass
from itertools import accumulate
from typing import Any, Generic, NamedTuple, TypeVar

from nltk.grammar import Nonterminal
from nltk.tree import Tree

from nltk_cad.base.text import abridged, as_phrase, clipped, display_width, printable, word_text
from nltk_cad.base.trees import leaves
from nltk_cad.draw.html import STYLE, diagnosis_html
from nltk_cad.lexical.lattice import input_hint

T = TypeVar("T")

#: The label of a fragment for a word that is in no constituent.
STRAY = "?"

_WORDS_AROUND = 6
_MAX_PIECES = 8
_MAX_UNKNOWN = 5
_COMPARED = "parsed", "position", "expected", "unknown", "other_roots", "fragments"


@dataclass(frozen=True, eq=False, repr=False)
class Diagnosis:
    """How far an input can be parsed, and what stops it. ``str()`` gives it in a few lines."""

    #: Whether the input has a parse.
    parsed: bool
    #: The length of the longest prefix that some sentence of the grammar begins with.
    position: int
    #: The words that could come after that prefix.
    expected: set[Any]
    #: Each unknown word, with the nearest spellings that the grammar knows.
    unknown: dict[Any, list[str]]
    #: The symbols other than the roots that span the whole input.
    other_roots: list[Nonterminal]

    _report: Report
    _fragments: Lazy[list[Tree]]
    _pieces: Lazy[list[str]]
    _suggestions: Lazy[list[str]]

    @property
    def fragments(self) -> list[Tree]:
        """The fewest constituents that cover the input. A word in none of them has the label "?".

        The fragments are found when first asked for, within the parser's limits.
        """
        return self._fragments.get()

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Diagnosis):
            return NotImplemented
        return self is other or all(getattr(self, n) == getattr(other, n) for n in _COMPARED)

    def __repr__(self) -> str:
        return f"<Diagnosis: {self._report.headline()}>"

    def __str__(self) -> str:
        return self._report.text(self._pieces.get, self._suggestions.get)

    def _repr_html_(self) -> str:
        return STYLE + diagnosis_html(str(self), self.parsed)


class Lazy(Generic[T]):
    """A value that is computed when first needed or pickled. A limit's error is kept likewise."""

    def __init__(self, find: Callable[[], T]) -> None:
        self._outcome: Callable[[], T] | tuple[T] | Exception = find

    def get(self) -> T:
        outcome = self._evaluated()
        if isinstance(outcome, Exception):
            raise type(outcome)(*outcome.args)
        return outcome[0]

    def __getstate__(self) -> dict[str, Any]:
        return {"_outcome": self._evaluated()}

    def _evaluated(self) -> tuple[T] | Exception:
        outcome = self._outcome
        if callable(outcome):
            try:
                outcome = self._outcome = (outcome(),)
            except (TimeoutError, MemoryError) as error:
                # The error is copied, as its traceback would keep the failed parse alive.
                outcome = self._outcome = type(error)(*error.args)
        return outcome


class Report(NamedTuple):
    """The facts of a `Diagnosis`, and their text."""

    parsed: bool
    position: int
    expected: set[Any]
    unknown: dict[Any, list[str]]
    other_roots: list[Nonterminal]
    #: The words to show, and the index among them that corresponds to `position`.
    words: list[Any]
    stuck_at: int
    #: The nonterminals expected at `position`, and whether a sentence could end there.
    wanted: list[Any]
    can_end: bool
    roots: list[Any]
    unknown_tags: set[str]
    ignores_features: bool = False
    clash: str = ""

    def text(self, pieces: Callable[[], list[str]], repairs: Callable[[], list[str]]) -> str:
        if self.parsed:
            return self.headline()
        lines = [self.headline(), *self._excerpt_with_carets(), *self._unknown_words()]
        lines += self.clash.splitlines() or [self._expectation(), *pieces()]
        if self.other_roots:
            spanning = as_phrase(map(str, self.other_roots))
            roots = as_phrase(map(str, self.roots), "or")
            lines.append(f"It all parses as {spanning}, but a sentence must be {roots}.")
        if self.ignores_features and not self.clash:
            lines.append("This goes by the categories' types alone, not their features.")
        return "\n".join(map(printable, lines + repairs()))

    def headline(self) -> str:
        if self.parsed:
            return "The input parses."
        if self.clash:
            return "No parse: the features clash."
        if self.stuck_at < len(self.words):
            return f"No parse: stuck at word {self.stuck_at + 1}."
        return "No parse: the input ends too soon."

    def _excerpt_with_carets(self) -> list[str]:
        if self.clash:
            return []
        at, words = self.stuck_at, self.words
        first, stop = max(at - _WORDS_AROUND, 0), at + _WORDS_AROUND
        before, after = list(map(word_text, words[first:at])), list(map(word_text, words[at:stop]))
        if first > 0:
            before.insert(0, "...")
        if stop < len(words):
            after.append("...")
        indent = sum(display_width(word) + 1 for word in before)
        carets = "^" * max(display_width(after[0]) if after else 0, 1)
        return [f"  {' '.join(before + after)}", f"  {' ' * indent}{carets}"]

    def _unknown_words(self) -> list[str]:
        lines = []
        for word, spellings in list(self.unknown.items())[:_MAX_UNKNOWN]:
            hint = f": did you mean {' or '.join(map(repr, spellings))}?" if spellings else "."
            kind = "category" if word in self.unknown_tags else "word"
            lines.append(f"Unknown {kind} {clipped(repr(word))}{hint}")
        if len(self.unknown) > len(lines):
            lines.append(f"And {len(self.unknown) - len(lines)} more unknown.")
        if self.unknown and (advice := input_hint(self.words)):
            lines.append(advice)
        return lines

    def _expectation(self) -> str:
        symbols = as_phrase(map(str, self.wanted), "or")
        # Words come before punctuation. The first character of a `repr` is its quotation mark.
        quoted = sorted(map(repr, self.expected), key=lambda word: (not word[1:2].isalpha(), word))
        words = as_phrase(quoted, "and" if len(quoted) > 3 else "or")
        options = [": ".join(filter(None, [symbols, words]))] if symbols or words else []
        if self.can_end:
            options.append("the end of the input")
        return f"Expected {', or '.join(options)}." if options else "The grammar has no sentences."


def pieces_line(trees: list[Tree], stuck_at: int | None) -> str:
    """Return the line that shows fragments: the first few, or those around the word `stuck_at`."""
    pieces = [(tree, leaves(tree)) for tree in trees]
    if stuck_at is None:
        first = [_piece(*each) for each in pieces[:_MAX_PIECES]]
        more = [f"and {len(pieces) - len(first)} more"] if len(pieces) > len(first) else []
        return f"Pieces: {' '.join(first + more)}"
    before = sum(end <= stuck_at for end in accumulate(len(words) for _, words in pieces))
    near = pieces[max(before - _MAX_PIECES // 2, 0) :][:_MAX_PIECES]
    return f"Pieces near there: {' '.join(_piece(*each) for each in near)}"


def _piece(tree: Tree, spanned: list[Any]) -> str:
    text = abridged(spanned, 5)
    return text if tree.label() == STRAY else f"[{tree.label()} {text}]"
