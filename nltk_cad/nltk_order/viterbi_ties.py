"""Which of several trees that all but tie `ViterbiParser` gives. Its rounding decides.

For each span, shortest first, it goes round the rules in the grammar's order, and tries each with
the shortest first child first. It multiplies the rule's probability by the children's from left to
right, and replaces a tree only by a strictly more probable one. A round sees only the trees of the
rounds before. Doing the same over the analyses that are nearly the best gives the same choice.
"""

from typing import Any

from nltk_cad.base.columns import NONE
from nltk_cad.base.graphs import Walk
from nltk_cad.base.recursion import Recursion, trampoline
from nltk_cad.forest.derivations import NOTHING, Derivations, Selection, Selector
from nltk_cad.forest.kinds import LEAF, NODE, WORD
from nltk_cad.forest.weights import Weights

#: NLTK multiplies probabilities. Its rounding may swap two whose logarithms differ by less.
NEAR = 1e-8
#: Below this logarithm NLTK's products lose digits, and soon become zero.
UNDERFLOW = -1000.0


class ScoredDerivation:
    """A derivation of `item` from two others, with its product and where its children end.

    Its parts are places in a list, as freeing a long chain of objects would overflow the stack.
    """

    def __init__(
        self, item: int, left: int, right: int, product: float, ends: tuple[int, ...]
    ) -> None:
        self.number = NONE
        self.item = item
        self.left = left
        self.right = right
        self.product = product
        self.ends = ends


class ViterbiTies(Selector):
    """Selects ``(item, number)`` . Like NLTK, it makes no use of empty rules."""

    def __init__(
        self, derivations: Derivations, walk: Walk, weights: Weights, positions: list[list[int]]
    ) -> None:
        Selector.__init__(self, derivations)
        self._forest = derivations.forest
        self._weights = weights
        self._positions = positions  # see `rule_positions`
        self._best: dict[int, ScoredDerivation] = {}  # by node
        # By event and a rule's probability, the first way to reach each product.
        self._prefixes: dict[tuple[int, float], dict[float, ScoredDerivation]] = {}
        self._kept: list[ScoredDerivation] = []
        self._settle_all(walk)

    def chosen(self, node: int) -> Selection | None:
        """Return the derivation of `node` that NLTK keeps, if it finds one."""
        return (node, self._best[node].number) if node in self._best else None

    def parts(self, selection: Selection) -> list[tuple[Selection, Selection]]:
        """Return the parts of a derivation."""
        way = self._kept[selection[1]]
        return (
            [] if way.right == NONE else [(self._selection(way.left), self._selection(way.right))]
        )

    def _selection(self, number: int) -> Selection:
        return NOTHING if number == NONE else (self._kept[number].item, number)

    def _keep(self, way: ScoredDerivation) -> ScoredDerivation:
        self.derivations.budget.charge_objects(2)
        way.number = len(self._kept)
        self._kept.append(way)
        return way

    def _settle_all(self, walk: Walk) -> None:
        forest = self._forest
        spans: dict[tuple[int, int], list[int]] = {}
        for place in range(walk.size):
            item = walk.order[place]
            start = forest.item_start[item]
            if forest.item_kind[item] in (NODE, WORD) and start < forest.item_end[item]:
                spans.setdefault((forest.item_end[item] - start, start), []).append(item)
        for span in sorted(spans):
            self._settle(spans[span])

    def _settle(self, nodes: list[int]) -> None:
        """Find the best way to make each of the nodes of one span."""
        forest, probs, analyses = self._forest, self._weights.by_unit, []
        for node in nodes:
            for _, analysis in forest.hyperedges(node):
                label = forest.item_label[analysis]
                if forest.item_kind[analysis] == LEAF:
                    product = probs[label] if probs else 1.0
                    self._offer(
                        node, self._keep(ScoredDerivation(analysis, NONE, NONE, product, ()))
                    )
                else:  # a less probable copy of a rule can tie, as when a child's product is zero
                    for place in self._positions[label]:
                        analyses.append((place, node, analysis, self._weights.by_production[place]))
        analyses.sort()
        while analyses:
            offers = [(node, self._best_list(event, prob)) for _, node, event, prob in analyses]
            is_changed = False
            for node, way in offers:
                is_changed = (way is not None and self._offer(node, way)) or is_changed
            # Only a unary rule can gain from another round.
            analyses = [each for each in analyses if is_changed and self._is_unary(each[2])]

    def _is_unary(self, event: int) -> bool:
        return self._forest.left_part[self._forest.first_hyperedge[event]] == NONE

    def _offer(self, node: int, analysis: ScoredDerivation) -> bool:
        rival = self._best.get(node)
        if rival is not None and rival.product >= analysis.product:
            return False
        self._best[node] = self._keep(
            ScoredDerivation(node, NONE, analysis.number, analysis.product, ())
        )
        return True

    def _best_list(self, event: int, probability: float) -> ScoredDerivation | None:
        ways = trampoline(self._ways(event, min(probability, self._weights.ceiling)))
        return ways[max(ways)] if ways else None

    def _ways(self, event: int, probability: float) -> Recursion[dict[float, ScoredDerivation]]:
        """Return the first way to reach each product. A lesser one may yet round to the same."""
        ways: dict[float, ScoredDerivation] = {}
        for left, right in self._forest.hyperedges(event):
            if right not in self._best:  # it is empty, or is of this span and not yet made
                continue
            lefts: Any = {probability: None}
            if left != NONE:
                lefts = self._prefixes.get((left, probability))
                if lefts is None:
                    lefts = self._prefixes[left, probability] = yield self._ways(left, probability)
            self._extend(event, lefts, self._best[right], ways)
        for way in ways.values():
            self._keep(way)
        return ways

    def _extend(
        self,
        event: int,
        lefts: dict[float, Any],
        right: ScoredDerivation,
        ways: dict[float, ScoredDerivation],
    ) -> None:
        self.derivations.budget.spend(8)
        for before, left in lefts.items():
            product, end = before * right.product, self._forest.item_end[right.item]
            ends = (end,) if left is None else (*left.ends, end)
            rival = ways.get(product)
            if rival is None or ends < rival.ends:
                ways[product] = ScoredDerivation(
                    event, NONE if left is None else left.number, right.number, product, ends
                )
