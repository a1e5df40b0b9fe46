"""One parse with a feature grammar, from the backbone's forest to the forest with features."""

from collections.abc import Sequence
from enum import Enum, auto
from typing import Any

from nltk.grammar import FeatStructNonterminal

from nltk_cad.base.budget import Budget
from nltk_cad.features.backbone import Backbone, as_label, match_key
from nltk_cad.features.chart.backbone_filter import BackboneFilter
from nltk_cad.features.chart.bottom_up import BottomUpParser
from nltk_cad.features.chart.items import FeatureNode, UnificationChart
from nltk_cad.features.errors import TOO_DEEP, EndlessFeaturesError
from nltk_cad.features.unification.shapes import SLASH_NAME
from nltk_cad.features.unification.states import Category
from nltk_cad.features.unification.unifier import CompiledFeatureGrammar, Unifier
from nltk_cad.grammar.symbols import Name
from nltk_cad.lexical.encoded import EncodedLattice
from nltk_cad.nltk_order.feature_agenda import FeatureAgenda
from nltk_cad.nltk_order.strategies import DEFAULT, Strategy


class Wanted(Enum):
    """How much of a parse its caller will look at."""

    TREES = auto()
    #: Also the steps that lead nowhere, from left to right.
    STEPS = auto()
    #: NLTK's chart.
    EDGES = auto()


class FeatureParse:
    """The forest of a lattice under a feature grammar, with what is `wanted` of it."""

    def __init__(
        self,
        backbone: Backbone,
        lattice: EncodedLattice,
        backbone_filter: BackboneFilter | None,
        roots: Sequence[Name],
        strategy: Strategy,
        instantiates: bool,
        wanted: Wanted,
        budget: Budget,
    ) -> None:
        self.lattice = lattice
        self.roots = [as_label(root) for root in roots]
        unifier = Unifier(backbone.cached(CompiledFeatureGrammar, budget), budget)
        try:
            categories = _categories(backbone, lattice, unifier)
            chart: Any = None
            if strategy == DEFAULT and not instantiates and wanted is not Wanted.EDGES:
                chart = BottomUpParser(
                    unifier, lattice, backbone_filter, wanted is Wanted.TREES, budget
                )
            if chart is None or not chart.run(categories):
                unifier.substitution.restart()
                chart = FeatureAgenda(
                    unifier, lattice, backbone_filter, strategy, instantiates, budget
                )
                chart.run(categories, unifier.category(self.roots[0]))
            self.chart: UnificationChart = chart
            ranks = self._root_ranks()
        except RecursionError:
            raise EndlessFeaturesError(TOO_DEEP) from None
        self.layout = chart.layout(list(ranks), list(ranks.values()))
        self.forest = chart.builder.finish([node.item for node in ranks])

    def spanning(self, root: FeatStructNonterminal) -> list[FeatureNode]:
        """Return the nodes of the type of `root` that span the whole input."""
        key, last, found = match_key(root), self.lattice.last_point, []
        for node in self.chart.nodes:
            if node.start == 0 and node.end == last and node.category.key == key:
                found.append(node)
        return found

    def _root_ranks(self) -> dict[FeatureNode, int]:
        """Map each node whose trees are parses to the place of the first root that it fits."""
        ranks: dict[FeatureNode, int] = {}
        unifier = self.chart.unifier
        for rank, root in enumerate(self.roots):
            for node in self.spanning(root):
                # A root with only a type, which is usual, asks only that there be no slash.
                fits = len(root) == 1 and node.category.symbol.get(SLASH_NAME) is None
                if fits or unifier.clash(unifier.state_expecting(root), node.category) is None:
                    ranks.setdefault(node, rank)
        return ranks


def _categories(backbone: Backbone, lattice: EncodedLattice, unifier: Unifier) -> list[Category]:
    """Return the category of each unit."""
    categories, symbols, count = [], backbone.rules.symbols, backbone.rules.nonterminal_count
    for unit in range(lattice.unit_count):
        symbol = lattice.unit_symbol[unit]
        if symbol < count:
            categories.append(unifier.category(as_label(lattice.tagged[unit])))
        else:
            categories.append(unifier.word(symbols[symbol]))
    return categories
