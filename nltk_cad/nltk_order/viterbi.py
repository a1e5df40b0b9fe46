"""Finds a call's most probable tree. Where trees tie, `viterbi_ties` chooses as NLTK would."""

from math import inf

from nltk.tree import ProbabilisticTree

from nltk_cad.call.call import Call
from nltk_cad.forest.derivations import AllDerivations, Derivations, Rows
from nltk_cad.forest.fold import FoldingBuilder
from nltk_cad.forest.packed import PackedForest
from nltk_cad.forest.weighted_trees import WeightedTreeBuilder
from nltk_cad.forest.weights import Weights
from nltk_cad.grammar.tables import rule_positions
from nltk_cad.nltk_order.near_ties import NearTieSemiring
from nltk_cad.nltk_order.viterbi_ties import UNDERFLOW, ViterbiTies


class MostProbable:
    """Parses the input of `call`, keeping only each item's best hyperedge and near ties."""

    def __init__(self, call: Call, weights: Weights) -> None:
        self._call = call
        self._weights = weights
        builder = FoldingBuilder(call.lattice, call.tables.rules.names, call.budget)
        self.best = builder.semiring = NearTieSemiring(builder.forest, weights, call.budget)
        self._root = max(call.sweep(builder), key=self.best.log_weight.__getitem__, default=None)

    def tree(self) -> ProbabilisticTree | None:
        if self._root is None:
            return None
        weight, near = self.best.log_weight[self._root], None
        if weight == -inf:  # every tree has probability zero, so they all tie
            near = self._call.build_forest()
        elif weight > UNDERFLOW:
            near = self.best.near_forest([self._root])
        if near is not None and near.walk(self._call.budget).is_ambiguous:
            tree = self._nltks_choice(near)
            if tree is not None:  # `None` means that all the tied trees use empty rules
                return tree
        forest = self.best.best_forest([self._root])
        derivations = Derivations(forest, self._call.budget)
        only = AllDerivations(derivations, forest.walk(self._call.budget))
        return self._tree(derivations, only.rows(self._root))

    def nltks_tree(self) -> ProbabilisticTree | None:
        """Return NLTK's tree, which empty rules or underflow can make worse than the best."""
        if self._root is None:
            return None
        underflows = self.best.log_weight[self._root] <= UNDERFLOW
        if not self._call.grammar.is_nonempty() or self.best.has_given_up or underflows:
            return self._nltks_choice(self._call.build_forest())
        return self.tree()

    def _nltks_choice(self, forest: PackedForest) -> ProbabilisticTree | None:
        budget = self._call.budget
        walk, positions = forest.walk(budget), self._call.tables.cached(rule_positions, budget)
        ties = ViterbiTies(Derivations(forest, budget), walk, self._weights, positions)
        chosen = next(filter(None, map(ties.chosen, forest.roots)), None)
        return None if chosen is None else self._tree(ties.derivations, ties.rows(chosen))

    def _tree(self, derivations: Derivations, row: Rows) -> ProbabilisticTree:
        return WeightedTreeBuilder(derivations, self._weights).trees([row])[0]
