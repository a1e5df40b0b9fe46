"""Finds which of several nearly tied trees `ViterbiParser` gives, by repeating its arithmetic.

For each span, shortest first, NLTK makes rounds over the rules in the grammar's order, and tries
the shortest first child first. NLTK multiplies a rule's probability by the children's from left to
right, and replaces a tree only by a strictly more probable tree. A round sees only the trees of
earlier rounds. The same procedure over just the nearly best analyses makes the same choice.
"""

from typing import Any

from nltk_cad.base.columns import NONE
from nltk_cad.base.graphs import Walk
from nltk_cad.base.recursion import Recursion, trampoline
from nltk_cad.forest.derivations import NOTHING, Derivations, Selection, Selector
from nltk_cad.forest.kinds import LEAF, NODE, WORD
from nltk_cad.forest.weights import Weights

#: NLTK's rounding may swap two probabilities whose logarithms differ by less than this.
TIE_MARGIN = 1e-8
#: Below this logarithm NLTK's products lose digits, and soon become zero.
UNDERFLOW = -1000.0


class ScoredDerivation:
    """A derivation of `item`, with its product of probabilities and the ends of its children.

    The parts are indexes in a list, as freeing a long chain of objects would overflow the C stack.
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
    """Selects ``(item, number of a derivation)``. Like NLTK, this search ignores empty rules."""

    def __init__(
        self, derivations: Derivations, walk: Walk, weights: Weights, positions: list[list[int]]
    ) -> None:
        Selector.__init__(self, derivations)
        self._forest = derivations.forest
        self._weights = weights
        self._positions = positions  # see `rule_positions`
        self._best: dict[int, ScoredDerivation] = {}  # by node
        # The results of `_products`, by event and probability of the rule.
        self._prefixes: dict[tuple[int, float], dict[float, ScoredDerivation]] = {}
        self._kept: list[ScoredDerivation] = []
        self._choose_all(walk)

    def chosen(self, node: int) -> Selection | None:
        """Return the derivation of `node` that NLTK keeps, if it finds one."""
        return (node, self._best[node].number) if node in self._best else None

    def parts(self, selection: Selection) -> list[tuple[Selection, Selection]]:
        scored = self._kept[selection[1]]
        parts = self._selection(scored.left), self._selection(scored.right)
        return [] if scored.right == NONE else [parts]

    def _selection(self, number: int) -> Selection:
        return NOTHING if number == NONE else (self._kept[number].item, number)

    def _keep(self, scored: ScoredDerivation) -> ScoredDerivation:
        self.derivations.budget.charge_objects(2)
        scored.number = len(self._kept)
        self._kept.append(scored)
        return scored

    def _choose_all(self, walk: Walk) -> None:
        forest = self._forest
        spans: dict[tuple[int, int], list[int]] = {}
        for place in range(walk.size):
            item = walk.order[place]
            start = forest.item_start[item]
            if forest.item_kind[item] in (NODE, WORD) and start < forest.item_end[item]:
                spans.setdefault((forest.item_end[item] - start, start), []).append(item)
        for span in sorted(spans):
            self._choose_in_span(spans[span])

    def _choose_in_span(self, nodes: list[int]) -> None:
        """Find NLTK's derivation of each of the nodes of one span."""
        forest, probs, analyses = self._forest, self._weights.by_unit, []
        for node in nodes:
            for _, analysis in forest.hyperedges(node):
                label = forest.item_label[analysis]
                if forest.item_kind[analysis] == LEAF:
                    product = probs[label] if probs else 1.0
                    leaf = ScoredDerivation(analysis, NONE, NONE, product, ())
                    self._offer(node, self._keep(leaf))
                else:  # a less probable copy of a rule can tie, as when a child's product is zero
                    for place in self._positions[label]:
                        analyses.append((place, node, analysis, self._weights.by_production[place]))
        analyses.sort()
        while analyses:
            offers = [(node, self._best_of(event, prob)) for _, node, event, prob in analyses]
            is_changed = False
            for node, scored in offers:
                is_changed = (scored is not None and self._offer(node, scored)) or is_changed
            # Only a unary rule can gain from another round.
            analyses = [each for each in analyses if is_changed and self._is_unary(each[2])]

    def _is_unary(self, event: int) -> bool:
        return self._forest.left_part[self._forest.first_hyperedge[event]] == NONE

    def _offer(self, node: int, analysis: ScoredDerivation) -> bool:
        rival = self._best.get(node)
        if rival is not None and rival.product >= analysis.product:
            return False
        scored = ScoredDerivation(node, NONE, analysis.number, analysis.product, ())
        self._best[node] = self._keep(scored)
        return True

    def _best_of(self, event: int, prob: float) -> ScoredDerivation | None:
        found = trampoline(self._products(event, min(prob, self._weights.ceiling)))
        return found[max(found)] if found else None

    def _products(self, event: int, prob: float) -> Recursion[dict[float, ScoredDerivation]]:
        """Return the first derivation for each product. Rounding may let a smaller one catch up."""
        found: dict[float, ScoredDerivation] = {}
        for left, right in self._forest.hyperedges(event):
            if right not in self._best:  # an empty node, or a node of this span not yet derived
                continue
            lefts: Any = {prob: None}
            if left != NONE:
                lefts = self._prefixes.get((left, prob))
                if lefts is None:
                    lefts = self._prefixes[left, prob] = yield self._products(left, prob)
            self._extend(event, lefts, self._best[right], found)
        for scored in found.values():
            self._keep(scored)
        return found

    def _extend(
        self, event: int, lefts: dict[float, Any], right: ScoredDerivation, found: dict[float, Any]
    ) -> None:
        self.derivations.budget.spend(8)
        for before, left in lefts.items():
            product, end = before * right.product, self._forest.item_end[right.item]
            ends = (end,) if left is None else (*left.ends, end)
            rival = found.get(product)
            if rival is None or ends < rival.ends:
                number = NONE if left is None else left.number
                found[product] = ScoredDerivation(event, number, right.number, product, ends)
