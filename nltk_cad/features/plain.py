"""The fast unifier, for grammars in which every structure is plain (see `terms`)."""

from operator import attrgetter
from typing import Any

from nltk.grammar import FeatStructNonterminal
from nltk.parse.featurechart import FeatureTreeEdge

from nltk_cad.base.budget import Budget
from nltk_cad.features.backbone import Backbone
from nltk_cad.features.signature import Signatures
from nltk_cad.features.states import Category, State, Unifier
from nltk_cad.features.terms import (
    SLASH_KEY,
    TYPE_KEY,
    Var,
    Variables,
    freeze,
    from_nltk,
    parts_of,
    renamed,
    thaw,
    to_nltk,
    variables_in,
)
from nltk_cad.features.unify import Unification

_PART_BYTES = 50
_by_name = attrgetter("name")


class Rule:
    """A production's left side and then its right side, in which a word is ``[word]``."""

    def __init__(self, symbols: list[Any]) -> None:
        self.thawed = symbols
        self.frozen = self.bound({}, False)
        found: dict[Var, None] = {}
        variables_in(self.frozen, found)
        self.variables = set(found)

    def bound(self, bindings: dict[Var, Any], sort: bool) -> tuple[Any, ...]:
        """Return the symbols frozen, with their variables bound."""
        return tuple([_frozen_symbol(symbol, bindings, sort) for symbol in self.thawed])


def _frozen_symbol(symbol: Any, bindings: dict[Var, Any], sort: bool) -> Any:
    return freeze(symbol, bindings, {}, sort, 0) if type(symbol) is dict else frozenset(symbol)


class PlainUnifier(Unifier):
    """A state's value is its frozen bindings, or when it is complete its frozen symbols."""

    def __init__(self, backbone: Backbone, budget: Budget) -> None:
        super().__init__(backbone, budget)
        self._variables = Variables()
        self._signatures = Signatures(SLASH_KEY, Var)
        self._rules: dict[int, Rule] = {}
        self._first_equal: dict[Any, int] = {}
        self._identities: dict[Any, object] = {}
        self._states: dict[Any, State] = {}
        self._categories: dict[Any, Category] = {}
        self._renamings: dict[Any, list[list[Var]]] = {}

    def make_initial(self, rule: int) -> State:
        """Return the state of a rule with nothing matched."""
        production = self.backbone.productions[rule]
        self._rules[rule] = Rule([self._thawed(s) for s in (production.lhs(), *production.rhs())])
        first = self._first_equal.setdefault(self._rules[rule].bound({}, True), rule)
        return self._state(first, 0, {})

    def step(self, state: State, category: Category, place: int | None) -> State | None:
        """Unify the next symbol of `state` with `category`."""
        bindings = thaw(state.value, {}, [])
        if category.signature is not None:
            frozen, own = category.value
            if place is None:
                fresh = renamed(own, self._used(state))
            else:
                fresh = self._renamed_for(category, place) if own else own
            wanted = thaw(self._rules[state.rule].frozen[1 + state.dot], {}, [])
            found = thaw(frozen, dict(zip(own, fresh, strict=True)), [])
            if not Unification(bindings).unify(wanted, found):
                return None
        return self._state(state.rule, state.dot + 1, bindings)

    def category(self, label: Any) -> Category:
        """Return the category of one of NLTK's labels."""
        return self._category(freeze(self._thawed(label), {}, {}, False, 0))

    def label(self, category: Category) -> Any:
        """Return a category as NLTK's label."""
        if category.label is None:
            label = _symbol_for_nltk(category.value[0])
            label.freeze()
            category.label = label
        return category.label

    def edge(self, state: State, span: tuple[int, int]) -> Any:
        """Return a state over a span as NLTK's edge."""
        if state.category is not None:
            lhs, *rhs = map(_symbol_for_nltk, state.value)
            return FeatureTreeEdge(span, lhs, rhs, state.dot)
        production, bindings = self.backbone.productions[state.rule], {}
        met: dict[int, Any] = {}
        for variable, value in thaw(state.value, {}, []).items():
            bindings[to_nltk(variable, met)] = to_nltk(value, met)
        return FeatureTreeEdge(span, production.lhs(), production.rhs(), state.dot, bindings)

    def _thawed(self, symbol: Any) -> Any:
        if isinstance(symbol, FeatStructNonterminal):
            return from_nltk(symbol, self._variables, {})
        return [symbol]

    def _state(self, number: int, dot: int, bindings: dict[Var, Any]) -> State:
        rule = self._rules[number]
        is_complete = dot == len(rule.thawed) - 1
        value = rule.bound(bindings, False) if is_complete else _frozen_bindings(bindings)
        key = value if is_complete else (number, dot, value)
        state = self._states.get(key)
        if state is None:
            size = _PART_BYTES * parts_of(value)
            state = self._states[key] = self.new_state(number, dot, value, size)
            edge = rule.bound(bindings, True) if is_complete else (number, dot, _sorted(bindings))
            state.identity = self._identities.setdefault(edge, state.identity)
            if is_complete:
                state.category = self._category(value[0])
            elif type(rule.thawed[1 + dot]) is dict:
                state.signature = self._signatures.of(rule.thawed[1 + dot], bindings)
        return state

    def _category(self, frozen: tuple[Any, ...]) -> Category:
        structure = thaw(frozen, {}, [])
        found: dict[Var, None] = {}
        variables_in(frozen, found)
        if not found:  # then the order of its features is of no consequence
            frozen = freeze(structure, {}, {}, True, 0)
        category = self._categories.get(frozen)
        if category is None:
            key, signature = ("type", structure[TYPE_KEY]), self._signatures.of(structure, {})
            category = self._categories[frozen] = Category(key, (frozen, list(found)), signature)
        return category

    def _used(self, state: State) -> set[Var]:
        if state.variables is None:
            found: dict[Var, None] = {}
            variables_in(state.value, found)
            state.variables = self._rules[state.rule].variables.union(found)
        return state.variables  # type: ignore[no-any-return]

    def _renamed_for(self, category: Category, place: int) -> list[Var]:
        """Return the names that the variables of `category` have for the rule in `place`."""
        own = category.value[1]
        if not category.renamings:  # categories that differ only in their atoms share these
            category.renamings = self._renamings.setdefault((category.key, *own), [own])
        renamings, rules = category.renamings, self.backbone.rules_by_first[category.key]
        for last in range(len(renamings) - 1, place + 1):
            self.budget.spend(len(own))
            renamings.append(renamed(renamings[last], self._rules[rules[last]].variables))
        return renamings[place + 1]


def _frozen_bindings(bindings: dict[Var, Any]) -> tuple[Any, ...]:
    """Freeze bindings as a structure whose keys are variables."""
    parts, met = [], {id(bindings): 0}
    unbound: dict[Var, Any] = {}
    for variable in sorted(bindings, key=_by_name):
        parts.append(variable)
        parts.append(freeze(bindings[variable], unbound, met, False, 0))
    return tuple(parts)


def _sorted(bindings: dict[Var, Any]) -> frozenset[Any]:
    """Return bindings in a form that is equal when NLTK's are."""
    return frozenset([(key, freeze(value, {}, {}, True, 0)) for key, value in bindings.items()])


def _symbol_for_nltk(frozen: Any) -> Any:
    return to_nltk(thaw(frozen, {}, []), {}) if type(frozen) is tuple else next(iter(frozen))
