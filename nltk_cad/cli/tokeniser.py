"""Turns a line that the user typed into the words of a grammar."""

from collections.abc import Collection
from typing import Any

import click

from nltk_cad.base.budget import Budget
from nltk_cad.base.text import abridged, straightened
from nltk_cad.notation.decoding import Line
from nltk_cad.parsers.backend import Backend


class Tokeniser:
    """Splits a line at white space, and makes quotes curly or straight to suit the grammar."""

    def __init__(self, backend: Backend, lower: bool = False, is_tagged: bool = False) -> None:
        call = backend.start([])
        self._analyser, self._symbols = call.analyser, call.tables.rules.symbols
        self.words: Collection[Any] = call.tables.rules.words.keys()
        self._is_tagged = is_tagged
        self._lower = lower
        self._has_warned = False

    def __call__(self, text: str) -> list[str]:
        if self._is_tagged:
            parts = [token.rpartition("/") for token in text.split()]
            return [(w.lower() if self._lower else w) + slash + tag for w, slash, tag in parts]
        tokens = (text.lower() if self._lower else text).split()
        return [token if token in self.words else self._requoted(token) for token in tokens]

    def lexicon_reading(self, tokens: list[str]) -> list[str]:
        """Return the words that the lexicon makes of `tokens`, using the first reading of each."""
        runs = [self._analyser.splits_of(token, Budget()) or [(token,)] for token in tokens]
        return [word for each in runs for word in each[0]]

    def warn_if_changed(self, line: Line, tokens: list[str]) -> list[str]:
        """Return `tokens`. Warn about the first line whose tokens the lexicon changes."""
        is_exact = self._has_warned or all(token in self.words for token in tokens)
        if not is_exact and (read := self.lexicon_reading(tokens)) != tokens:
            self._has_warned = True
            click.echo(
                f"{line}: Read as '{abridged(read, 20)}', to match the grammar's words. "
                "Other lines may be too; --exact stops that.",
                err=True,
            )
        return tokens

    def _requoted(self, token: str) -> str:
        words: list[str] = [self._symbols[word] for word in self._analyser.words_for(token)]
        return max((w for w in words if straightened(w) == straightened(token)), default=token)
