"""Tokens that are words of a grammar file, but in another of Unicode's spellings."""

from contextlib import suppress
from typing import Any

from nltk_cad.base.budget import Budget
from nltk_cad.base.text import WINDOWS, composed, straightened
from nltk_cad.grammar.tables import Tables


def normalised(text: str) -> str:
    """Return what all the spellings of a word have in common, whatever editor saved them."""
    if not text.isascii():
        with suppress(UnicodeError):  # NLTK reads a file that is only partly UTF-8 all as Latin-1
            text = text.encode("latin-1").decode("utf-8")
        text = straightened(text.translate(WINDOWS))
    return composed(text)


def folded(text: str) -> str:
    """Return the `normalised` spelling, with no difference between capital and small letters."""
    return normalised(text).casefold()


def words_by_folded(tables: Tables, budget: Budget) -> dict[str, list[str]]:
    """Return the grammar's words, by their `folded` spelling."""
    found: dict[str, list[str]] = {}
    for word in budget.metered(tables.rules.words):
        if isinstance(word, str):
            found.setdefault(folded(word), []).append(word)
    return found


class Spellings:
    """A grammar's words, by what their spellings have in common."""

    def __init__(self, tables: Tables, budget: Budget) -> None:
        self._words = tables.rules.words
        self._by_plain: dict[str, list[int]] = {}
        #: By composed spelling, the words that are not spelt so.
        self._by_composed: dict[str, list[int]] = {}
        for word, symbol in self._words.items():
            budget.spend(2)
            if isinstance(word, str) and normalised(word) != word:
                self._by_plain.setdefault(normalised(word), []).append(symbol)
                if composed(word) != word:
                    self._by_composed.setdefault(composed(word), []).append(symbol)
        #: Whether a token that is a word of the grammar can stand for another word too.
        self.has_variants = bool(self._by_composed)

    def is_needed_for(self, tokens: list[Any]) -> bool:
        """Tell whether some token stands for a word that is spelt otherwise."""
        for token in tokens:
            if token in self._by_composed or (token not in self._words and self.words_for(token)):
                return True
        return False

    def words_for(self, token: Any) -> list[int]:
        """Return the words that a token stands for."""
        if token in self._words:
            return [self._words[token], *self._by_composed.get(token, ())]
        plain = normalised(token) if isinstance(token, str) else token
        found = self._by_plain.get(plain, [])
        return [self._words[plain], *found] if plain in self._words else found
