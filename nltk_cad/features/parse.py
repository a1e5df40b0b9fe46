"""One parse with a feature grammar, from the backbone's forest to the forest with features."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from typing import TYPE_CHECKING, Any

from nltk.featstruct import SLASH, TYPE
from nltk.grammar import FeatStructNonterminal, Nonterminal, Production

from nltk_cad.base.budget import UNLIMITED
from nltk_cad.engine.kinds import NODE
from nltk_cad.features.backbone import Backbone, match_key
from nltk_cad.features.deduce import Deduction
from nltk_cad.features.general import MOST_PARTS, GeneralUnifier
from nltk_cad.features.guarded import unify
from nltk_cad.features.guide import Guide
from nltk_cad.features.plain import PlainUnifier
from nltk_cad.features.terms import DEEPEST, is_plain
from nltk_cad.forest.census import Census
from nltk_cad.forest.edges import chart_edges

if TYPE_CHECKING:
    from nltk_cad.base.budget import Budget
    from nltk_cad.engine.store import Store
    from nltk_cad.features.states import Category, Unifier
    from nltk_cad.forest.chart import Edges
    from nltk_cad.grammar.names import Name
    from nltk_cad.lexical.coded import CodedLattice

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


class Labels(Sequence[Any]):
    """The labels of some categories, each made when it is first needed."""

    def __init__(self, unifier: Unifier, categories: list[Category]) -> None:
        self._unifier = unifier
        self._categories = categories

    def __len__(self) -> int:
        return len(self._categories)

    def __getitem__(self, place: Any) -> Any:
        category = self._categories[place]
        return category.value if category.signature is None else self._unifier.label(category)


class FeatureParse:
    """The forest of a lattice under a feature grammar, with the names for its numbers.

    Only what `backbone_forest` allows is built, or everything if it is `None`.
    """

    def __init__(
        self,
        backbone: Backbone,
        lattice: CodedLattice,
        backbone_forest: Store | None,
        roots: Sequence[Name],
        instantiates: bool,
        budget: Budget,
    ) -> None:
        self.lattice = lattice
        self.roots = [as_label(root) for root in roots]
        count = backbone.rules.nonterminal_count
        tags = {u: as_label(c) for u, c in lattice.tagged.items() if lattice.unit_symbol[u] < count}
        may_be_plain = not instantiates and all(map(is_plain, tags.values()))
        guide = None
        if backbone_forest is not None:
            guide = Guide()
            guide.add(Census(backbone_forest, backbone_forest.roots, budget), budget)
        lender = backbone.derived(Unifiers, budget)
        try:
            with lender.borrowed(backbone, may_be_plain, budget) as unifier:
                self.deduction = Deduction(unifier, guide, instantiates, budget)
                words = backbone.rules.symbols
                categories = (
                    unifier.category(tags[unit]) if unit in tags else unifier.word(words[symbol])
                    for unit, symbol in enumerate(lattice.unit_symbol)
                )
                self.deduction.run(lattice, categories)
            self.store = self.deduction.store
            self.labels = Labels(unifier, self.deduction.categories)
            self._find_roots(budget)
        except RecursionError:
            raise EndlessFeaturesError(
                f"A category has grown past the limits of {DEEPEST} levels and {MOST_PARTS:,} "
                "parts. Features that grow without end cannot be parsed in any max_time."
            ) from None

    @property
    def productions(self) -> list[Production]:
        """For each state, its production."""
        productions = self.deduction.unifier.backbone.productions
        return [productions[state.rule] for state in self.deduction.states]

    def spanning(self, root: FeatStructNonterminal) -> list[int]:
        """Return the nodes of the type of `root` that span the whole input."""
        store, nodes = self.store, self.deduction.found.get((0, match_key(root)), ())
        last = self.lattice.last_point
        return [n for n in nodes if store.item_end[n] == last and store.item_kind[n] == NODE]

    def edges(self, budget: Budget) -> Edges:
        """Return NLTK's edges for all that was built."""
        store, states, unifier = self.store, self.deduction.states, self.deduction.unifier

        def rules_through(event: int, dot: int) -> list[int]:
            label = store.item_label[event]
            return [label] if states[label].category is None else []

        def tree_edge(edge: Any, span: tuple[int, int], dot: int) -> Any:
            made = unifier.edge(states[store.item_label[edge.item]], span)
            if edge.node is not None:  # as `InstantiateVarsChart` does, keeping the edge's identity
                made._lhs = self.labels[store.item_label[edge.node.item]]
            return made

        return chart_edges(store, self.lattice, self.labels, rules_through, tree_edge, budget)

    def _find_roots(self, budget: Budget) -> None:
        ranks: dict[int, int] = {}
        for rank, root in enumerate(self.roots):
            for node in self.spanning(root):
                budget.check()
                label = self.labels[self.store.item_label[node]]
                # A root with only a type, which is usual, asks only that there be no slash.
                if (len(root) == 1 and SLASH not in label) or unify(label, root) is not None:
                    ranks.setdefault(node, rank)
        self.store.roots, self.store.root_ranks = list(ranks), list(ranks.values())
