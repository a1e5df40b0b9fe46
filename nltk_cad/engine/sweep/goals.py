"""What pass 2 is waiting for at each breaking point: the open right extremes (`tole`)."""

from nltk_cad.base.budget import UNLIMITED, Budget
from nltk_cad.base.columns import NONE, grow_columns, new_column
from nltk_cad.grammar.trie import RuleTrie

_GOAL_COLUMNS = (
    *("goal_symbol", "goal_point", "first_edge", "stop_edge", "goal_above", "goal_height"),
    *("goal_node", "goal_turn", "goal_cursor", "goal_next"),
)
_EDGE_COLUMNS = "edge_event", "edge_state", "edge_parent"
_ARRIVAL_COLUMNS = "_arrival_goal", "_arrival_event", "_arrival_state", "_arrival_parent"
_SMALL = 64
_KEPT = 1 << 16  # tables larger than this are not kept for the next parse


class Goals:
    """A *goal* is a symbol wanted at a point. Its *active edges* are the events that want it.

    An active edge is an event (`NONE` for a rule not yet begun), the state that it reaches with
    the goal's symbol, and its *parent*: the goal that its rule is to meet. Edges arrive while a
    point is open. Closing it files each goal's together, from ``first_edge`` to ``stop_edge``,
    those that begin furthest right first.
    """

    def __init__(self, trie: RuleTrie) -> None:
        self._trie = trie
        self._budget = UNLIMITED
        self._latest = new_column(trie.symbol_count)  # by symbol, its latest goal; may be stale
        self._allocate()

    def _allocate(self) -> None:
        self.goal_symbol = new_column(_SMALL)
        self.goal_point = new_column(_SMALL)
        self.first_edge = new_column(_SMALL)
        self.stop_edge = new_column(_SMALL)
        #: The only goal that is met in turn when this one is, and how many are so above it in a
        #: chain: see `shortcuts`.
        self.goal_above = new_column(_SMALL)
        self.goal_height = new_column(_SMALL)
        #: The latest node that met the goal, the sweep's turn in which it did, and the first edge
        #: that it has still to reach.
        self.goal_node = new_column(_SMALL)
        self.goal_turn = new_column(_SMALL, 0, "q")
        self.goal_cursor = new_column(_SMALL)
        #: Chains the goals whose cursors are at edges that begin at the same point.
        self.goal_next = new_column(_SMALL)

        self.edge_event = new_column(_SMALL)
        self.edge_state = new_column(_SMALL)
        self.edge_parent = new_column(_SMALL)

        self._arrival_goal = new_column(_SMALL)
        self._arrival_event = new_column(_SMALL)
        self._arrival_state = new_column(_SMALL)
        self._arrival_parent = new_column(_SMALL)

    def begin(self, unit_count: int, budget: Budget) -> None:
        """Start on a new parse."""
        self._budget = budget
        self.count = self.first_here = self._edge_count = self._arrival_count = 0
        #: The first goal of the point that was closed last.
        self.first_closed = self._point = 0
        if 2 * unit_count > len(self.goal_symbol):
            grow_columns(self, _GOAL_COLUMNS, 2 * unit_count, self._budget)
        if 2 * unit_count > len(self.edge_event):
            grow_columns(self, _EDGE_COLUMNS, 2 * unit_count, self._budget)

    def finish(self) -> None:
        """Give back the memory that a large parse took."""
        self._budget = UNLIMITED
        if max(len(self.goal_symbol), len(self.edge_event)) > _KEPT:
            self._allocate()

    def find(self, symbol: int) -> int:
        """Return the goal for `symbol` at the open point, or `NONE`."""
        goal = self._latest[symbol]
        if self.first_here <= goal < self.count and self.goal_symbol[goal] == symbol:
            return goal
        return NONE

    def want(self, symbol: int) -> int:
        """Return the goal for `symbol` at the open point, making it if need be."""
        goal = self.find(symbol)
        if goal == NONE:
            goal = self._latest[symbol] = self.count
            if goal == len(self.goal_symbol):
                grow_columns(self, _GOAL_COLUMNS, 0, self._budget)
            self.count += 1
            self.goal_symbol[goal] = symbol
            self.goal_point[goal] = self._point
            self.goal_turn[goal] = NONE
            self.stop_edge[goal] = 0  # counts arrivals until the point is closed
        return goal

    def wait(self, symbol: int, event: int, state: int, parent: int) -> None:
        """Add an active edge for `symbol` at the open point."""
        goal = self.want(symbol)
        self.stop_edge[goal] += 1
        arrival = self._arrival_count
        if arrival == len(self._arrival_goal):
            grow_columns(self, _ARRIVAL_COLUMNS, 0, self._budget)
        self._arrival_count += 1
        self._arrival_goal[arrival] = goal
        self._arrival_event[arrival] = event
        self._arrival_state[arrival] = state
        self._arrival_parent[arrival] = parent

    def close_point(self) -> None:
        """File the edges of the open point, and open the next."""
        if self._arrival_count > len(self.edge_event) - self._edge_count:
            grow_columns(self, _EDGE_COLUMNS, self._edge_count + self._arrival_count, self._budget)
        for goal in range(self.first_here, self.count):
            arrivals = self.stop_edge[goal]
            self.first_edge[goal] = self.stop_edge[goal] = self._edge_count
            self._edge_count += arrivals
        # They arrived from right to left, except that those which begin here came last.
        predicted = self._arrival_count
        while predicted > 0 and self._arrival_parent[predicted - 1] >= self.first_here:
            predicted -= 1
        self._file(predicted, self._arrival_count)
        self._file(0, predicted)
        for goal in range(self.first_here, self.count):
            above = self.goal_above[goal] = self._only_one_above(goal)
            self.goal_height[goal] = 0 if above == NONE else self.goal_height[above] + 1
        self._budget.spend(1 + self._arrival_count)
        self._arrival_count = 0
        self.first_closed, self.first_here = self.first_here, self.count
        self._point += 1

    def rollback(self, point: int) -> None:
        """Drop the goals at `point` and later, with their edges, and open `point` again."""
        while self.count and self.goal_point[self.count - 1] >= point:
            self.count -= 1
            self._edge_count = self.first_edge[self.count]
        self.first_here = self.count
        self._point = point

    def _only_one_above(self, goal: int) -> int:
        """Return the parent of all the edges that `goal` may complete, if they have one."""
        above = NONE
        for edge in range(self.first_edge[goal], self.stop_edge[goal]):
            if self._trie.may_end[self.edge_state[edge]]:
                if above != NONE and above != self.edge_parent[edge]:
                    return NONE
                above = self.edge_parent[edge]
        return above if above < goal and self._point > 0 else NONE  # a root is wanted for itself

    def _file(self, first: int, stop: int) -> None:
        for arrival in range(first, stop):
            goal = self._arrival_goal[arrival]
            edge = self.stop_edge[goal]
            self.stop_edge[goal] = edge + 1
            self.edge_event[edge] = self._arrival_event[arrival]
            self.edge_state[edge] = self._arrival_state[arrival]
            self.edge_parent[edge] = self._arrival_parent[arrival]
