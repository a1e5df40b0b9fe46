"""This module matches tokens to a grammar file's words across Unicode's different spellings."""

from contextlib import suppress
from typing import Any

from nltk_cad.base.budget import Budget
from nltk_cad.base.text import WINDOWS_1252, composed, straightened
from nltk_cad.grammar.tables import Tables


def normalised(text: str) -> str:
    """Return `text` with wrong decoding repaired, quotes straightened and accents composed."""
    if not text.isascii():
        with suppress(UnicodeError):  # NLTK reads a whole file as Latin-1 if any of it is not UTF-8
            text = text.encode("latin-1").decode("utf-8")
        text = straightened(text.translate(WINDOWS_1252))
    return composed(text)


def folded(text: str) -> str:
    return normalised(text).casefold()


def words_by_folded(tables: Tables, budget: Budget) -> dict[str, list[str]]:
    found: dict[str, list[str]] = {}
    for word in budget.metered(tables.rules.words):
        if isinstance(word, str):
            found.setdefault(folded(word), []).append(word)
    return found


class Spellings:
    """An index of the grammar's words by their normalised spellings."""

    def __init__(self, tables: Tables, budget: Budget) -> None:
        self._words = tables.rules.words
        self._by_normalised: dict[str, list[int]] = {}
        #: The words that `composed` changes, keyed by their composed spellings.
        self._by_composed: dict[str, list[int]] = {}
        for word, symbol in self._words.items():
            budget.spend(2)
            if isinstance(word, str) and normalised(word) != word:
                self._by_normalised.setdefault(normalised(word), []).append(symbol)
                if composed(word) != word:
                    self._by_composed.setdefault(composed(word), []).append(symbol)
        #: Whether a token that is a word of the grammar can stand for another word too.
        self.has_variants = bool(self._by_composed)

    def is_needed_for(self, tokens: list[Any]) -> bool:
        """Tell whether some token stands for a word that the grammar spells differently."""
        for token in tokens:
            if token in self._by_composed or (token not in self._words and self.words_for(token)):
                return True
        return False

    def words_for(self, token: Any) -> list[int]:
        """Return the symbols of the words that a token stands for."""
        if token in self._words:
            return [self._words[token], *self._by_composed.get(token, ())]
        normal = normalised(token) if isinstance(token, str) else token
        found = self._by_normalised.get(normal, [])
        return [self._words[normal], *found] if normal in self._words else found
