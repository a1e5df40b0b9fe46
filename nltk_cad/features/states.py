"""Categories and the states of rules, apart from any span, and what each does with the other.

Both are interned, and each unification is remembered, so it is done once however many spans
need it. `Unifier` keeps that memory, and its two subclasses do the unifying.
"""

from collections.abc import Hashable
from typing import Any

from nltk_cad.base.budget import Budget
from nltk_cad.features.backbone import Backbone, match_key
from nltk_cad.features.signature import Signature, clash

_UNTRIED = object()
_STATE_BYTES = 3000
_OUTCOME_BYTES = 60


class Category:
    """The label of a node, or a word."""

    def __init__(self, key: Hashable, value: Any, signature: Signature | None) -> None:
        #: Its `match_key`.
        self.key = key
        #: The unifier's own form of it.
        self.value = value
        #: None for a word.
        self.signature = signature
        #: The rules that it may begin, each with its place among those with this key.
        self.candidates: list[tuple[int, int]] | None = None
        #: The unifier's notes: its variables as renamed for each place, and its NLTK label.
        self.renamings: list[Any] = []
        self.label: Any = None


class State:
    """A rule, a dot in it and the bindings so far: one of NLTK's edges without its span."""

    def __init__(self, rule: int, dot: int, value: Any) -> None:
        self.rule = rule
        self.dot = dot
        #: The unifier's own form of it.
        self.value = value
        #: One object for all the states that NLTK takes for equal to this.
        self.identity = object()
        #: What it makes, if it is complete.
        self.category: Category | None = None
        #: Otherwise the `match_key` of its next symbol, and the signature if that is no word.
        self.wants: Hashable = None
        self.signature: Signature | None = None
        #: The unifier's note of the variables that it uses.
        self.variables: Any = None


class Unifier:
    """Steps states over categories. It serves one parse at a time."""

    def __init__(self, backbone: Backbone, budget: Budget) -> None:
        self.backbone = backbone
        #: To be set by each parse that borrows the unifier.
        self.budget = budget
        #: About how many bytes it has come to hold.
        self.size = 0
        #: The rules that are written twice. NLTK gives each copy's variables other names.
        self.repeated_rules: set[int] = set()
        # What has been tried, by category and place, and by state and category. In the states and
        # categories themselves it would tie them in cycles, which only a full collection frees.
        self._beginnings: dict[Category, dict[int, State | None]] = {}
        self._outcomes: dict[State, dict[Category, State | None]] = {}
        self._words: dict[Any, Category] = {}
        self._initial: dict[int, State] = {}

    def word(self, word: Any) -> Category:
        """Return the category of a word."""
        if word not in self._words:
            self._words[word] = Category(match_key(word), word, None)
        return self._words[word]

    def initial(self, rule: int) -> State:
        """Return the state of a rule with nothing matched. Equal rules have the same one."""
        state = self._initial.get(rule)
        if state is None:
            self.budget.spend(256)
            state = self._initial[rule] = self.make_initial(rule)
            if state.rule != rule:
                self.repeated_rules.add(state.rule)
        return state

    def candidates(self, category: Category) -> list[tuple[int, int]]:
        """Return the rules whose first symbol does not plainly clash, with their places."""
        if category.candidates is None:
            rules = self.backbone.rules_by_first.get(category.key, [])
            self.budget.spend(8 * len(rules))
            found = []
            for place, rule in enumerate(rules):
                if self._may_unify(self.initial(rule), category):
                    found.append((place, rule))
            category.candidates = found
        return category.candidates

    def begin(self, category: Category, place: int, rule: int) -> State | None:
        """Return the state of a candidate rule after `category`, or `None` if they clash."""
        beginnings = self._beginnings.get(category)
        if beginnings is None:
            beginnings = self._beginnings[category] = {}
        if place not in beginnings:
            self.budget.spend(256)
            beginnings[place] = self.step(self.initial(rule), category, place)
        return beginnings[place]

    def has_begun(self, category: Category, place: int) -> bool:
        """Tell whether `begin` has been tried for a place, and gave a state."""
        return self._beginnings.get(category, {}).get(place) is not None

    def advance(self, state: State, category: Category) -> State | None:
        """Return what `state` becomes with `category`, or `None` if they clash."""
        outcomes = self._outcomes.get(state)
        if outcomes is None:
            outcomes = self._outcomes[state] = {}
        outcome = outcomes.get(category, _UNTRIED)
        if outcome is _UNTRIED:
            outcome = None
            self._hold(_OUTCOME_BYTES)
            if self._may_unify(state, category):
                self.budget.spend(256)
                outcome = self.step(state, category, None)
            outcomes[category] = outcome
        return outcome  # type: ignore[return-value]

    def has_clashed(self, state: State, category: Category) -> bool:
        """Tell whether `advance` has been tried for the two, and gave no state."""
        return self._outcomes.get(state, {}).get(category, _UNTRIED) is None

    def new_state(self, rule: int, dot: int, value: Any, size: int) -> State:
        """Return a state that knows what it wants, for a subclass to finish and keep.

        `size` is about how many bytes its value takes.
        """
        self._hold(_STATE_BYTES + size)
        state = State(rule, dot, value)
        rhs = self.backbone.productions[rule].rhs()
        if dot < len(rhs):
            state.wants = match_key(rhs[dot])
        return state

    def _may_unify(self, state: State, category: Category) -> bool:
        if state.signature is None or category.signature is None:
            return True
        return not clash(state.signature, category.signature)

    def _hold(self, size: int) -> None:
        self.size += size
        self.budget.charge(size)

    def make_initial(self, rule: int) -> State:
        """Return the state of a rule with nothing matched."""
        raise NotImplementedError

    def step(self, state: State, category: Category, place: int | None) -> State | None:
        """Unify the next symbol of `state` with `category`, whose variables get new names.

        Within a rule they must only differ from the state's. For a first symbol, NLTK renames
        the last renaming again for each rule that has this key, so the names depend on `place`.
        """
        raise NotImplementedError

    def category(self, label: Any) -> Category:
        """Return the category of one of NLTK's labels."""
        raise NotImplementedError

    def label(self, category: Category) -> Any:
        """Return a category as NLTK's label."""
        raise NotImplementedError

    def edge(self, state: State, span: tuple[int, int]) -> Any:
        """Return a state over a span as NLTK's edge."""
        raise NotImplementedError
