"""For generation and lint, removes the features that no rule tests, such as most meanings."""

from collections import Counter
from collections.abc import Iterator, Sequence
from typing import Any

from nltk.featstruct import FeatStruct, SubstituteBindingsI
from nltk.grammar import FeatStructNonterminal, Production
from nltk.sem.logic import Variable

from nltk_cad.base.budget import Budget


def restricted(
    productions: Sequence[Production], roots: Sequence[FeatStructNonterminal], budget: Budget
) -> list[Production]:
    """Return the rules with only the features that are tested, or that pass values to those.

    The result has every sentence of the original grammar, and usually finitely many categories.
    """
    tested = {name for root in roots for name in root}
    sources: dict[Any, set[Any]] = {}  # for each feature, the features that give it values
    wanted_inside: set[Any] = set()  # features that hold a structure on some right side
    may_be_atoms = set()  # features that some left side may give an atomic value
    for production in productions:
        budget.spend(64 * (1 + len(production)))
        wanted = [item for s in production.rhs() if isinstance(s, FeatStruct) for item in s.items()]
        uses = Counter(v for _, value in wanted for v in variables_in(value))
        source = {v: name for name, value in wanted for v in variables_in(value)}
        tested.update(name for name, value in wanted if not _is_free(value, uses))
        wanted_inside.update(name for name, value in wanted if isinstance(value, dict))
        for name, value in production.lhs().items():
            taken = [source[v] for v in variables_in(value) if v in source] if wanted else []
            sources.setdefault(name, set()).update(taken)
            is_passed_up = isinstance(value, Variable) and {name} >= {*taken}
            if not (isinstance(value, dict) or is_passed_up):
                may_be_atoms.add(name)
    tested |= wanted_inside & may_be_atoms
    todo = list(tested | {name for name in sources if not isinstance(name, str)})
    tested.update(todo)
    for name in todo:  # which grows
        todo += sources.get(name, set()) - tested
        tested.update(sources.get(name, ()))
    return [
        Production(_keep(tested, each.lhs()), [_keep(tested, symbol) for symbol in each.rhs()])
        for each in budget.metered(productions)
    ]


def values_in(value: Any) -> Iterator[Any]:
    """Yield the values nested in `value`. A structure is yielded only if it is reached again."""
    todo, seen = [value], set()
    for each in todo:  # which grows
        if isinstance(each, FeatStruct) and id(each) not in seen:
            seen.add(id(each))
            todo += each.values() if isinstance(each, dict) else each
        else:
            yield each


def variables_in(value: Any) -> Iterator[Variable]:
    for part in values_in(value):
        if isinstance(part, Variable):
            yield part
        elif isinstance(part, SubstituteBindingsI):
            yield from part.variables()


def _is_free(value: Any, uses: Counter[Variable]) -> bool:
    """Tell whether a value is a variable, or a structure of them, used only once on the right."""
    parts = value.values() if isinstance(value, dict) else [value]
    return all(isinstance(part, Variable) and uses[part] == 1 for part in parts)


def _keep(names: set[Any], symbol: Any) -> Any:
    if not isinstance(symbol, FeatStructNonterminal):
        return symbol
    kept = {key: value for key, value in symbol.items() if key in names or not isinstance(key, str)}
    return symbol if len(kept) == len(symbol) else FeatStructNonterminal(kept)
