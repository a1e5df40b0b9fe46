"""Converts NLTK's feature structures and values to the unifier's, and back."""

from typing import Any

from nltk.featstruct import TYPE, FeatDict, FeatStruct
from nltk.grammar import FeatStructNonterminal
from nltk.sem.logic import Variable

from nltk_cad.base.budget import Budget
from nltk_cad.features.unification import shapes
from nltk_cad.features.unification.cache import Cache
from nltk_cad.features.unification.shapes import TYPE_NAME, shape_of
from nltk_cad.features.unification.structures import Structure
from nltk_cad.features.unification.terms import Term
from nltk_cad.features.unification.values import Number, OpaqueValue, Var
from nltk_cad.grammar.symbols import deep_frozen
from nltk_cad.nltk_private import mark_frozen

_NUMBER_LIMIT = 1 << 30
_PLAIN_DICTS = (FeatStructNonterminal, FeatDict)


def term_from(label: Any, cache: Cache, budget: Budget) -> Term:
    """Convert an NLTK structure to a term, which shares no unfrozen structure with it."""
    return Term(value_from(label, cache, budget), cache)


def value_from(value: Any, cache: Cache, budget: Budget) -> Any:
    if not isinstance(value, FeatStruct):
        return simple_from(value, budget)
    todo = [_shallow_from(value, cache)]
    seen = {id(value): todo[0]}
    for structure in todo:  # which grows
        values = structure.values
        budget.spend(16 + len(values))
        for place in range(len(values)):
            child = values[place]
            if type(child) is str or type(child) is Variable or not isinstance(child, FeatStruct):
                values[place] = simple_from(child, budget)
                continue
            if id(child) not in seen:
                seen[id(child)] = _shallow_from(child, cache)
                todo.append(seen[id(child)])
            values[place] = seen[id(child)]
    return todo[0]


def _shallow_from(original: Any, cache: Cache) -> Structure:
    if isinstance(original, dict):
        keys, values = list(dict.keys(original)), list(dict.values(original))
    else:
        keys, values = list(range(len(original))), list(original)
    names = tuple([TYPE_NAME if key is TYPE else shapes.feature_name(key) for key in keys])
    shape = shape_of(type(original), names, keys, cache)
    row = values.copy()
    for written in range(len(values)):
        row[shape.order[written]] = values[written]
    return Structure(shape, row)


def simple_from(value: Any, budget: Budget) -> Any:
    """Convert a value that is unified as a whole, and not feature by feature."""
    if type(value) is str or type(value) is bool:
        return value
    if type(value) is int and 0 <= value < _NUMBER_LIMIT:
        return Number(value)
    if type(value) is Variable or isinstance(value, Variable):
        return Var(value.name)
    opaque = OpaqueValue(value, budget)
    frozen = deep_frozen(value) if opaque.is_foreign else value
    return opaque if frozen is value else OpaqueValue(frozen, budget)


def label_of(term: Term) -> Any:
    """Convert a term to a frozen NLTK structure."""
    return to_nltk(term.mutable_copy(), True)


def to_nltk(value: Any, is_frozen: bool) -> Any:
    """Convert a value to NLTK's form. Each structure in the value must be settled."""
    if type(value) is not Structure:
        return _simple_to_nltk(value)
    todo = [value]
    made = {value: _empty_like(value)}
    for structure in todo:  # which grows
        shape, result = structure.shape, made[structure]
        for place in shape.order or range(len(structure.values)):
            child = structure.values[place]
            if type(child) is Structure and child not in made:
                made[child] = _empty_like(child)
                todo.append(child)
            child = made[child] if type(child) is Structure else _simple_to_nltk(child)
            if shape.is_list:
                list.append(result, child)
            else:
                dict.__setitem__(result, shape.keys[place], child)
        if is_frozen:
            mark_frozen(result)
    return made[value]


def _empty_like(structure: Structure) -> Any:
    kind = structure.shape.kind
    if kind in _PLAIN_DICTS:  # whose constructors take long to do nothing
        return dict.__new__(kind)
    return kind()


def _simple_to_nltk(value: Any) -> Any:
    if type(value) is Var:
        return Variable(value.name)
    return value.value if type(value) is OpaqueValue or type(value) is Number else value
