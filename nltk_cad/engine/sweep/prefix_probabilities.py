"""Prefix probabilities, by Stolcke's method (1995), as a weight on each of the sweep's goals.

A goal's weight sums over all the ways in which a sentence can begin with the words so far and go on
with the goal's symbol, leaving out that symbol's own subtree. With `total` for all the trees of y:

    weight(B, j) = the sum, over the events [A -> x * B y, i, j], of
                   weight(A, i) * inside(x, i, j) * P(A -> x B y) * total(y)

So the weight of a word's goal is the probability of the prefix that ends with that word. Events
with i = j make this a linear system, the same at every position, which `PrefixTables` solves.

To allow `shortcuts`, a goal on a chain also has the weight of all that lies between its node and
the node at the chain's top. With (A, i) for the goal above (B, j), and `chain` 1 at the top:

    chain(B, j) = chain(A, i) * the sum, over the events [A -> x * B y, i, j], of
                  inside(x, i, j) * P(A -> x B y) * P(y derives no words)

The code holds every weight as its logarithm, base 2.
"""

from math import inf
from typing import Any

from nltk_cad.base.budget import Budget
from nltk_cad.base.columns import NONE, float_column, grow_columns
from nltk_cad.engine.sweep.engine import SweepEngine
from nltk_cad.engine.sweep.incremental import IncrementalSweep
from nltk_cad.engine.sweep.prefix_tables import PrefixTables
from nltk_cad.forest import weights
from nltk_cad.forest.fold import FoldingBuilder
from nltk_cad.forest.semirings import InsideSemiring
from nltk_cad.forest.weights import Weights
from nltk_cad.grammar.rules import Names
from nltk_cad.lexical.encoded import EncodedLattice

_LOG_ZERO = -inf


class InsideBuilder(FoldingBuilder):
    """Gives each item its inside weight, also through a shortcut."""

    def __init__(
        self, lattice: EncodedLattice, names: Names, given: Weights, budget: Budget
    ) -> None:
        FoldingBuilder.__init__(self, lattice, names, budget)
        self.inside = self.semiring = InsideSemiring(self.forest, given, budget)
        #: By goal, the weight up to the top of its chain. `PrefixProbabilities` fills it.
        self.chain_weight = float_column(0, self.budget)

    def skip_chain(self, top: int, goal: int, bottom: int) -> bool:
        """Give `top` the weight that the skipped nodes would have passed on."""
        weight = self.chain_weight[goal] + self.inside.log_weight[bottom]
        self.inside.log_weight[top] = weights.log_add(self.inside.log_weight[top], weight)
        return True


class PrefixProbabilities(IncrementalSweep):
    """An `IncrementalSweep` that gives each goal its weight."""

    def __init__(
        self,
        engine: SweepEngine,
        builder: InsideBuilder,
        roots: tuple[int, ...],
        prefix_tables: PrefixTables,
    ) -> None:
        self._builder = builder
        self._inside = self._builder.inside
        IncrementalSweep.__init__(self, engine, builder, roots)
        self._root_count = len(roots)
        self._rest, self._empty_rest = prefix_tables.rest, prefix_tables.empty_rest
        self._step_to, self._step_from = prefix_tables.step_to, prefix_tables.step_from
        self._step_weight = prefix_tables.step_weight
        self._by_symbol = float_column(engine.trie.nonterminal_count, self.budget)
        self.goal_weight = float_column(0, self.budget)

    def step(self) -> None:
        IncrementalSweep.step(self)
        goals, count = self.sweep.goals, len(self._by_symbol)
        if goals.count > len(self.goal_weight):
            grow_columns(self, ("goal_weight",), goals.count, self.budget)
            grow_columns(self._builder, ("chain_weight",), goals.count, self.budget)
        for symbol in range(count):
            self._by_symbol[symbol] = _LOG_ZERO
        for goal in range(goals.first_closed, goals.count):
            if goals.goal_symbol[goal] < count:
                own = 0.0 if goal < self._root_count else self._inherited(goal, goals.first_closed)
                self._by_symbol[goals.goal_symbol[goal]] = own
        self._pass_to_left_corners()
        for goal in range(goals.first_closed, goals.count):
            if goals.goal_symbol[goal] < count:
                self.goal_weight[goal] = self._by_symbol[goals.goal_symbol[goal]]
        for goal in range(goals.first_closed, goals.count):
            if goals.goal_symbol[goal] >= count:
                self.goal_weight[goal] = self._inherited(goal, goals.count)
            if goals.goal_height[goal]:
                self._builder.chain_weight[goal] = self._weigh_chain(goal)

    def weight_of_units(self, units: tuple[int, ...]) -> float:
        """Return the total weight of the goals that want `units`, whose starts have been swept."""
        total = _LOG_ZERO
        for unit in units:
            goal = self.sweep.queue.unit_goal[unit]
            if goal != NONE:
                total = weights.log_add(total, self.goal_weight[goal])
        return total

    def next_word_probabilities(self, symbols: list[Any], given: float) -> dict[Any, float]:
        """Return P(word | prefix) by word, with `None` for the end. The prefix weighs `given`."""
        goals, found, ending = self.sweep.goals, {}, _LOG_ZERO
        for goal in range(goals.first_closed, goals.count):
            word, weight = goals.goal_symbol[goal], self.goal_weight[goal]
            if word >= len(self._by_symbol) and weight > _LOG_ZERO:
                found[symbols[word]] = 2.0 ** (weight - given)
        for node in self.sweep.root_nodes():
            ending = weights.log_add(ending, self._inside.log_weight[node])
        if ending > _LOG_ZERO:
            found[None] = 2.0 ** (ending - given)
        return found

    def _inherited(self, goal: int, stop_parent: int) -> float:
        """Return the weight that a goal gets from its parents numbered below `stop_parent`."""
        goals, total = self.sweep.goals, _LOG_ZERO
        for edge in range(goals.first_edge[goal], goals.stop_edge[goal]):
            event, parent = goals.edge_event[edge], goals.edge_parent[edge]
            if parent < stop_parent:
                weight = self.goal_weight[parent] + self._rest[goals.edge_state[edge]]
                if event != NONE:
                    weight += self._inside.log_weight[event]
                total = weights.log_add(total, weight)
        return total

    def _weigh_chain(self, goal: int) -> float:
        goals, weight = self.sweep.goals, _LOG_ZERO
        for edge in range(goals.first_edge[goal], goals.stop_edge[goal]):
            event, through = goals.edge_event[edge], self._empty_rest[goals.edge_state[edge]]
            if event != NONE:
                through += self._inside.log_weight[event]
            weight = weights.log_add(weight, through)
        above = goals.goal_above[goal]
        if goals.goal_height[above]:
            weight += self._builder.chain_weight[above]
        return weight

    def _pass_to_left_corners(self) -> None:
        self.budget.spend(len(self._step_to))
        for step in range(len(self._step_to)):
            symbol, parent = self._step_to[step], self._step_from[step]
            weight = self._by_symbol[parent] + self._step_weight[step]
            if symbol != parent:
                weight = weights.log_add(self._by_symbol[symbol], weight)
            self._by_symbol[symbol] = weight
