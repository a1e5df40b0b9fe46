"""What a misspelt word or symbol was meant to be."""

from collections.abc import Iterable
from difflib import SequenceMatcher, get_close_matches
from typing import Any

from nltk_cad.base.budget import Budget
from nltk_cad.grammar.names import Name

# Comparing two words takes quadratic time or worse, and nobody misspells one longer than this.
_LONGEST = 100


def nearest(text: Any, known: Iterable[Any], budget: Budget, most: int = 3) -> list[str]:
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
    if len(folded) > _LONGEST:
        return []
    scored: list[tuple[float, str]] = []
    matcher = SequenceMatcher(b=folded, autojunk=False)
    for each in by_folded:
        budget.spend(32 + len(each) ** 2 // 8)
        matcher.set_seq1(each)
        if matcher.quick_ratio() >= 0.6 and matcher.ratio() >= 0.5:
            scored.append((-matcher.ratio() - matcher.quick_ratio(), each))
    return [each for _, key in sorted(scored)[:most] for each in by_folded[key]][:most]


def lacking(what: str, name: Name, known: Iterable[Any], budget: Budget) -> ValueError:
    """Return the error for a `name` that is none of the `known` ones."""
    text, names = str(name), [each for each in known if isinstance(each, str)]
    spellings = nearest(text, names, budget, 1)
    if not spellings and len(text) <= _LONGEST:
        spellings = get_close_matches(text, [n for n in names[:2000] if len(n) <= _LONGEST], 1, 0.3)
    hint = f" Did you mean {' or '.join(map(repr, spellings))}?" if spellings else ""
    return ValueError(f"The grammar has no symbol for the {what} {text!r}.{hint}")
