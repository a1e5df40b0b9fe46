"""`Diagnosis`: what `explain` found, as data and as text."""

from __future__ import annotations

from dataclasses import dataclass, field
from typing import Any

from nltk.grammar import Nonterminal
from nltk.tree import Tree

from nltk_cad.base.text import clipped, listed, printable, width
from nltk_cad.lexical.lattice import input_hint

#: The label of a fragment for a word that is in no constituent.
STRAY = "?"

_WORDS_AROUND = 6
_MOST_PIECES = 8
_MOST_UNKNOWN = 5


@dataclass(frozen=True, repr=False)
class Diagnosis:
    """How far an input can be parsed, and what stops it. ``str()`` gives it in a few lines."""

    #: Whether the input has a parse.
    parsed: bool
    #: The length of the longest prefix that some sentence of the grammar begins with.
    position: int
    #: The words that could come there.
    expected: set[Any]
    #: Each unknown word, with the nearest spellings that the grammar knows.
    unknown: dict[Any, list[str]]
    #: The fewest constituents that cover the input. A word in none of them has the label "?".
    fragments: list[Tree]
    #: The symbols other than the roots that span the whole input.
    other_roots: list[Nonterminal]

    # For the text alone.
    _words: list[Any] = field(compare=False)
    _stuck_at: int = field(compare=False)
    _wanted: list[Any] = field(compare=False)
    _roots: list[Any] = field(compare=False)
    _can_end: bool = field(compare=False)
    _unknown_tags: set[str] = field(compare=False)
    _ignores_features: bool = field(default=False, compare=False)
    _clash: str = field(default="", compare=False)

    def __repr__(self) -> str:
        return f"<Diagnosis: {self._headline()}>"

    def __str__(self) -> str:
        if self.parsed:
            return self._headline()
        lines = [self._headline(), *self._pointer(), *self._unknown_words()]
        if self._clash:
            lines += self._clash.splitlines()
        else:
            lines += [self._expectation(), *self._pieces()]
        if self.other_roots:
            spanning, roots = (
                listed(map(str, self.other_roots)),
                listed(map(str, self._roots), "or"),
            )
            lines.append(f"It all parses as {spanning}, but a sentence must be {roots}.")
        if self._ignores_features and not self._clash:
            lines.append("This goes by the categories' types alone, not their features.")
        return "\n".join(map(printable, lines))

    def _headline(self) -> str:
        if self.parsed:
            return "The input parses."
        if self._clash:
            return "No parse: the features clash."
        if self._stuck_at < len(self._words):
            return f"No parse: stuck at word {self._stuck_at + 1}."
        return "No parse: the input ends too soon."

    def _pointer(self) -> list[str]:
        """Return the words near the trouble, and carets under it."""
        if self._clash:
            return []
        at, words = self._stuck_at, self._words
        first, stop = max(at - _WORDS_AROUND, 0), at + _WORDS_AROUND
        before, after = list(map(_shown, words[first:at])), list(map(_shown, words[at:stop]))
        if first > 0:
            before.insert(0, "...")
        if stop < len(words):
            after.append("...")
        indent = sum(width(word) + 1 for word in before)
        carets = "^" * max(width(after[0]) if after else 0, 1)
        return [f"  {' '.join(before + after)}", f"  {' ' * indent}{carets}"]

    def _unknown_words(self) -> list[str]:
        lines = []
        for word, spellings in list(self.unknown.items())[:_MOST_UNKNOWN]:
            hint = f": did you mean {' or '.join(map(repr, spellings))}?" if spellings else "."
            kind = "category" if word in self._unknown_tags else "word"
            lines.append(f"Unknown {kind} {clipped(repr(word))}{hint}")
        if len(self.unknown) > len(lines):
            lines.append(f"And {len(self.unknown) - len(lines)} more unknown.")
        if self.unknown and (advice := input_hint(self._words)):
            lines.append(advice)
        return lines

    def _pieces(self) -> list[str]:
        pieces = [_piece(tree) for tree in self.fragments[:_MOST_PIECES]]
        if len(self.fragments) > len(pieces):
            pieces.append(f"and {len(self.fragments) - len(pieces)} more")
        return [f"Pieces: {' '.join(pieces)}"] if pieces else []

    def _expectation(self) -> str:
        symbols = listed(map(str, self._wanted), "or")
        quoted = sorted(map(repr, self.expected), key=_words_first)
        words = listed(quoted, "and" if len(quoted) > 3 else "or")
        options = [": ".join(filter(None, [symbols, words]))] if symbols or words else []
        if self._can_end:
            options.append("the end of the input")
        return f"Expected {', or '.join(options)}." if options else "The grammar has no sentences."


def _words_first(quoted: str) -> tuple[bool, str]:
    return not quoted[1:2].isalpha(), quoted


def _shown(word: Any) -> str:
    return clipped(printable(str(word)))


def _piece(tree: Tree) -> str:
    words, stack = [], [tree]
    while stack:
        item = stack.pop()
        if isinstance(item, Tree):
            stack += reversed(list(item))
        else:
            words.append(_shown(item))
    text = " ".join(words if len(words) <= 5 else [*words[:2], "...", *words[-2:]])
    return text if tree.label() == STRAY else f"[{tree.label()} {text}]"
