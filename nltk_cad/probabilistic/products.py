"""Trees that carry their probabilities."""

from typing import Any

from nltk.tree import ProbabilisticTree

from nltk_cad.forest.choice import Derivations
from nltk_cad.forest.kinds import LEAF
from nltk_cad.forest.trees import TreeBuilder
from nltk_cad.probabilistic.weights import RuleWeights, weight_of

_TREE_BYTES = 500
_SMALLEST = 1e-290  # below this a product of floats starts to lose digits


class ProbabilisticTreeBuilder(TreeBuilder):
    """Multiplies as NLTK does: a rule's probability by its children's, from left to right."""

    def __init__(self, derivations: Derivations, weights: RuleWeights) -> None:
        super().__init__(derivations, ProbabilisticTree)
        self._probabilities = weights.probability
        self._measures: dict[int, tuple[float, float]] = {}  # by row, a probability and its weight

    def tree(self, row: int, label: Any, children: list[Any]) -> ProbabilisticTree:
        """Return the tree of a node's row."""
        self.derivations.budget.spend(64)
        self.derivations.budget.charge(_TREE_BYTES)
        probability, weight = self._measure(row)
        if probability > _SMALLEST:
            return ProbabilisticTree(label, children, prob=probability)
        return ProbabilisticTree(label, children, logprob=weight)

    def _measure(self, row: int) -> tuple[float, float]:
        """Measure a node or word. Its children that are trees have been measured already."""
        if row not in self._measures:
            derivations, forest = self.derivations, self.derivations.forest
            analysis = derivations.row_item[derivations.row_right[row]]
            label, unit_prob = forest.item_label[analysis], forest.lattice.unit_prob
            if forest.item_kind[analysis] == LEAF:
                probability, children = unit_prob[label] if unit_prob else 1.0, []
            else:
                probability = self._probabilities[label]
                children = derivations.children(row, range(row))
            weight = weight_of(probability)
            for factor, term in map(self._measure, children):
                probability, weight = probability * factor, weight + term
            self._measures[row] = probability, weight
        return self._measures[row]
