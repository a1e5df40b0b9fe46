"""The weights of rules and lexical units, for folds, the k-best search and the sampler.

A *weight* is a non-negative number, most often a probability. A tree's weight is the product of the
weights of its rules and units. Folds use *log weights* (base 2), so that products do not underflow.
"""

from __future__ import annotations

from array import array
from collections.abc import Hashable, Sequence
from copy import copy
from math import inf, log2

from nltk_cad.base.budget import Budget
from nltk_cad.grammar.checking import GrammarError
from nltk_cad.grammar.rules import Rules
from nltk_cad.grammar.tables import Tables


class Weights:
    """A weight for each production of a grammar, and optionally for each unit of a lattice.

    Several productions may state one rule. The best tree then uses the largest of their weights
    (`by_rule`, and its logarithm `log_max`), and a sum over trees uses their sum (`log_sum`). In
    `log_max`, a weight above `ceiling` counts as `ceiling`.
    """

    def __init__(
        self,
        by_production: Sequence[float],
        rule_of_production: Sequence[int],
        budget: Budget,
        ceiling: float = inf,
    ) -> None:
        self.by_production = by_production
        self.ceiling = ceiling
        #: Empty if every unit has the weight 1.
        self.by_unit: Sequence[float] = ()
        #: What has been computed from the weights of the rules, and holds only for those.
        self.cache: dict[Hashable, object] = {}
        self.by_rule = [0.0] * (1 + max(rule_of_production, default=-1))
        sums = list(self.by_rule)
        for rule, weight in budget.metered(zip(rule_of_production, by_production, strict=True)):
            sums[rule] += weight
            if weight > self.by_rule[rule]:
                self.by_rule[rule] = weight
        self.log_max = array("d", [safe_log2(min(each, ceiling)) for each in self.by_rule])
        self.log_sum = array("d", map(safe_log2, sums))

    def with_units(self, by_unit: Sequence[float]) -> Weights:
        weights = copy(self)
        weights.by_unit = by_unit
        return weights


def rule_probabilities(rules: Rules, budget: Budget) -> Weights:
    probabilities = []
    for production in rules.all_productions:
        if not hasattr(production, "prob"):
            raise TypeError(
                f"The rule {production} has no probability. Make a grammar with probabilities by "
                "nltk.induce_pcfg or nltk.PCFG.fromstring, or use CADParser."
            )
        probabilities.append(production.prob())
        if not probabilities[len(probabilities) - 1] >= 0:
            raise GrammarError(f"The probability of the rule {production} is not 0 or more.")
    # A PCFG may have a probability a little over 1, but a cycle must never improve a tree.
    return Weights(probabilities, rules.rule_of_production, budget, ceiling=1.0)


def has_probabilities(tables: Tables, budget: Budget) -> bool:
    return all([hasattr(production, "prob") for production in tables.rules.productions])  # noqa: C419


def safe_log2(weight: float) -> float:
    """Return the logarithm of a weight, which is minus infinity for a weight of zero."""
    return log2(weight) if weight > 0 else -inf


def log_add(first: float, second: float) -> float:
    """Return the logarithm of the sum of two weights, given their logarithms."""
    high, low = max(first, second), min(first, second)
    if not low - high > -64:  # `low` is negligible, or an argument is infinite
        return high
    return high + log2(1.0 + 2.0 ** (low - high))
