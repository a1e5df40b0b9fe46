"""Build the forest of a feature grammar, bottom up, along the backbone's forest."""

from collections.abc import Hashable, Iterable
from typing import Any

from nltk.grammar import Production
from nltk.sem.logic import unique_variable

from nltk_cad.base.budget import Budget
from nltk_cad.base.columns import NONE
from nltk_cad.features.guide import Guide
from nltk_cad.features.states import Category, State, Unifier
from nltk_cad.forest.kinds import EVENT, LEAF, NODE, WORD
from nltk_cad.forest.packed import ForestBuilder
from nltk_cad.grammar.rules import Names
from nltk_cad.lexical.coded import CodedLattice

_ITEM_BYTES = 300


class Labels:
    """The labels of some categories, each made when it is first needed."""

    def __init__(self, unifier: Unifier, categories: list[Category]) -> None:
        self._unifier = unifier
        self._categories = categories

    def __getitem__(self, place: int) -> Any:
        category = self._categories[place]
        return category.value if category.signature is None else self._unifier.label(category)


class Deduction:
    """One parse. The symbols of its forest are `categories`, and the rules are `states`.

    With no `guide`, it builds all that `FeatureChartParser` does. If it `instantiates`, it does
    as `InstantiateVarsChart` does: a variable ``@x`` becomes a new one in each complete edge,
    and such an edge keeps only its first list of children.
    """

    def __init__(
        self,
        unifier: Unifier,
        lattice: CodedLattice,
        guide: Guide | None,
        instantiates: bool,
        budget: Budget,
    ) -> None:
        self.categories: list[Category] = []
        self.states: list[State] = []
        self._productions: list[Production] = []
        names = Names(Labels(unifier, self.categories), self._productions)
        self.builder = ForestBuilder(lattice, names, budget)
        self.forest = self.builder.forest
        #: See `EdgeLayout`.
        self.overlapping: set[int] = set()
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

    def run(self, categories: Iterable[Category]) -> None:
        """Deduce all that follows from the units of the lattice, whose `categories` are given."""
        lattice = self.forest.lattice
        for unit, category in enumerate(categories):
            self._budget.spend(8)
            start, end = lattice.unit_start[unit], lattice.unit_end[unit]
            self._add_analysis(category, self.builder.add_item(LEAF, unit, start, end))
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
            if self.forest.item_kind[item] == EVENT:
                self._take_event(item)
            else:
                self._begin_rules(item)
                self._take_node(item)

    def allows(self, rule: int, dot: int, start: int, end: int) -> bool:
        """Tell whether the backbone has room for the first `dot` symbols of `rule` on a span."""
        return self._guide is None or self._guide.allows(self._skeletons[rule], dot, start, end)

    def state_of(self, event: int) -> State:
        """Return the state of an event."""
        label = self.forest.item_label[event]
        return self.states[label if label >= 0 else ~label]

    def _begin_rules(self, node: int) -> None:
        forest = self.forest
        category = self.categories[forest.item_label[node]]
        start, end = forest.item_start[node], forest.item_end[node]
        begun = set()  # two rules can come to the same state
        for place, rule in self.unifier.candidates(category):
            self._budget.spend(4)
            if self.allows(rule, 1, start, end):
                state = self.unifier.begin(category, place, rule)
                if state is not None and state.identity not in begun:
                    begun.add(state.identity)
                    self._link(self._event(state, start, end), NONE, node)

    def _take_node(self, node: int) -> None:
        category = self.categories[self.forest.item_label[node]]
        meeting = self.forest.item_start[node], category.key
        self.found.setdefault(meeting, []).append(node)
        for event in self.waiting.get(meeting, ()):
            self._fuse(event, node)

    def _take_event(self, event: int) -> None:
        state = self.state_of(event)
        meeting = self.forest.item_end[event], state.wants
        self.waiting.setdefault(meeting, []).append(event)
        for node in self.found.get(meeting, ()):
            self._fuse(event, node)

    def _fuse(self, left: int, node: int) -> None:
        forest = self.forest
        self._budget.spend(4)
        state = self.state_of(left)
        after = self.unifier.advance(state, self.categories[forest.item_label[node]])
        start, end = forest.item_start[left], forest.item_end[node]
        if after is not None and self.allows(state.rule, state.dot + 1, start, end):
            event = self._event(after, start, end)
            link = forest.first_link[event]
            if link != NONE:
                other = self.state_of(forest.link_left[link])
                if other.rule != state.rule or state.rule in self.unifier.repeated_rules:
                    self.overlapping.add(event)
            self._link(event, left, node)

    def _link(self, event: int, left: int, right: int) -> None:
        if self.forest.first_link[event] == NONE or event not in self._closed:
            self.builder.add_link(event, left, right)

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
        start, end = self.forest.item_start[analysis], self.forest.item_end[analysis]
        node = None if self._instantiates else self._items.get((category, start, end))
        if node is None:
            kind = WORD if category.signature is None else NODE
            node = self._items[category, start, end] = self._add(
                kind, category, self.categories, start, end
            )
            self._agenda.append(node)
        self.builder.add_link(node, NONE, analysis)

    def _add(self, kind: int, meaning: Any, meanings: list[Any], start: int, end: int) -> int:
        self._budget.charge(_ITEM_BYTES)
        label = self._labels.setdefault(meaning, len(meanings))
        if label == len(meanings):
            meanings.append(meaning)
            if kind == EVENT:
                self._productions.append(self.unifier.backbone.productions[meaning.rule])
        if kind == EVENT and meaning.category is None:
            label = ~label
        return self.builder.add_item(kind, label, start, end)
