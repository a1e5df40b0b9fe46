"""Expands a feature grammar into a context-free one, for generation and lint.

Each category that words can make, and each state of a partly matched rule, becomes a nonterminal.
There may be infinitely many, so they are found in order of *length*, the fewest words that make
them. For sampling, the search tries all pairs of a state and a category until it has tried a given
number, `effort`. After that it tries at most ``effort // 10`` random pairs for each length.
"""

from collections.abc import Hashable, Iterator, Sequence
from itertools import product
from random import Random
from typing import Any

from nltk.grammar import CFG, FeatStructNonterminal, Nonterminal, Production

from nltk_cad.base.budget import Budget
from nltk_cad.features.backbone import Backbone, match_key
from nltk_cad.features.errors import TOO_DEEP, EndlessFeaturesError
from nltk_cad.features.unification.states import Category, State, key_of
from nltk_cad.features.unification.unifier import CompiledFeatureGrammar, Unifier

_START = Nonterminal("start")

#: States or categories, by `match_key` and then by length.
Index = dict[Hashable, dict[int, list[Any]]]


class Grounding:
    """The search for categories and states, which `find_up_to` takes up to a given length."""

    def __init__(
        self,
        backbone: Backbone,
        roots: Sequence[FeatStructNonterminal],
        budget: Budget,
        random: Random | None = None,
        effort: int = 0,
    ) -> None:
        self._words = backbone.rules.words
        self._unifier = Unifier(backbone.cached(CompiledFeatureGrammar, budget), budget)
        self._roots = [(match_key(root), self._unifier.state_expecting(root)) for root in roots]
        self._budget = budget
        self._random = random
        self._effort = self._pairs_left = effort
        self._states: Index = {}
        self._categories: Index = {}
        self._symbols: dict[State | Category, Any] = {}
        self._new: list[State | Category] = []
        self._completed: set[tuple[Any, ...]] = set()  # the symbols of each completed rule
        self._longest = 0
        self.productions: list[Production] = []
        #: Everything shorter than this has been found, unless sampling has set `is_partial`.
        self.next_length = 0
        self.is_partial = False
        #: The length of the shortest sentence, once one is found.
        self.shortest: int | None = None

    def is_exhausted(self) -> bool:
        """Tell whether all is found: anything longer would have a part at least half as long."""
        return self.next_length > 2 * self._longest + 1

    def grammar(self) -> CFG:
        """Return the rules found so far. The nonterminals' names mean nothing to a caller."""
        dead = Production(_START, [Nonterminal("nothing")])  # NLTK needs a rule
        return CFG(_START, [dead, *self.productions], calculate_leftcorners=False)

    def unsatisfiable_rules(self) -> list[int]:
        """Return the rules that were never completed, though each type that they need was made."""
        return sorted(
            rule.number
            for key in self._categories
            for rule in self._unifier.rules_starting_with(key)
            if rule.state.symbols not in self._completed
            and all(key_of(symbol) in self._categories for symbol in rule.state.symbols[1:])
        )

    def find_up_to(self, length: int) -> None:
        try:
            while self.next_length <= length and not self.is_exhausted():
                self._find_next_length()
                self.next_length += 1
        except RecursionError:
            raise EndlessFeaturesError(TOO_DEEP) from None

    def _find_next_length(self) -> None:
        for rule in self._unifier.rules_starting_with(None) if self.next_length == 0 else ():
            self._add(rule.state, [])
        for word in reversed(self._words) if self.next_length == 1 else ():
            self._new.append(self._unifier.category_of(word))
            self._symbols[self._new[-1]], self._longest = word, 1
        for state, category in self._pairs():
            self._combine(state, category)
        while self._new:
            self._combine_new(self._new.pop())

    def _pairs(self) -> Iterator[tuple[State, Category]]:
        """Yield each non-empty state and category whose lengths add up to `next_length`."""
        groups = [
            (states, categories)
            for key, by_length in self._states.items()
            for length, states in by_length.items()
            if length
            and (categories := self._categories.get(key, {}).get(self.next_length - length))
        ]
        count = sum(len(states) * len(categories) for states, categories in groups)
        self._pairs_left -= count
        if self._random is None or self._pairs_left >= 0 or count <= self._effort // 10:
            return (pair for group in groups for pair in product(*group))
        self.is_partial, choice = True, self._random.choice
        drawn = [choice(groups) for _ in range(self._effort // 10)]
        return iter({(choice(states), choice(categories)): None for states, categories in drawn})

    def _combine_new(self, found: State | Category) -> None:
        """Index a new state or category, and combine it with every partner of length 0."""
        if isinstance(found, State):
            self._states.setdefault(found.next_key, {}).setdefault(self.next_length, []).append(
                found
            )
            for category in self._categories.get(found.next_key, {}).get(0, ()):
                self._combine(found, category)
            return
        self._categories.setdefault(found.key, {}).setdefault(self.next_length, []).append(found)
        for rule in self._unifier.rules_starting_with(found.key):
            self._combine(rule.state, found)
        for state in self._states.get(found.key, {}).get(0, ()):
            self._combine(state, found)
        for key, root in self._roots:
            if key == found.key and self._unifier.clash(root, found) is None:
                self.productions.append(Production(_START, [self._symbols[found]]))
                self.shortest = self.next_length if self.shortest is None else self.shortest

    def _combine(self, state: State, category: Category) -> None:
        self._budget.spend(16)
        if state.passes_quick_check(category) and (after := self._unifier.advance(state, category)):
            if after.is_complete:
                self._completed.add(state.symbols)
            parts: list[State | Category] = [state, category] if state.dot else [category]
            self._add(after, [self._symbols[part] for part in parts])

    def _add(self, state: State, rhs: list[Any]) -> None:
        made = state.category or state
        if made not in self._symbols:
            self._budget.charge(made.size)
            self._symbols[made], self._longest = Nonterminal(len(self._symbols)), self.next_length
            self._new.append(made)
        self._budget.charge_objects(4)
        self.productions.append(Production(self._symbols[made], rhs))
