"""`nltk.featstruct.unify`, kept from the one way in which it never returns.

It notes which structure has been merged into which, and later follows those notes. If variables
bring two structures together and then together again the other way round, the notes form a loop.
"""

from __future__ import annotations

from collections.abc import Callable
from types import FunctionType
from typing import Any

from nltk import featstruct


class _Merges(dict[int, Any]):
    """By a structure's id, the one that it was merged into. Ignores a note that closes a loop."""

    def __setitem__(self, merged: int, survivor: Any) -> None:
        reached = survivor
        while id(reached) != merged and id(reached) in self:
            reached = self[id(reached)]
        if id(reached) != merged:
            super().__setitem__(merged, survivor)


def _merge(first: Any, second: Any, bindings: Any, notes: dict[int, Any], *options: Any) -> Any:
    merges = _Merges()
    result = featstruct._destructively_unify(first, second, bindings, merges, *options)
    notes.update(merges)
    return result


#: A second function with the code of NLTK's, which merges through ours. NLTK's own is unchanged.
unify: Callable[..., Any] = FunctionType(
    featstruct.unify.__code__,
    {**vars(featstruct), "_destructively_unify": _merge},
    argdefs=featstruct.unify.__defaults__,
)
