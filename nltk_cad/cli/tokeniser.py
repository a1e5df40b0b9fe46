"""From a line that the user typed to the words of a grammar."""

from typing import Any

import click
from nltk.grammar import CFG

from nltk_cad.base.budget import Budget
from nltk_cad.base.text import abridged, straightened
from nltk_cad.notation.decoding import Line
from nltk_cad.parsers.base import start_call


class Tokeniser:
    """Splits a line at white space. Curly and straight quotes match whichever the grammar has."""

    def __init__(self, grammar: CFG, lower: bool, is_tagged: bool = False) -> None:
        self._is_tagged = is_tagged
        self._lower = lower
        words = {s for rule in grammar.productions() for s in rule.rhs() if isinstance(s, str)}
        self.words = words
        self._quoted = {word for word in words if {"'", '"'} & set(straightened(word))}
        self._by_straight = {straightened(word): word for word in sorted(self._quoted)}

    def __call__(self, text: str) -> list[str]:
        """Return the words of `text`."""
        if self._is_tagged:
            parts = [token.rpartition("/") for token in text.split()]
            return [(w.lower() if self._lower else w) + slash + tag for w, slash, tag in parts]
        words = (text.lower() if self._lower else text).split()
        if not self._quoted:
            return words
        return [
            w if w in self._quoted else self._by_straight.get(straightened(w), w) for w in words
        ]


class Retyping:
    """Says once, on standard error, that a parser's lexicon has read a line as typed."""

    def __init__(self, parser: Any, words: set[str]) -> None:
        self._analyser = start_call(parser, []).analyser
        self._words = words
        self._has_said = False

    def as_read(self, tokens: list[str]) -> list[str]:
        """Return the words that `tokens` stand for, by the first reading of each."""
        runs = [self._analyser.splits_of(token, Budget()) or [(token,)] for token in tokens]
        return [word for each in runs for word in each[0]]

    def note(self, line: Line, tokens: list[str]) -> list[str]:
        """Say so if this is the first such line, and return `tokens`."""
        if (
            not (self._has_said or self._words.issuperset(tokens))
            and (read := self.as_read(tokens)) != tokens
        ):
            self._has_said = True
            click.echo(
                f"{line}: Read as '{abridged(read, 20)}', to match the grammar's words. "
                "Other lines may be too; --exact stops that.",
                err=True,
            )
        return tokens
