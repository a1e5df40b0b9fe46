"""Uses the backbone's forest to rule out edges that are in no parse, before any unification."""

from nltk_cad.base.budget import Budget
from nltk_cad.forest.kinds import NODE, WORD
from nltk_cad.forest.packed import ForestBuilder, PackedForest

# A forest with more hyperedges than this for each unit rules out too little for what it costs.
# Parsing the backbone can take cubic time where parsing with the features takes linear time.
_MAX_HYPEREDGES_PER_UNIT = 256


class TooAmbiguousError(Exception):
    """The backbone's forest is not worth building."""


class BackboneBuilder(ForestBuilder):
    """Builds the backbone's forest, or raises `TooAmbiguousError`."""

    def close_span(self) -> None:
        if self.forest.hyperedge_count // _MAX_HYPEREDGES_PER_UNIT > self.forest.lattice.unit_count:
            raise TooAmbiguousError


class BackboneFilter:
    """The spans of the nodes and words that are in some parse of the backbone."""

    def __init__(self, forest: PackedForest, budget: Budget) -> None:
        self._points = forest.lattice.last_point + 1
        self._ends: dict[int, _Ends] = {}  # where the nodes end, by their symbol and start
        self._read(forest, budget)

    def allows(self, skeleton: tuple[int, ...], dot: int, start: int, end: int) -> bool:
        """Tell whether the first `dot` symbols of a rule, over a span, may be in a parse."""
        ends = self._ends.get(self._key(skeleton[0], start))
        if ends is None or ends.furthest < end:
            return False
        if dot + 1 == len(skeleton):
            return end in ends.all
        return self._key(skeleton[dot + 1], end) in self._ends

    def _read(self, forest: PackedForest, budget: Budget) -> None:
        walk = forest.walk(budget)
        for step in range(walk.size):
            item = walk.order[step]
            budget.spend(1)
            if forest.item_kind[item] in (NODE, WORD):
                budget.charge_objects(1)
                key = self._key(forest.item_label[item], forest.item_start[item])
                ends = self._ends.get(key)
                if ends is None:
                    ends = self._ends[key] = _Ends()
                ends.all.add(forest.item_end[item])
                ends.furthest = max(ends.furthest, forest.item_end[item])

    def _key(self, symbol: int, start: int) -> int:
        return symbol * self._points + start


class _Ends:
    def __init__(self) -> None:
        self.all: set[int] = set()
        self.furthest = 0
