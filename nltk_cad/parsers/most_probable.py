"""The most probable tree of a call, and of several that tie the one that `ViterbiParser` gives."""

from math import inf

from nltk.tree import ProbabilisticTree

from nltk_cad.call import Call
from nltk_cad.forest.choice import Choice, Derivations, Oldest, Selection
from nltk_cad.forest.fold import FoldingBuilder
from nltk_cad.forest.packed import PackedForest
from nltk_cad.probabilistic.products import ProbabilisticTreeBuilder
from nltk_cad.probabilistic.semirings import NearBest
from nltk_cad.probabilistic.ties import Ties
from nltk_cad.probabilistic.weights import UNDERFLOW, RuleWeights


class MostProbable:
    """Parses, keeping of each item only its `best` links."""

    def __init__(self, call: Call) -> None:
        self._call = call
        self._weights = call.tables.derived(RuleWeights, call.budget)
        builder = FoldingBuilder(call.lattice, call.tables.rules.names, call.budget)
        self.best = builder.semiring = NearBest(builder.forest, self._weights.best, call.budget)
        self._root = max(call.sweep(builder), key=self.best.item_weight.__getitem__, default=None)

    def tree(self) -> ProbabilisticTree | None:
        """Return the most probable tree, if there is a tree."""
        if self._root is None:
            return None
        weight, tied = self.best.item_weight[self._root], None
        if weight == -inf:  # so all the trees tie
            tied = self._nltks_choice(self._call.swept())
        elif weight > UNDERFLOW and (near := self.best.near_forest([self._root])) is not None:
            tied = self._nltks_choice(near)
        if tied is not None:
            return tied
        derivations = Derivations(self.best.best_forest([self._root]), self._call.budget)
        return self._tree(Oldest(derivations), (self._root,))

    def nltks_tree(self, has_empty_rules: bool) -> ProbabilisticTree | None:
        """Return NLTK's tree even if that is not the best, as with empty rules or underflow."""
        if self._root is None:
            return None
        if has_empty_rules or self.best.gives_up or self.best.item_weight[self._root] <= UNDERFLOW:
            return self._nltks_choice(self._call.swept())
        return self.tree()

    def _nltks_choice(self, forest: PackedForest) -> ProbabilisticTree | None:
        budget = self._call.budget
        ties = Ties(Derivations(forest, budget), forest.walk(budget), self._weights)
        chosen = next(filter(None, map(ties.chosen, forest.roots)), None)
        return None if chosen is None else self._tree(ties, chosen)

    def _tree(self, choice: Choice, selection: Selection) -> ProbabilisticTree:
        builder = ProbabilisticTreeBuilder(choice.derivations, self._weights)
        return builder.trees([choice.rows(selection)])[0]
