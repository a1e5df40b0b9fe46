"""Right recursion in linear time, by Leo's method (1991).

Suppose that a goal has one active edge, and meeting it completes that edge's rule. Its parent is
then met too, and so on up a *chain* of such goals. Where pass 1 cannot tell that a list such as
``L -> 'a' L | 'a'`` goes on, the sweep would climb the whole chain at every word. A shortcut
goes straight to the goal at the top, and leaves out the nodes between.

A forest must have those nodes where they are in a parse. So `useful_nodes` finds which are, and
the input is swept again for those alone. No forest ever holds a shortcut.
"""

from nltk_cad.base.budget import Budget
from nltk_cad.base.graphs import Walk
from nltk_cad.engine.sweep.goals import Goals
from nltk_cad.engine.sweep.trie import RuleTrie
from nltk_cad.forest.kinds import NODE, WORD
from nltk_cad.forest.packed import PackedForest

#: A symbol, a start and an end.
Constituent = tuple[int, int, int]

_ENTRY_BYTES = 150
_NO_SYMBOLS: frozenset[int] = frozenset()


class Shortcuts:
    """The shortcuts of one sweep."""

    def __init__(self, trie: RuleTrie, goals: Goals, budget: Budget) -> None:
        self._trie = trie
        self._goals = goals
        self._budget = budget
        self._chains: list[tuple[int, frozenset[int]]] = []  # by goal
        self._onward: dict[int, frozenset[int]] = {}  # by state
        self._taken: dict[int, list[tuple[int, int]]] = {}  # by top node: goals and their nodes

    def chain(self, goal: int) -> tuple[int, frozenset[int]]:
        """Return the top of a goal's chain, and the symbols by which a rule on the way could go on.

        The shortcut must not be taken where one of those can begin.
        """
        goals, chains = self._goals, self._chains
        while len(chains) <= goal:  # a parent on a chain comes before its child
            self._budget.spend(4)
            top, onward = len(chains), _NO_SYMBOLS
            if goals.goal_height[top]:
                edge = goals.first_edge[top]
                top, onward = chains[goals.edge_parent[edge]]
                own = self._onward_from(goals.edge_state[edge])
                onward = onward if own <= onward else onward | own
            chains.append((top, onward))
        return chains[goal]

    def note(self, top_node: int, goal: int, node: int) -> None:
        """Note a shortcut from the node that met `goal`."""
        self._budget.charge(_ENTRY_BYTES)
        self._taken.setdefault(top_node, []).append((goal, node))

    def rollback(self) -> None:
        """Forget the goals that have been dropped. After this, `useful_nodes` is not to be used."""
        del self._chains[self._goals.count :]

    def useful_nodes(self, forest: PackedForest, roots: list[int]) -> set[Constituent]:
        """Return the nodes and words that are in some parse, whether built or left out."""
        goals, walk = self._goals, Walk(forest, roots, forest.item_count, self._budget)
        useful: set[Constituent] = set()
        climbed: set[tuple[int, int]] = set()
        place = 0
        while place < walk.size:  # which grows
            item = walk.order[place]
            end = forest.item_end[item]
            if forest.item_kind[item] in (NODE, WORD):
                self._budget.charge(_ENTRY_BYTES)
                useful.add((forest.item_label[item], forest.item_start[item], end))
            for goal, node in self._taken.get(item, ()):
                walk.reach(node)
                while goals.goal_height[goal] and (goal, end) not in climbed:
                    self._budget.spend(8)
                    self._budget.charge(2 * _ENTRY_BYTES)
                    climbed.add((goal, end))
                    walk.reach(goals.edge_event[goals.first_edge[goal]])
                    goal = goals.edge_parent[goals.first_edge[goal]]
                    useful.add((goals.goal_symbol[goal], goals.goal_point[goal], end))
            place += 1
        return useful

    def _onward_from(self, state: int) -> frozenset[int]:
        """Return the symbols that can come next in `state`, or after epsilon symbols from it."""
        if state not in self._onward:
            trie, reached, symbols = self._trie, [state], set()
            for each in reached:  # which grows
                for child in range(trie.first_child[each], trie.first_child[each + 1]):
                    symbols.add(trie.state_symbol[child])
                    if child < trie.first_word[each] and trie.is_epsilon[trie.state_symbol[child]]:
                        reached.append(child)
            self._onward[state] = frozenset(symbols)
        return self._onward[state]
