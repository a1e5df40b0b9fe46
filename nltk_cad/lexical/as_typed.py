"""``Lexicon(as_typed=True)`` uses this module to split punctuation and clitics off tokens."""

from collections.abc import Callable
from itertools import islice, pairwise
from typing import Any
from unicodedata import category

from nltk_cad.base.budget import Budget
from nltk_cad.base.text import straightened

#: The words that a token, or part of one, stands for.
Run = tuple[Any, ...]

_MAX_LENGTH = 100
_MAX_RUNS = 16
# Unicode calls these punctuation, but a sentence without them would say something else.
_MEANINGFUL = "*/\\%&#@_"


def runs_of(token: str, read: Callable[[str], list[Run]], budget: Budget) -> list[Run]:
    """Return the ways to cut `token` into parts that `read` knows, dropping unknown punctuation.

    >>> known = lambda part: [(part.lower(),)] if part.lower() in ("is", "n't", "!") else []
    >>> runs_of("(Isn't!)", known, Budget())
    [('is', "n't", '!')]
    """
    if not 0 < len(token) <= _MAX_LENGTH:
        return []
    cuts = _cuts(token)
    runs: dict[int, dict[Run, None]] = {0: {(): None}}  # by the offset at which they end
    for start, following in pairwise(cuts):
        for end in [cut for cut in cuts if cut > start] if runs.get(start) else ():
            budget.spend(64)
            parts = read(token[start:end])
            if not parts and end == following and _may_drop(token, start):
                parts = [()]
            longer = (run + part for run in runs[start] for part in parts)
            reached = runs.setdefault(end, {})
            reached.update(dict.fromkeys(islice(longer, max(_MAX_RUNS - len(reached), 0))))
    found = list(runs.get(len(token), ()))
    return [run for run in found if run] or found


def stem_of(token: str) -> str:
    """Return `token` without the punctuation that may be dropped from its two ends."""
    kept = [place for place in range(len(token)) if not _may_drop(token, place)]
    return token[kept[0] : kept[-1] + 1] if kept else token


def _cuts(token: str) -> list[int]:
    """Return where `token` may be cut: anywhere but inside a word or number, and before "n't"."""
    plain, cuts = straightened(token), [0]
    for place in range(1, len(token)):
        is_inside = all(category(each)[0] in "LMN" for each in token[place - 1 : place + 1])
        if not is_inside or plain[place : place + 3].lower() == "n't":
            cuts.append(place)
    return [*cuts, len(token)]


def _may_drop(token: str, place: int) -> bool:
    mark, before, after = token[place], token[:place][-1:], token[place + 1 : place + 2]
    if category(mark)[0] != "P" or mark in _MEANINGFUL:
        return False
    if after.isdigit():  # a sign, or part of a number
        return not (before.isdigit() or mark in "-.")
    return not (straightened(mark) == "'" and before.isalpha() and after.isalpha())
