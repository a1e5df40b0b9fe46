"""What survives in the backbone's forest, which is all that is worth unifying."""

from nltk_cad.base.budget import Budget
from nltk_cad.forest.kinds import NODE, WORD
from nltk_cad.forest.packed import PackedForest


class Guide:
    """The useful nodes of a backbone's forest."""

    def __init__(self, forest: PackedForest, budget: Budget) -> None:
        self._ends: dict[tuple[int, int], set[int]] = {}  # by symbol and start
        self._furthest: dict[tuple[int, int], int] = {}
        for item in forest.walk(budget).vertices():
            budget.spend(1)
            if forest.item_kind[item] in (NODE, WORD):
                place = forest.item_label[item], forest.item_start[item]
                self._ends.setdefault(place, set()).add(forest.item_end[item])
                self._furthest[place] = max(self._furthest.get(place, 0), forest.item_end[item])

    def allows(self, skeleton: tuple[int, ...], dot: int, start: int, end: int) -> bool:
        """Tell whether the first `dot` symbols of a rule, over a span, may be in a parse."""
        place = skeleton[0], start
        if self._furthest.get(place, -1) < end:
            return False
        if dot + 1 == len(skeleton):
            return end in self._ends[place]
        return (skeleton[dot + 1], end) in self._ends
