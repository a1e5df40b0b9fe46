"""Right recursion in linear time, by Leo's method (1991).

With ``L -> 'a' L | 'a'``, a node that meets goal(L, 3) completes a rule only for goal(L, 2), and so
on up a *chain* of goals to goal(L, 0). Where pass 1 cannot tell that the list goes on, the sweep
would climb the whole chain at every word, in quadratic time. A *shortcut* goes straight to the goal
at the top of the chain, and leaves out the nodes between.

A finished forest needs the skipped nodes that are in a parse. So `useful_nodes` finds the nodes of
the parses, and a second sweep builds only those. A builder that keeps no forest may not need the
second sweep: see `ForestBuilder.skip_chain`.
"""

from nltk_cad.base.budget import Budget
from nltk_cad.base.columns import NONE
from nltk_cad.base.graphs import Walk
from nltk_cad.engine.sweep.goals import Goals
from nltk_cad.engine.sweep.lookahead import Lookahead
from nltk_cad.engine.sweep.span_queue import SpanQueue
from nltk_cad.forest.kinds import NODE, WORD
from nltk_cad.forest.packed import PackedForest
from nltk_cad.grammar.trie import RuleTrie

#: Queued in place of a goal's next active edge, to send the goal's node up its chain.
SHORTCUT = NONE

_RADIX = 2_147_483_659  # above any position, and prime, so that the keys hash well
_NO_SYMBOLS: frozenset[int] = frozenset()


class Constituents:
    """A set of symbols over spans, kept as integers, which the cycle collector need not scan."""

    def __init__(self, budget: Budget) -> None:
        self._budget = budget
        self._keys: set[int] = set()
        self.count = 0

    def add(self, symbol: int, start: int, end: int) -> bool:
        """Add a constituent, and tell whether it is new."""
        self._budget.spend(4)
        self._keys.add(_key(symbol, start, end))
        if len(self._keys) == self.count:
            return False
        self._budget.charge_objects(1)
        self.count += 1
        return True

    def has(self, symbol: int, start: int, end: int) -> bool:
        return _key(symbol, start, end) in self._keys


def _key(symbol: int, start: int, end: int) -> int:
    return (symbol * _RADIX + start) * _RADIX + end


class Shortcuts:
    """Finds the chains of one sweep, and records the shortcuts taken."""

    def __init__(self, trie: RuleTrie, goals: Goals, budget: Budget) -> None:
        self._trie = trie
        self._goals = goals
        self._budget = budget
        # By goal, what `chain` returns.
        self._tops: list[int] = []
        self._onward_of_chain: list[frozenset[int]] = []
        self._onward: dict[int, frozenset[int]] = {}  # by state
        # The bottom goal and node of each shortcut taken, in a linked list for each top node.
        self._last_taken: dict[int, int] = {}
        self._taken_goal: list[int] = []
        self._taken_node: list[int] = []
        self._taken_before: list[int] = []

    def chain(self, goal: int) -> tuple[int, frozenset[int]]:
        """Return the top of a goal's chain, and the *onward* symbols that could extend its rules.

        A shortcut leaves out the events that would wait for the onward symbols.
        """
        goals = self._goals
        while len(self._tops) <= goal:  # a goal has a higher number than the goal above it
            self._budget.spend(4)
            top, onward = len(self._tops), _NO_SYMBOLS
            if goals.goal_height[top]:
                onward = self._onward_of_chain[goals.goal_above[top]]
                for edge in range(goals.first_edge[top], goals.stop_edge[top]):
                    own = self._onward_from(goals.edge_state[edge])
                    onward = onward if own <= onward else onward | own
                top = self._tops[goals.goal_above[top]]
            self._tops.append(top)
            self._onward_of_chain.append(onward)
        return self._tops[goal], self._onward_of_chain[goal]

    def take(self, goal: int, queue: SpanQueue, ahead: Lookahead, predicts_at_end: bool) -> bool:
        """Queue a shortcut and return true, unless it is no use or an onward symbol may begin."""
        top, onward = self.chain(goal)
        if self._goals.goal_point[top] == queue.start:
            return False
        self._budget.spend(1 + len(onward))
        for symbol in onward:
            if ahead.is_open and not predicts_at_end:
                self._goals.want(symbol)
            elif ahead.may_begin(symbol):
                return False
        queue.add_goal(goal, SHORTCUT, self._goals.goal_point[top])
        return True

    def note(self, top_node: int, goal: int, node: int) -> None:
        """Record for `useful_nodes` a shortcut to `top_node` from the `node` that met `goal`."""
        self._budget.charge_objects(1)
        self._taken_before.append(self._last_taken.get(top_node, NONE))
        self._last_taken[top_node] = len(self._taken_goal)
        self._taken_goal.append(goal)
        self._taken_node.append(node)

    def rollback(self) -> None:
        """Forget the goals that have been dropped. This invalidates `useful_nodes`."""
        del self._tops[self._goals.count :]
        del self._onward_of_chain[self._goals.count :]

    def useful_nodes(self, forest: PackedForest, roots: list[int]) -> Constituents | None:
        """Return the nodes and words that are in some parse, whether built or left out.

        Return `None` if so many were left out that it is quicker to build every node.
        """
        goals, walk = self._goals, Walk(forest, roots, forest.item_count, self._budget)
        useful, climbed = Constituents(self._budget), Constituents(self._budget)
        place = 0
        while place < walk.size:  # the walk grows in the loop
            item = walk.order[place]
            end = forest.item_end[item]
            if forest.item_kind[item] in (NODE, WORD):
                useful.add(forest.item_label[item], forest.item_start[item], end)
            taken = self._last_taken.get(item, NONE)
            while taken != NONE:
                walk.reach(self._taken_node[taken])
                goal, taken = self._taken_goal[taken], self._taken_before[taken]
                while goals.goal_height[goal]:
                    if not climbed.add(goals.goal_symbol[goal], goals.goal_point[goal], end):
                        break
                    for edge in range(goals.first_edge[goal], goals.stop_edge[goal]):
                        if self._trie.may_end[goals.edge_state[edge]]:
                            walk.reach(goals.edge_event[edge])
                    goal = goals.goal_above[goal]
                    useful.add(goals.goal_symbol[goal], goals.goal_point[goal], end)
            if climbed.count > forest.item_count:
                return None
            place += 1
        return useful

    def _onward_from(self, state: int) -> frozenset[int]:
        """Return the symbols that can come next in `state`, looking past nullable symbols."""
        if state not in self._onward:
            trie, reached, symbols = self._trie, [state], set()
            for each in reached:  # the list grows in the loop
                for child in range(trie.first_child[each], trie.first_child[each + 1]):
                    symbols.add(trie.state_symbol[child])
                    if child < trie.first_word[each] and trie.is_nullable[trie.state_symbol[child]]:
                        reached.append(child)
            self._onward[state] = frozenset(symbols)
        return self._onward[state]
