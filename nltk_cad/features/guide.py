"""What survives in the backbone's forest, which is all that is worth unifying."""

from __future__ import annotations

from typing import TYPE_CHECKING

from nltk_cad.engine.kinds import NODE, WORD

if TYPE_CHECKING:
    from nltk_cad.base.budget import Budget
    from nltk_cad.forest.census import Census


class Guide:
    """The useful nodes of a backbone's forest."""

    def __init__(self) -> None:
        self._ends: dict[tuple[int, int], set[int]] = {}  # by symbol and start
        self._furthest: dict[tuple[int, int], int] = {}

    def add(self, census: Census, budget: Budget) -> None:
        """Add the nodes of `census`. It is a step of its own, like `Replay.add`."""
        store = census.store
        for item in census.items:
            budget.spend(1)
            if store.item_kind[item] in (NODE, WORD):
                place = store.item_label[item], store.item_start[item]
                self._ends.setdefault(place, set()).add(store.item_end[item])
                self._furthest[place] = max(self._furthest.get(place, 0), store.item_end[item])

    def allows(self, skeleton: tuple[int, ...], dot: int, start: int, end: int) -> bool:
        """Tell whether the first `dot` symbols of a rule, over a span, may be in a parse."""
        place = skeleton[0], start
        if self._furthest.get(place, -1) < end:
            return False
        if dot + 1 == len(skeleton):
            return end in self._ends[place]
        return (skeleton[dot + 1], end) in self._ends
