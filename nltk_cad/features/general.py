"""The unifier for all that NLTK's notation allows, using `nltk.featstruct` for hard steps."""

from copy import deepcopy
from typing import Any

from nltk.featstruct import SLASH, TYPE, FeatStruct, find_variables
from nltk.grammar import FeatStructNonterminal
from nltk.parse.featurechart import FeatureTreeEdge
from nltk.sem.logic import Expression, SubstituteBindingsI, Variable

from nltk_cad.base.budget import Budget
from nltk_cad.features.backbone import Backbone, match_key
from nltk_cad.features.signature import ATOMS, Signatures
from nltk_cad.features.states import Category, State, Unifier
from nltk_cad.nltk_private import unify

#: One step of NLTK's cannot be interrupted, so the size of what it works on is limited.
MOST_PARTS = 10_000

_EDGE_BYTES = 2000
_PART_BYTES = 300


class GeneralUnifier(Unifier):
    """A state's value is NLTK's own edge, and a category's is NLTK's own label."""

    def __init__(self, backbone: Backbone, budget: Budget) -> None:
        super().__init__(backbone, budget)
        self._signatures = Signatures(SLASH, Variable)
        self._states: dict[FeatureTreeEdge, State] = {}
        self._categories: dict[FeatStructNonterminal, Category] = {}

    def make_initial(self, rule: int) -> State:
        """Return the state of a rule with nothing matched."""
        edge = FeatureTreeEdge.from_production(self.backbone.productions[rule], 0)
        return self._state(rule, edge, 0)

    def step(self, state: State, category: Category, place: int | None) -> State | None:
        """Unify the next symbol of `state` with `category`."""
        self.budget.check()
        edge = state.value
        if category.signature is None:
            bindings = deepcopy(edge.bindings()) if state.dot else {}  # hashing froze them
        else:
            bindings, found = edge.bindings(), self._renamed(category, state, place)
            handed_up = _handed_up(edge.nextsym(), found, bindings)
            if handed_up is not None:
                bindings.update(handed_up)
            elif unify(edge.nextsym(), found, bindings, rename_vars=False) is None:
                return None
        after = _advanced(edge, bindings)
        parts = _parts_of([after.lhs()] if after.is_complete() else list(bindings.values()))
        return self._state(state.rule, after, parts)

    def category(self, label: Any) -> Category:
        """Return the category of one of NLTK's labels."""
        if label not in self._categories:
            signature = self._signatures.of(label, {})
            self._categories[label] = Category(match_key(label), label, signature)
        return self._categories[label]

    def label(self, category: Category) -> Any:
        """Return a category as NLTK's label."""
        return category.value

    def edge(self, state: State, span: tuple[int, int]) -> Any:
        """Return a state over a span as NLTK's edge."""
        edge = state.value
        lhs = edge.lhs() if state.category is None else state.category.value
        return FeatureTreeEdge(span, lhs, edge.rhs(), edge.dot(), edge.bindings())

    def _state(self, rule: int, edge: FeatureTreeEdge, parts: int) -> State:
        state = self._states.get(edge)
        if state is None:
            size = _EDGE_BYTES + _PART_BYTES * parts
            state = self._states[edge] = self.new_state(rule, edge.dot(), edge, size)
            if edge.is_complete():
                state.category = self.category(edge.lhs())
            elif isinstance(edge.nextsym(), FeatStructNonterminal):
                state.signature = self._signatures.of(edge.nextsym(), edge.bindings())
        return state

    def _renamed(self, category: Category, state: State, place: int | None) -> Any:
        label, renamings = category.value, category.renamings
        if not find_variables(label, fs_class=FeatStruct):
            return label
        if place is None:
            return label.rename_variables(used_vars=self._used(state))
        for rule in self.backbone.rules_by_first[category.key][len(renamings) : place + 1]:
            self.budget.check()
            last = renamings[-1] if renamings else label
            renamings.append(last.rename_variables(used_vars=self._used(self.initial(rule))))
        return renamings[place]

    def _used(self, state: State) -> Any:
        if state.variables is None:
            state.variables = state.value.variables()
        return state.variables


def _handed_up(
    wanted: Any, found: Any, bindings: dict[Variable, Any]
) -> dict[Variable, Any] | None:
    """Return the new bindings if unifying only gives simple values to fresh variables.

    That is the usual step in a semantic grammar, and needs none of the copying that `unify` does.
    """
    if any(type(key) is not str and key is not TYPE for key in (*wanted, *found)):
        return None
    if any(isinstance(value, FeatStruct | Variable) for value in bindings.values()):
        return None
    new = {}
    for key in wanted.keys() & found.keys():
        slot, value = dict.__getitem__(wanted, key), dict.__getitem__(found, key)
        if isinstance(value, FeatStruct | Variable):
            return None
        if type(slot) is Variable and slot not in bindings and slot not in new:
            new[slot] = value
        elif type(slot) not in ATOMS or type(value) not in ATOMS or slot != value:
            return None
    return new


def _parts_of(values: list[Any]) -> int:
    """Count the parts of `values`. For too many, raise `RecursionError`, as for too deep a one."""
    parts, met = list(values), set()
    for part in parts:  # which grows
        if isinstance(part, FeatStruct):
            if id(part) not in met:
                met.add(id(part))
                parts += part.values() if isinstance(part, dict) else part
        elif isinstance(part, tuple | frozenset | list):
            parts += part
        elif isinstance(part, Expression):
            parts += vars(part).values()
        if len(parts) > MOST_PARTS:
            raise RecursionError
    return len(parts)


def _advanced(edge: FeatureTreeEdge, bindings: dict[Variable, Any]) -> FeatureTreeEdge:
    """Return `edge` with its dot moved. Binding flat symbols needs none of NLTK's deep copies."""
    symbols = [edge.lhs(), *edge.rhs()]
    if not bindings or edge.dot() + 1 < len(edge.rhs()):
        return edge.move_dot_forward(0, bindings)
    values = [
        value for each in (*symbols, bindings) if isinstance(each, dict) for value in each.values()
    ]
    if any(isinstance(value, FeatStruct) for value in values):
        return edge.move_dot_forward(0, bindings)
    lhs, *rhs = [_bound(each, bindings) if isinstance(each, dict) else each for each in symbols]
    return FeatureTreeEdge((0, 0), lhs, rhs, len(rhs))


def _bound(symbol: Any, bindings: dict[Variable, Any]) -> Any:
    bound = type(symbol)()
    for key, value in symbol.items():
        while isinstance(value, Variable) and value in bindings:
            value = bindings[value]
        if isinstance(value, SubstituteBindingsI):
            value = value.substitute_bindings(bindings)
        dict.__setitem__(bound, key, value)
    return bound
