"""Sum the infinitely many derivations of a cycle, by solving a system of polynomial equations.

Each item on the cycle is an unknown, equal to a constant plus some monomials. Over a span with
words the system is linear, and Gaussian elimination solves it. Over an empty span both parts of a
hyperedge may be unknowns, and Newton's method, started from zero, rises to the least solution.
"""

from math import inf, prod
from typing import NamedTuple

from nltk_cad.base.budget import Budget
from nltk_cad.base.graphs import components, derivable
from nltk_cad.forest.weights import log_add, safe_log2

_MAX_STEPS = 200  # each step of Newton's method gains at least about one bit
_ROUNDING = 1e-11

#: A number for each item.
Vector = dict[int, float]
#: A sparse matrix, indexed by item and then by unknown.
Coefficients = dict[int, Vector]
#: (i, j, factor) means ``x[i] += factor * x[j]``, or ``x[i] *= factor`` if i and j are equal.
RowOperation = tuple[int, int, float]


class Monomial(NamedTuple):
    """A term in the equation of `item`: ``2 ** weight`` times the product of the `unknowns`."""

    item: int
    weight: float
    unknowns: list[int]


def solve(constants: Vector, terms: list[Monomial], budget: Budget) -> Vector:
    """Return the least solution. The constants and the solution are log weights."""
    nonzero = _nonzero_terms(constants, terms, budget)
    if len(nonzero) == len(terms):
        return _solve_connected(constants, terms, budget)
    # Without its zero terms, the cycle may split into components that need very different scales.
    terms_of: dict[int, list[Monomial]] = {item: [] for item in constants}
    for term in nonzero:
        terms_of[term.item].append(term)
    solved: Vector = {}
    needs = {item: [u for term in terms_of[item] for u in term.unknowns] for item in constants}
    for part in components(constants, needs.__getitem__, budget):
        own, within = {item: constants[item] for item in part}, []
        for item, weight, unknowns in (term for each in part for term in terms_of[each]):
            weight += sum(solved[each] for each in unknowns if each in solved)
            if unsolved := [each for each in unknowns if each not in solved]:
                within.append(Monomial(item, weight, unsolved))
            else:
                own[item] = log_add(own[item], weight)
        solved |= _solve_connected(own, within, budget)
    return solved


def _solve_connected(constants: Vector, terms: list[Monomial], budget: Budget) -> Vector:
    scale = max(constants.values())  # dividing by this keeps small weights from underflowing
    if scale in (-inf, inf):
        return dict.fromkeys(constants, scale)
    is_linear = all(len(term.unknowns) == 1 for term in terms)
    values = dict.fromkeys(constants, 0.0)
    for _ in range(1 if is_linear else _MAX_STEPS):
        shortfall = {item: 2 ** (constants[item] - scale) - values[item] for item in constants}
        slopes = _slopes(terms, values, scale, shortfall, budget)
        if max(shortfall[item] - 1e-16 * values[item] for item in values) <= 0:
            break
        operations = elimination_steps(slopes, budget)
        if operations is None:
            if is_linear or max(shortfall.values()) > 1e-12:
                return dict.fromkeys(constants, inf)  # the sum diverges
            break
        step = shortfall  # the operations turn it, in place, into Newton's step
        for item, other, factor in operations:
            step[item] = factor * step[other] + (0.0 if item == other else step[item])
        values = {item: value + step[item] for item, value in values.items()}
    return {item: safe_log2(value) + scale for item, value in values.items()}


def _slopes(
    terms: list[Monomial], values: Vector, scale: float, sums: Vector, budget: Budget
) -> Coefficients:
    """Return the derivatives of the terms at `values`, and add the terms themselves to `sums`."""
    slopes: Coefficients = {item: {} for item in values}
    for item, weight, unknowns in terms:
        budget.spend(8 * len(unknowns))
        factor, row = 2 ** (weight + scale * (len(unknowns) - 1)), slopes[item]
        factors = [values[each] for each in unknowns]
        sums[item] += factor * prod(factors)
        for place, unknown in enumerate(unknowns):
            others = factors[:place] + factors[place + 1 :]
            row[unknown] = row.get(unknown, 0.0) + factor * prod(others)
    return slopes


def least_solution_is_one(constants: Vector, terms: list[Monomial], budget: Budget) -> bool:
    """Tell whether the least solution of a cycle's equations is all ones, which is the usual case.

    All ones must be a solution, and the expected number of descendants must not grow (Harris).
    """
    if max(constants.values()) == -inf or not all(-inf < term.weight < 1 for term in terms):
        return False
    sums = {item: 2**weight for item, weight in constants.items()}
    slopes = _slopes(terms, dict.fromkeys(constants, 1.0), 0.0, sums, budget)
    if any(abs(total - 1) > _ROUNDING for total in sums.values()):
        return False
    shrink = 1 - _ROUNDING
    shrunk = {item: {u: slope * shrink for u, slope in row.items()} for item, row in slopes.items()}
    return elimination_steps(shrunk, budget) is not None


def _nonzero_terms(constants: Vector, terms: list[Monomial], budget: Budget) -> list[Monomial]:
    """Return the terms above zero. A cycle of zero terms must not be taken to diverge."""
    given = [item for item, weight in constants.items() if weight > -inf]
    bodies = {k: term.unknowns for k, term in enumerate(terms) if term.weight > -inf}
    positive = derivable(given, bodies, [term.item for term in terms], budget).keys()
    return [terms[k] for k, unknowns in bodies.items() if positive >= set(unknowns)]


def elimination_steps(slopes: Coefficients, budget: Budget) -> list[RowOperation] | None:
    """Return the operations that turn any `b` into the solution `x` of ``x = slopes x + b``.

    This is Gaussian elimination, and it overwrites `slopes`. No operation subtracts. Return `None`
    if the series ``b + slopes b + ...`` diverges.
    """
    steps: list[RowOperation] = []
    users: dict[int, dict[int, None]] = {item: {} for item in slopes}  # the rows with each unknown
    for item, row in slopes.items():
        for unknown in row:
            users[unknown][item] = None
    # Eliminate the sparsest items first. Most items are events, with one part and one user.
    order = sorted(slopes, key=lambda item: len(slopes[item]) * len(users[item]))
    for item in order:
        row = slopes[item]
        escape = 1 - row.pop(item, 0.0)
        if not escape > 0:
            return None
        if escape != 1:
            steps.append((item, item, 1 / escape))
        for unknown in row:
            row[unknown] /= escape
            del users[unknown][item]
        users[item].pop(item, None)
        for user in users[item]:
            budget.spend(1 + len(row))
            factor = slopes[user].pop(item)
            steps.append((user, item, factor))
            for unknown, slope in row.items():
                slopes[user][unknown] = slopes[user].get(unknown, 0.0) + factor * slope
                users[unknown][user] = None
    for item in reversed(order):
        steps += [(item, unknown, slope) for unknown, slope in slopes[item].items()]
    return steps
