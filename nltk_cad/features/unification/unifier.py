"""Takes *steps*: a step unifies a state's next symbol with a category, and moves the dot.

A step does not depend on spans, so its outcome is cached for all the parses with a grammar.
"""

from collections.abc import Hashable
from typing import Any

from nltk.featstruct import FeatList
from nltk.grammar import FeatStructNonterminal, Production

from nltk_cad.base.budget import Budget
from nltk_cad.features.backbone import match_key
from nltk_cad.features.unification.cache import Cache
from nltk_cad.features.unification.convert import term_from
from nltk_cad.features.unification.quick_check import Path, Signature
from nltk_cad.features.unification.shapes import Shape
from nltk_cad.features.unification.states import Category, State, key_of
from nltk_cad.features.unification.structures import Structure, bind, mark_all
from nltk_cad.features.unification.substitute import Substitution
from nltk_cad.features.unification.terms import OpenValues, Term
from nltk_cad.features.unification.unify import Unification

#: The cached outcome of a step that fails.
_CLASH = object()
_BINDINGS = Shape(FeatList, (), [])
_NO_BINDINGS: dict[str, Any] = {}


class Rule:
    """A production: its `number`, its `skeleton` in the backbone, and its first `state`."""

    def __init__(self, number: int, skeleton: tuple[int, ...], state: State) -> None:
        self.number = number
        self.skeleton = skeleton
        self.state = state
        #: For each dot, the state with no bindings, which says what the rule itself wants there.
        self.unbound = [state]
        #: The rule's index among the rules whose first symbols have the same key.
        self.place = 0
        #: Whether the grammar has the rule twice. NLTK renames variables differently for each copy.
        self.is_repeated = False


class CompiledFeatureGrammar:
    """What all the parses with one grammar share. Rules are converted when first needed."""

    def __init__(self, backbone: Any, budget: Budget) -> None:
        # A reference to the backbone would make a cycle, which only the collector could free.
        self.productions: list[Production] = backbone.productions
        self.skeletons: list[tuple[int, ...]] = backbone.skeletons
        self.numbers_by_first: dict[Hashable, list[int]] = backbone.rules_by_first
        self.rules_by_first: dict[Hashable, list[Rule]] = {}
        #: By the key of the left side, each rule's number, first symbol's key and `Rule.place`.
        self.by_lhs: dict[Hashable, list[tuple[int, Hashable, int]]] | None = None
        self.symbols: list[Any] = backbone.rules.symbols
        self.nonterminal_count: int = backbone.rules.nonterminal_count
        types = backbone.rules.labels[: self.nonterminal_count]
        self.paths = {kind: Path() for kind in types}
        self.cache = Cache()


class Unifier:
    """Takes the steps of one parse, and charges them to that parse's budget."""

    def __init__(self, grammar: CompiledFeatureGrammar, budget: Budget) -> None:
        self.grammar = grammar
        self.substitution = Substitution(grammar.cache, budget)
        self._cache = grammar.cache
        self._budget = budget

    def category(self, label: FeatStructNonterminal) -> Category:
        return self.category_of(term_from(label, self._cache, self._budget))

    def rules_starting_with(self, key: Hashable) -> list[Rule]:
        """Return the rules whose first symbol has this `match_key`, or for `None` empty rules."""
        grammar = self.grammar
        rules = grammar.rules_by_first.get(key)
        if rules is None:
            if key not in grammar.numbers_by_first:
                return []
            rules = []
            first: dict[State, Rule] = {}
            for number in grammar.numbers_by_first[key]:
                rule = self._rule(number)
                rule.place = len(rules)
                rules.append(rule)
                equal = first.setdefault(rule.state, rule)
                if equal is not rule:
                    equal.is_repeated = rule.is_repeated = True
            rules = grammar.rules_by_first.setdefault(key, rules)
        return rules

    def rules_with_lhs(self, key: Hashable, words: list[Any] | None) -> list[Rule]:
        """Return the rules for a left side's key. A first word must be in `words`, if given."""
        grammar = self.grammar
        if grammar.by_lhs is None:
            grammar.by_lhs = self._by_lhs()
        rules = []
        for _, first, place in grammar.by_lhs.get(key, ()):
            self._budget.spend(1)
            if words is None or type(first) is not tuple or first[0] != "word" or first[1] in words:
                rules.append(self.rules_starting_with(first)[place])
        return rules

    def next_category(self, state: State) -> Category:
        """Return the next symbol of `state`, with its variables bound."""
        symbol = state.symbols[1 + state.dot]
        return self.category_of(self._substituted((symbol,), state.mutable_bindings())[0])

    def may_make(self, rule: Rule, category: Category) -> bool:
        """Tell whether `nltk.unify` would unify the left side of `rule` with `category`."""
        answer = self._cache.get((category, rule))
        if answer is None:
            lhs, wanted = rule.state.symbols[0], category.symbol
            uncacheable = self.substitution.uncacheable
            renamed = self.substitution.renamed_as_in_unify(wanted.open_values(), lhs.open_values())
            unification = Unification({}, self._cache, self._budget)
            result = unification.unify(lhs.mutable_copy(), _mutable_copy(wanted, renamed))
            answer = result is not None
            if self.substitution.uncacheable == uncacheable:
                self._cache.put((category, rule), answer, self._cache.uncounted_size(category))
        return answer  # type: ignore[no-any-return]

    def begin(self, rule: Rule, category: Category) -> State | None:
        """Return the state of a rule after its first symbol, or `None` on a clash."""
        outcome = self._cache.get((rule, category))
        if outcome is None:
            uncacheable = self.substitution.uncacheable
            outcome = self._step(rule.state, category, self._renamed_for(rule, category))
            if self.substitution.uncacheable == uncacheable:
                self._cache_outcome((rule, category), outcome, self._cache.uncounted_size(category))
        return None if outcome is _CLASH else outcome

    def advance(self, state: State, category: Category) -> State | None:
        """Return the state after `state` has matched `category`, or `None` on a clash."""
        outcome = self._cache.get((state, category))
        if outcome is None:
            uncacheable = self.substitution.uncacheable
            outcome = self._step(state, category, self._renamed_apart(category, state))
            if self.substitution.uncacheable == uncacheable:
                size = self._cache.uncounted_size(state) + self._cache.uncounted_size(category)
                self._cache_outcome((state, category), outcome, size)
        return None if outcome is _CLASH else outcome

    def state_expecting(self, label: FeatStructNonterminal) -> State:
        term = term_from(label, self._cache, self._budget)
        return State((term, term), 0, (), None)

    def clash(self, state: State, category: Category) -> tuple[tuple[Any, ...], Any, Any] | None:
        """Return the path and values where `category` clashes with the next symbol, if it does."""
        unification = Unification(state.mutable_bindings(), self._cache, self._budget)
        found = _mutable_copy(category.symbol, self._renamed_apart(category, state))
        wanted = state.symbols[1 + state.dot]
        is_unified = unification.unify(wanted.mutable_copy(), found) is not None
        return None if is_unified else unification.clash()

    def _by_lhs(self) -> dict[Hashable, list[tuple[int, Hashable, int]]]:
        by_lhs: dict[Hashable, list[tuple[int, Hashable, int]]] = {}
        for first, numbers in self.grammar.numbers_by_first.items():
            for place, number in enumerate(self._budget.metered(numbers)):
                lhs = match_key(self.grammar.productions[number].lhs())
                by_lhs.setdefault(lhs, []).append((number, first, place))
        return {lhs: sorted(found) for lhs, found in by_lhs.items()}

    def _rule(self, number: int) -> Rule:
        production, symbols = self.grammar.productions[number], []
        for symbol in (production.lhs(), *production.rhs()):
            is_word = not isinstance(symbol, FeatStructNonterminal)
            symbols.append(symbol if is_word else term_from(symbol, self._cache, self._budget))
        state = State(tuple(symbols), 0, (), None)
        self._annotate(state, _NO_BINDINGS)
        rule = Rule(number, self.grammar.skeletons[number], state)
        for dot in range(1, len(symbols) - 1):
            rule.unbound.append(State(state.symbols, dot, (), None))
            self._annotate(rule.unbound[dot], _NO_BINDINGS)
        return rule

    def _renamed_apart(self, category: Category, state: State) -> OpenValues | None:
        own = _open_values(category)
        return None if own is None else self.substitution.renamed(own, state.numbered_names())

    def _renamed_for(self, rule: Rule, category: Category) -> OpenValues | None:
        """Return the open values of `category`, with the names that NLTK gives them for `rule`.

        NLTK tries the rules in turn, and each rule renames the result of the previous renaming.
        """
        values = _open_values(category)
        if values is not None:
            rules = self.rules_starting_with(category.key)
            self._budget.spend(rule.place)
            for place in range(rule.place + 1):
                earlier = rules[place]
                values = self.substitution.renamed(values, earlier.state.numbered_names())
        return values

    def _step(self, state: State, category: Category, renamed: OpenValues | None) -> Any:
        """Return the next state, or `_CLASH`."""
        self._budget.spend(64)
        bindings = state.mutable_bindings()
        if not category.is_word:
            wanted = state.symbols[1 + state.dot]
            unification = Unification(bindings, self._cache, self._budget)
            found = _mutable_copy(category.symbol, renamed)
            result = unification.unify(wanted.mutable_copy(), found)
            if result is None:
                return _CLASH
            # NLTK substitutes throughout the result, and then keeps only what the bindings share.
            if holders := bind(result, bindings):
                mark = mark_all(list(bindings.values()))
                shared = [structure for structure in holders if structure.mark is mark]
                self.substitution.into_opaques(shared, bindings)
        if not bindings:
            after = State(state.symbols, state.dot + 1, (), None)
        elif state.dot + 2 == len(state.symbols):
            after = State(self._substituted(state.symbols, bindings), state.dot + 1, (), None)
        else:
            names = sorted(bindings)
            values = Term(Structure(_BINDINGS, [bindings[name] for name in names]), self._cache)
            after = State(state.symbols, state.dot + 1, tuple(names), values)
        return self._interned(after, bindings)

    def _substituted(self, symbols: tuple[Any, ...], bindings: dict[str, Any]) -> tuple[Any, ...]:
        bound = list(symbols)
        # The left side comes last, as a tuple in it may absorb a structure from the right side.
        for place in range(len(bound) - 1, -1, -1):
            term = bound[place] if type(bound[place]) is Term else None
            if term is not None and not term.is_ground:
                bound[place] = structure = term.mutable_copy()
                self.substitution.into_opaques(bind(structure, bindings), bindings)
        return tuple([Term(s, self._cache) if type(s) is Structure else s for s in bound])

    def _interned(self, state: State, bindings: dict[str, Any]) -> State:
        known = self._cache.get(state)
        if known is not None:
            return known  # type: ignore[no-any-return]
        self._annotate(state, bindings)
        self._cache_outcome(state, state, 0)
        return state

    def _annotate(self, state: State, bindings: dict[str, Any]) -> None:
        """Set the category of a complete state, or else the next symbol's key and signature."""
        if state.is_complete:
            state.category = self.category_of(state.symbols[0])
        else:
            symbol = state.symbols[1 + state.dot]
            state.next_key, state.signature = key_of(symbol), Signature()
            self._sign(state.signature, symbol, state.next_key, bindings)

    def category_of(self, symbol: Any) -> Category:
        """Return the shared category for a term or a word."""
        category = self._cache.get((symbol,))
        if category is None:
            category = Category(symbol)
            self._sign(category.signature, symbol, category.key, _NO_BINDINGS)
            self._cache.put((symbol,), category, self._cache.uncounted_size(category))
        return category  # type: ignore[no-any-return]

    def _sign(self, signature: Signature, symbol: Any, key: Any, bindings: dict[str, Any]) -> None:
        path: Path | None = self.grammar.paths.get(key)
        if path is not None:
            term = symbol
            signature.read(term.mutable_copy(), path, bindings)

    def _cache_outcome(self, key: Any, outcome: Any, size: int) -> None:
        if outcome is not _CLASH:
            state = outcome
            size += self._cache.uncounted_size(state)
            if state.category is not None:
                size += self._cache.uncounted_size(state.category)
        self._cache.put(key, outcome, size)


def _open_values(category: Category) -> OpenValues | None:
    if category.is_word:
        return None
    term = category.symbol
    return term.open_values() if term.open_values().values else None


def _mutable_copy(term: Term, renamed: OpenValues | None) -> Structure:
    """Return a mutable copy of `term`, with `renamed` in place of its open values."""
    if renamed is None:
        return term.mutable_copy()
    own, changes = term.open_values().values, {}
    for place in range(len(own)):
        changes[own[place]] = renamed.values[place]
    return term.mutable_copy(changes)
