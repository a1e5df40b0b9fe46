"""One parse with a feature grammar, from the backbone's forest to the forest with features."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from typing import Any

from nltk.featstruct import SLASH, TYPE
from nltk.grammar import FeatStructNonterminal, Nonterminal

from nltk_cad.base.budget import UNLIMITED, Budget
from nltk_cad.base.columns import NONE
from nltk_cad.features.backbone import Backbone, match_key
from nltk_cad.features.deduce import Deduction
from nltk_cad.features.general import MOST_PARTS, GeneralUnifier
from nltk_cad.features.guide import Guide
from nltk_cad.features.plain import PlainUnifier
from nltk_cad.features.states import Unifier
from nltk_cad.features.terms import DEEPEST, is_plain
from nltk_cad.forest.kinds import NODE
from nltk_cad.forest.packed import PackedForest
from nltk_cad.grammar.names import Name
from nltk_cad.lexical.coded import CodedLattice
from nltk_cad.nltk_private import relabel, unify
from nltk_cad.replay.edge_graph import EdgeLayout
from nltk_cad.replay.edges import EdgeTable

# A unifier that has come to hold more bytes than this is not kept for the next parse.
_KEPT_BYTES = 256 << 20


class EndlessFeaturesError(TimeoutError):
    """A parse that no `max_time` would be enough for."""


def as_label(name: Name) -> FeatStructNonterminal:
    """Return a category as given, or if it is only a name, that type with no features."""
    if isinstance(name, FeatStructNonterminal):
        return name if name.frozen() else name.copy()  # hashing it would freeze the caller's
    return FeatStructNonterminal({TYPE: name.symbol() if isinstance(name, Nonterminal) else name})


class Unifiers:
    """Lends each parse a unifier, which for a plain grammar remembers earlier parses' work."""

    def __init__(self, backbone: Any, budget: Budget) -> None:
        self._is_plain = not backbone.has_any_type
        for production in backbone.productions if self._is_plain else ():
            budget.spend(64)
            symbols = [s for s in (production.lhs(), *production.rhs()) if isinstance(s, dict)]
            if not all(map(is_plain, symbols)):
                self._is_plain = False
                break
        self._idle: list[Unifier] = []

    @contextmanager
    def borrowed(self, backbone: Backbone, may_be_plain: bool, budget: Budget) -> Iterator[Unifier]:
        """Lend a unifier. After an error it is not taken back, as it may be half updated."""
        if not (self._is_plain and may_be_plain):
            yield GeneralUnifier(backbone, budget)
            return
        try:
            unifier = self._idle.pop()
        except IndexError:
            unifier = PlainUnifier(backbone, budget)
        unifier.budget = budget
        yield unifier
        if unifier.size < _KEPT_BYTES:
            unifier.budget = UNLIMITED
            self._idle.append(unifier)


class FeatureParse:
    """The forest of a lattice under a feature grammar.

    Only what `backbone_forest` allows is built, or everything if it is `None`.
    """

    def __init__(
        self,
        backbone: Backbone,
        lattice: CodedLattice,
        backbone_forest: PackedForest | None,
        roots: Sequence[Name],
        instantiates: bool,
        budget: Budget,
    ) -> None:
        self.lattice = lattice
        self.roots = [as_label(root) for root in roots]
        count = backbone.rules.nonterminal_count
        tags = {u: as_label(c) for u, c in lattice.tagged.items() if lattice.unit_symbol[u] < count}
        may_be_plain = not instantiates and all(map(is_plain, tags.values()))
        guide = None if backbone_forest is None else Guide(backbone_forest, budget)
        lender = backbone.derived(Unifiers, budget)
        try:
            with lender.borrowed(backbone, may_be_plain, budget) as unifier:
                self.deduction = Deduction(unifier, lattice, guide, instantiates, budget)
                words = backbone.rules.symbols
                categories = (
                    unifier.category(tags[unit]) if unit in tags else unifier.word(words[symbol])
                    for unit, symbol in enumerate(lattice.unit_symbol)
                )
                self.deduction.run(categories)
            self.forest = self.deduction.forest
            self.labels = self.forest.names.labels
            ranks = self._root_ranks(budget)
        except RecursionError:
            raise EndlessFeaturesError(
                f"A category has grown past the limits of {DEEPEST} levels and {MOST_PARTS:,} "
                "parts. Features that grow without end cannot be parsed in any max_time."
            ) from None
        self.deduction.builder.finish(list(ranks))
        self.layout = EdgeLayout(False, self.deduction.overlapping, list(ranks.values()))

    def spanning(self, root: FeatStructNonterminal) -> list[int]:
        """Return the nodes of the type of `root` that span the whole input."""
        forest, nodes = self.forest, self.deduction.found.get((0, match_key(root)), ())
        last = self.lattice.last_point
        return [n for n in nodes if forest.item_end[n] == last and forest.item_kind[n] == NODE]

    def _root_ranks(self, budget: Budget) -> dict[int, int]:
        """Map each node whose trees are parses to the place of the first root that it fits."""
        ranks: dict[int, int] = {}
        for rank, root in enumerate(self.roots):
            for node in self.spanning(root):
                budget.check()
                label = self.labels[self.forest.item_label[node]]
                # A root with only a type, which is usual, asks only that there be no slash.
                if (len(root) == 1 and SLASH not in label) or unify(label, root) is not None:
                    ranks.setdefault(node, rank)
        return ranks


class FeatureEdges(EdgeTable):
    """NLTK's edges for all that a parse built."""

    def __init__(self, parse: FeatureParse, budget: Budget) -> None:
        self._parse = parse
        super().__init__(parse.forest, parse.layout, budget)

    def rules_through(self, event: int, dot: int) -> list[int]:
        """Return the state of an event, if it is incomplete."""
        label = self.forest.item_label[event]
        return [~label] if label < 0 else []

    def tree_edge(self, event: int, rule: int, node: int, span: tuple[int, int], dot: int) -> Any:
        """Return NLTK's edge."""
        deduction = self._parse.deduction
        edge = deduction.unifier.edge(deduction.state_of(event), span)
        if node != NONE:
            relabel(edge, self._parse.labels[self.forest.item_label[node]])
        return edge
