"""This module guesses which word or symbol of the grammar a misspelt name was meant to be."""

from collections.abc import Iterable
from difflib import SequenceMatcher, get_close_matches
from typing import Any

from nltk_cad.base.budget import Budget
from nltk_cad.grammar.symbols import Name
from nltk_cad.grammar.tables import Tables

# Comparing two words takes quadratic time or worse, so longer words get no suggestions.
_MAX_LENGTH = 100
# Any two words that are shorter than this are only one or two edits apart.
_MIN_LENGTH = 3


def similar_spellings(text: Any, known: Iterable[Any], budget: Budget, most: int = 3) -> list[str]:
    """Return the strings among `known` that `text` is most likely a misspelling of."""
    if not isinstance(text, str):
        return []
    folded = text.casefold()
    letters, slack = set(folded), 1 + len(folded) // 3
    by_folded: dict[str, list[str]] = {}
    for each in known:
        budget.spend(1)
        # Two quick tests spare a large lexicon most of the slow comparisons.
        if isinstance(each, str) and each != text and abs(len(each) - len(text)) <= slack:
            budget.spend(8)
            if len(letters.difference(each.casefold())) <= slack:
                by_folded.setdefault(each.casefold(), []).append(each)
    if folded in by_folded:
        return by_folded[folded][:most]
    if len(folded) > _MAX_LENGTH:
        return []
    scored: list[tuple[float, str]] = []
    matcher = SequenceMatcher(b=folded, autojunk=False)
    for each in by_folded:
        budget.spend(32 + len(each) ** 2 // 8)
        matcher.set_seq1(each)
        if matcher.quick_ratio() >= 0.6 and matcher.ratio() >= 0.5:
            scored.append((-matcher.ratio() - matcher.quick_ratio(), each))
    return [each for _, key in sorted(scored)[:most] for each in by_folded[key]][:most]


def unknown_symbol_error(what: str, name: Name, known: Iterable[Any], budget: Budget) -> ValueError:
    """Return the error for an unknown `name`, with the nearest `known` name as a suggestion."""
    text, names = str(name), [each for each in known if isinstance(each, str)]
    spellings = similar_spellings(text, names, budget, 1)
    if not spellings and len(text) <= _MAX_LENGTH:
        candidates = [each for each in names[:2000] if len(each) <= _MAX_LENGTH]
        spellings = get_close_matches(text, candidates, 1, 0.3)
    hint = f" Did you mean {' or '.join(map(repr, spellings))}?" if spellings else ""
    return ValueError(f"The grammar has no symbol for the {what} {text!r}.{hint}")


class TypoFinder:
    """Finds the words of a grammar that are one typing error away from a token."""

    def __init__(self, tables: Tables, budget: Budget) -> None:
        self._words = tables.rules.words
        texts = [word for word in budget.metered(self._words) if isinstance(word, str)]
        self._letters = sorted(filter(str.isalpha, set("".join(texts))))

    def corrections(self, text: Any, budget: Budget) -> list[str]:
        """Return the words that differ in case, or by a letter added, dropped, changed or moved."""
        if not isinstance(text, str) or len(text) > _MAX_LENGTH:
            return []
        tried = [text.lower(), text.capitalize(), text.upper()]
        for place in range(len(text) + 1):
            head, tail = text[:place], text[place:]
            budget.spend(4 * len(self._letters))
            if len(text) >= _MIN_LENGTH:
                tried += [head + tail[1:], head + tail[1:2] + tail[:1] + tail[2:]]
                tried += [head + letter + tail[1:] for letter in self._letters]
            if len(text) >= _MIN_LENGTH - 1:
                tried += [head + letter + tail for letter in self._letters]
        return list({word: None for word in tried if word in self._words and word != text})
