"""Sum the infinitely many trees of a cycle, by solving its equations.

Over words the equations are linear, and elimination solves them. Over an empty span both parts
of a link may be on the cycle, and Newton's method, started from zero, rises to the least solution.
"""

from math import inf
from typing import NamedTuple

from nltk_cad.base.budget import Budget
from nltk_cad.base.graphs import components
from nltk_cad.probabilistic.weights import weight_of, weight_sum

_MOST_STEPS = 200  # each gains at least about one bit


class Term(NamedTuple):
    """Adds to `item` a constant, given as a weight, times one or two `unknowns`."""

    item: int
    weight: float
    unknowns: list[int]


def solve(constants: dict[int, float], terms: list[Term], budget: Budget) -> dict[int, float]:
    """Return the least weights for which each item is the sum of its constant and its terms."""
    live = _live(constants, terms, budget)
    if len(live) == len(terms):
        return _solve_connected(constants, terms, budget)
    # Without the terms that come to zero, the cycle may fall into parts of very different sizes.
    terms_of: dict[int, list[Term]] = {item: [] for item in constants}
    for term in live:
        terms_of[term.item].append(term)
    solved: dict[int, float] = {}
    for part in components(
        constants, lambda i: [u for t in terms_of[i] for u in t.unknowns], budget
    ):
        own, within = {item: constants[item] for item in part}, []
        for item, weight, unknowns in (term for each in part for term in terms_of[each]):
            weight += sum(solved[each] for each in unknowns if each in solved)
            if unsolved := [each for each in unknowns if each not in solved]:
                within.append(Term(item, weight, unsolved))
            else:
                own[item] = weight_sum(own[item], weight)
        solved |= _solve_connected(own, within, budget)
    return solved


def _solve_connected(
    constants: dict[int, float], terms: list[Term], budget: Budget
) -> dict[int, float]:
    scale = max(constants.values())  # without which small probabilities would underflow
    if scale in (-inf, inf):
        return dict.fromkeys(constants, scale)
    is_linear = all(len(term.unknowns) == 1 for term in terms)
    values = dict.fromkeys(constants, 0.0)
    for _ in range(1 if is_linear else _MOST_STEPS):
        shortfall = {item: 2 ** (constants[item] - scale) - values[item] for item in constants}
        slopes: dict[int, dict[int, float]] = {item: {} for item in constants}
        for item, weight, unknowns in terms:
            budget.spend(8)
            others = [2**weight]
            if len(unknowns) == 2:
                others = [2 ** (weight + scale) * values[each] for each in reversed(unknowns)]
            shortfall[item] += others[0] * values[unknowns[0]]
            for unknown, slope in zip(unknowns, others, strict=True):
                slopes[item][unknown] = slopes[item].get(unknown, 0.0) + slope
        if max(shortfall[item] - 1e-16 * values[item] for item in values) <= 0:
            break
        step = _eliminate(slopes, dict(shortfall), budget)
        if step is None:
            if is_linear or max(shortfall.values()) > 1e-12:
                return dict.fromkeys(constants, inf)  # the probabilities come to more than 1
            break
        values = {item: value + step[item] for item, value in values.items()}
    return {item: weight_of(value) + scale for item, value in values.items()}


def _live(constants: dict[int, float], terms: list[Term], budget: Budget) -> list[Term]:
    """Return the terms that come to more than zero. A cycle of the others must not diverge."""
    positive = {item for item, weight in constants.items() if weight > -inf}
    live: list[Term] = []
    waiting = [term for term in terms if term.weight > -inf]
    while ready := [term for term in waiting if positive.issuperset(term.unknowns)]:
        budget.spend(len(waiting))
        waiting = [term for term in waiting if not positive.issuperset(term.unknowns)]
        positive.update(term.item for term in ready)
        live += ready
    return live


def _eliminate(
    slopes: dict[int, dict[int, float]], constants: dict[int, float], budget: Budget
) -> dict[int, float] | None:
    """Solve ``x = slopes x + constants``, using up both. Return `None` if the series diverges."""
    users: dict[int, dict[int, None]] = {item: {} for item in slopes}
    for item, row in slopes.items():
        for unknown in row:
            users[unknown][item] = None
    # The sparsest first: most are events, with one part and one user.
    order = sorted(slopes, key=lambda item: len(slopes[item]) * len(users[item]))
    for item in order:
        row = slopes[item]
        escape = 1 - row.pop(item, 0.0)
        if not escape > 0:
            return None
        constants[item] /= escape
        for unknown in row:
            row[unknown] /= escape
            del users[unknown][item]
        users[item].pop(item, None)
        for user in users[item]:
            budget.spend(1 + len(row))
            factor = slopes[user].pop(item)
            constants[user] += factor * constants[item]
            for unknown, slope in row.items():
                slopes[user][unknown] = slopes[user].get(unknown, 0.0) + factor * slope
                users[unknown][user] = None
    for item in reversed(order):
        constants[item] += sum(slope * constants[u] for u, slope in slopes[item].items())
    return constants
