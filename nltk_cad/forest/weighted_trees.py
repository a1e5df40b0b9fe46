"""Build trees that carry their probabilities."""

from typing import Any

from nltk.tree import ProbabilisticTree

from nltk_cad.forest.derivations import Derivations
from nltk_cad.forest.kinds import LEAF, NODE, WORD
from nltk_cad.forest.trees import TreeBuilder
from nltk_cad.forest.weights import Weights, safe_log2
from nltk_cad.nltk_private import probabilistic_tree

_SMALLEST = 1e-290  # below this a product of floats starts to lose digits


class WeightedTreeBuilder(TreeBuilder):
    """Multiplies a rule's probability by the probabilities of the children, from left to right.

    Another order would round differently, and give probabilities that are not exactly NLTK's.
    """

    def __init__(self, derivations: Derivations, weights: Weights) -> None:
        super().__init__(derivations, ProbabilisticTree)
        self._by_rule, self._by_unit = weights.by_rule, weights.by_unit
        # By row: the probability of a node or word, and its logarithm in case of underflow.
        self._products: list[float] = []
        self._log_products: list[float] = []

    def tree(self, row: int, label: Any, children: list[Any]) -> ProbabilisticTree:
        self.derivations.budget.charge_objects(3)
        while len(self._products) <= row:
            self._weigh_row(len(self._products))
        logprob = None if self._products[row] > _SMALLEST else self._log_products[row]
        return probabilistic_tree(label, children, self._products[row], logprob)

    def _weigh_row(self, row: int) -> None:
        derivations, forest = self.derivations, self.derivations.forest
        derivations.budget.spend(4)
        product, log_product = 1.0, 0.0
        if forest.item_kind[derivations.row_item[row]] in (NODE, WORD):
            analysis = derivations.row_item[derivations.row_right[row]]
            if forest.item_kind[analysis] != LEAF:
                product = self._by_rule[forest.item_label[analysis]]
            elif self._by_unit:
                product = self._by_unit[forest.item_label[analysis]]
            log_product = safe_log2(product) + sum(derivations.children(row, self._log_products))
            for factor in derivations.children(row, self._products):
                product *= factor
        self._products.append(product)
        self._log_products.append(log_product)
