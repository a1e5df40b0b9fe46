"""The probabilities of a grammar's rules."""

from array import array
from math import inf, log2

from nltk_cad.base.budget import Budget
from nltk_cad.grammar.checking import GrammarError
from nltk_cad.grammar.tables import Tables

#: Weights that differ by less may be put in either order by the rounding of NLTK's products.
NEAR = 1e-8
#: Below this weight those products lose digits, and soon come to zero.
UNDERFLOW = -1000.0


def safe_log2(probability: float) -> float:
    """Return the weight of a probability, which may be zero."""
    return log2(probability) if probability > 0 else -inf


def log_add(first: float, second: float) -> float:
    """Return the weight of the sum of two probabilities, without leaving logarithms."""
    high, low = max(first, second), min(first, second)
    if not low - high > -64:  # which includes the infinite cases
        return high
    return high + log2(1.0 + 2.0 ** (low - high))


class RuleWeights:
    """By rule. One written twice has its higher probability in a tree, and both in a total."""

    def __init__(self, tables: Tables, budget: Budget) -> None:
        rules = tables.rules
        self.probability: list[float] = [0.0] * len(rules.productions)
        totals = list(self.probability)
        #: Where it is first written with that probability.
        self.place = [0] * len(rules.productions)
        #: Where it is written before that, and with what lower probability.
        self.earlier: dict[int, list[tuple[int, float]]] = {}
        repeats, count = iter(rules.repeats), 0
        for place, rule in enumerate(rules.rule_of_production):
            production = rules.productions[rule] if rule == count else next(repeats)[1]
            budget.spend(4)
            if not hasattr(production, "prob"):
                raise TypeError(
                    f"The rule {production} has no probability. Make a grammar with them with "
                    "nltk.induce_pcfg or nltk.PCFG.fromstring, or use CADParser."
                )
            if not production.prob() >= 0:
                raise GrammarError(f"The probability of the rule {production} is not 0 or more.")
            if rule == count or production.prob() > self.probability[rule]:
                if rule != count:
                    beaten = self.place[rule], self.probability[rule]
                    self.earlier.setdefault(rule, []).append(beaten)
                self.probability[rule], self.place[rule] = production.prob(), place
            count += rule == count
            totals[rule] += production.prob()
        # NLTK lets probabilities come to a little over 1. A cycle must not improve a tree.
        self.best = array("d", [safe_log2(min(each, 1.0)) for each in self.probability])
        self.total = array("d", map(safe_log2, totals))

    def copies(self, rule: int) -> list[tuple[int, float]]:
        """Return the place and probability of each copy of `rule` that betters those before it."""
        return [*self.earlier.get(rule, ()), (self.place[rule], self.probability[rule])]


def has_probabilities(tables: Tables, budget: Budget) -> bool:
    """Tell whether every rule has a probability."""
    return all([hasattr(production, "prob") for production in tables.rules.productions])  # noqa: C419
