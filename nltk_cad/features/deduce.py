"""Build the forest of a feature grammar, bottom up, along the backbone's forest."""

from __future__ import annotations

from collections.abc import Hashable, Iterable
from typing import TYPE_CHECKING, Any

from nltk.sem.logic import unique_variable

from nltk_cad.base.columns import NONE
from nltk_cad.engine.kinds import EVENT, LEAF, NODE, WORD
from nltk_cad.engine.store import Store

if TYPE_CHECKING:
    from nltk_cad.base.budget import Budget
    from nltk_cad.features.guide import Guide
    from nltk_cad.features.states import Category, State, Unifier
    from nltk_cad.lexical.coded import CodedLattice

_ITEM_BYTES = 300


class Deduction:
    """One parse. In its `store`, a label is a place in `categories` or in `states`.

    With no `guide`, it builds all that `FeatureChartParser` does. If it `instantiates`, it does
    as `InstantiateVarsChart` does: a variable ``@x`` becomes a new one in each complete edge,
    and such an edge keeps only its first list of children.
    """

    def __init__(
        self, unifier: Unifier, guide: Guide | None, instantiates: bool, budget: Budget
    ) -> None:
        self.store = Store(256, budget)
        self.store.shares_prefixes = False
        self.categories: list[Category] = []
        self.states: list[State] = []
        self.unifier = unifier
        self._skeletons = unifier.backbone.skeletons
        self._guide = guide
        self._instantiates = instantiates
        self._budget = budget
        self._labels: dict[Category | State, int] = {}
        self._items: dict[tuple[Any, int, int], int] = {}
        self._closed: set[int] = set()  # the events that were instantiated
        self._agenda: list[int] = []
        #: By point and `match_key`, the nodes that begin there and the events that want them.
        self.found: dict[tuple[int, Hashable], list[int]] = {}
        self.waiting: dict[tuple[int, Hashable], list[int]] = {}

    def run(self, lattice: CodedLattice, categories: Iterable[Category]) -> None:
        """Deduce all that follows from the units of `lattice`, whose `categories` are given."""
        for unit, category in enumerate(categories):
            self._budget.spend(8)
            start, end = lattice.unit_start[unit], lattice.unit_end[unit]
            self._add_analysis(category, self.store.add_item(LEAF, unit, start, end))
        for rule in self.unifier.backbone.empty_rules:
            state = self.unifier.initial(rule)
            for point in range(lattice.last_point + 1):
                self._budget.spend(8)
                if self.allows(state.rule, 0, point, point):
                    self._event(state, point, point)
        self._agenda.reverse()
        while self._agenda:
            item = self._agenda.pop()
            self._budget.spend(8)
            if self.store.item_kind[item] == EVENT:
                self._take_event(item)
            else:
                self._begin_rules(item)
                self._take_node(item)

    def allows(self, rule: int, dot: int, start: int, end: int) -> bool:
        """Tell whether the backbone has room for the first `dot` symbols of `rule` on a span."""
        return self._guide is None or self._guide.allows(self._skeletons[rule], dot, start, end)

    def _begin_rules(self, node: int) -> None:
        store = self.store
        category = self.categories[store.item_label[node]]
        start, end = store.item_start[node], store.item_end[node]
        begun = set()  # two rules can come to the same state
        for place, rule in self.unifier.candidates(category):
            self._budget.spend(4)
            if self.allows(rule, 1, start, end):
                state = self.unifier.begin(category, place, rule)
                if state is not None and state.identity not in begun:
                    begun.add(state.identity)
                    self._link(self._event(state, start, end), NONE, node)

    def _take_node(self, node: int) -> None:
        category = self.categories[self.store.item_label[node]]
        meeting = self.store.item_start[node], category.key
        self.found.setdefault(meeting, []).append(node)
        for event in self.waiting.get(meeting, ()):
            self._fuse(event, node)

    def _take_event(self, event: int) -> None:
        state = self.states[self.store.item_label[event]]
        meeting = self.store.item_end[event], state.wants
        self.waiting.setdefault(meeting, []).append(event)
        for node in self.found.get(meeting, ()):
            self._fuse(event, node)

    def _fuse(self, left: int, node: int) -> None:
        store = self.store
        self._budget.spend(4)
        state = self.states[store.item_label[left]]
        after = self.unifier.advance(state, self.categories[store.item_label[node]])
        start, end = store.item_start[left], store.item_end[node]
        if after is not None and self.allows(state.rule, state.dot + 1, start, end):
            event = self._event(after, start, end)
            link = store.item_link[event]
            if link != NONE:
                other = self.states[store.item_label[store.link_left[link]]]
                if other.rule != state.rule or state.rule in self.unifier.twins:
                    store.overlapping.add(event)
            self._link(event, left, node)

    def _link(self, event: int, left: int, right: int) -> None:
        if self.store.item_link[event] == NONE or event not in self._closed:
            self.store.add_link(event, left, right)

    def _event(self, state: State, start: int, end: int) -> int:
        """Return the event of a state over a span, following it up if it is new."""
        event = self._items.get((state.identity, start, end))
        if event is None:
            event = self._items[state.identity, start, end] = self._add(
                EVENT, state, self.states, start, end
            )
            if state.category is None:
                self._agenda.append(event)
            elif self._instantiates:
                self._add_analysis(self._instance(state.category, event), event)
            else:
                self._add_analysis(state.category, event)
        return event

    def _instance(self, category: Category, event: int) -> Category:
        label = self.unifier.label(category)
        marked = sorted([each for each in label.variables() if each.name.startswith("@")])
        if not marked:
            return category
        self._closed.add(event)
        bindings = {variable: unique_variable() for variable in marked}
        return self.unifier.category(label.substitute_bindings(bindings))

    def _add_analysis(self, category: Category, analysis: int) -> None:
        start, end = self.store.item_start[analysis], self.store.item_end[analysis]
        node = None if self._instantiates else self._items.get((category, start, end))
        if node is None:
            kind = WORD if category.signature is None else NODE
            node = self._items[category, start, end] = self._add(
                kind, category, self.categories, start, end
            )
            self._agenda.append(node)
        self.store.add_link(node, NONE, analysis)

    def _add(self, kind: int, meaning: Any, meanings: list[Any], start: int, end: int) -> int:
        self._budget.charge(_ITEM_BYTES)
        label = self._labels.setdefault(meaning, len(meanings))
        if label == len(meanings):
            meanings.append(meaning)
        return self.store.add_item(kind, label, start, end)
