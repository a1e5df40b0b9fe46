"""The goals of pass 2, and the events that wait for them (the paper's `tole` lists).

A *goal* is a symbol predicted at a position. Its *active edges* are the events that need it next.
For example, [S -> NP * VP, 0, 2] is an active edge of goal(VP, 2). The edge's *parent* is
goal(S, 0): the goal that the rule will meet when it is complete.
"""

from nltk_cad.base.budget import UNLIMITED, Budget
from nltk_cad.base.columns import NONE, grow_columns, new_column
from nltk_cad.grammar.trie import RuleTrie

_GOAL_COLUMNS = (
    *("goal_symbol", "goal_point", "first_edge", "stop_edge", "goal_above", "goal_height"),
    *("goal_node", "goal_turn", "goal_cursor", "goal_next"),
)
_EDGE_COLUMNS = "edge_event", "edge_state", "edge_parent"
_ARRIVAL_COLUMNS = "_arrival_goal", "_arrival_event", "_arrival_state", "_arrival_parent"
_FIRST_SIZE = 64
_MAX_KEPT_ROWS = 1 << 16  # tables larger than this are not kept for the next parse


class Goals:
    """The goals and active edges of all positions. Only the latest, *open* position gains any.

    An edge holds its event (`NONE` for a rule not yet begun), its parent, and the trie state that
    follows the goal's symbol. New edges are *arrivals* until `close_point` groups them by goal,
    from ``first_edge`` to ``stop_edge``, with the edges that begin furthest right first.
    """

    def __init__(self, trie: RuleTrie) -> None:
        self._trie = trie
        self._budget = UNLIMITED
        self._latest = new_column(trie.symbol_count)  # by symbol, its latest goal; may be stale
        self._allocate()

    def _allocate(self) -> None:
        self.goal_symbol = new_column(_FIRST_SIZE)
        self.goal_point = new_column(_FIRST_SIZE)
        self.first_edge = new_column(_FIRST_SIZE)
        self.stop_edge = new_column(_FIRST_SIZE)
        #: The next goal up this goal's chain (see `shortcuts`), and the distance to the top.
        self.goal_above = new_column(_FIRST_SIZE)
        self.goal_height = new_column(_FIRST_SIZE)
        #: The latest node that met the goal, the sweep's turn at that time, and the first edge
        #: that has not yet been fused with that node.
        self.goal_node = new_column(_FIRST_SIZE)
        self.goal_turn = new_column(_FIRST_SIZE, 0, "q")
        self.goal_cursor = new_column(_FIRST_SIZE)
        #: The next goal in the same list of the `SpanQueue`.
        self.goal_next = new_column(_FIRST_SIZE)

        self.edge_event = new_column(_FIRST_SIZE)
        self.edge_state = new_column(_FIRST_SIZE)
        self.edge_parent = new_column(_FIRST_SIZE)

        self._arrival_goal = new_column(_FIRST_SIZE)
        self._arrival_event = new_column(_FIRST_SIZE)
        self._arrival_state = new_column(_FIRST_SIZE)
        self._arrival_parent = new_column(_FIRST_SIZE)

    def begin(self, unit_count: int, budget: Budget) -> None:
        self._budget = budget
        self.count = self.first_here = self._edge_count = self._arrival_count = 0
        #: The first goal of the position that was closed last.
        self.first_closed = self._point = 0
        if 2 * unit_count > len(self.goal_symbol):
            grow_columns(self, _GOAL_COLUMNS, 2 * unit_count, self._budget)
        if 2 * unit_count > len(self.edge_event):
            grow_columns(self, _EDGE_COLUMNS, 2 * unit_count, self._budget)

    def finish(self) -> None:
        """Give back the memory that a large parse took."""
        self._budget = UNLIMITED
        if max(len(self.goal_symbol), len(self.edge_event)) > _MAX_KEPT_ROWS:
            self._allocate()

    def find(self, symbol: int) -> int:
        """Return the goal for `symbol` at the open position, or `NONE`."""
        goal = self._latest[symbol]
        if self.first_here <= goal < self.count and self.goal_symbol[goal] == symbol:
            return goal
        return NONE

    def want(self, symbol: int) -> int:
        """Return the goal for `symbol` at the open position, making it if need be."""
        goal = self.find(symbol)
        if goal == NONE:
            goal = self._latest[symbol] = self.count
            if goal == len(self.goal_symbol):
                grow_columns(self, _GOAL_COLUMNS, 0, self._budget)
            self.count += 1
            self.goal_symbol[goal] = symbol
            self.goal_point[goal] = self._point
            self.goal_turn[goal] = NONE
            self.stop_edge[goal] = 0  # counts arrivals until the position is closed
        return goal

    def wait(self, symbol: int, event: int, state: int, parent: int) -> None:
        """Add an active edge for `symbol` at the open position."""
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
        """Group the open position's edges by goal, and open the next position."""
        if self._arrival_count > len(self.edge_event) - self._edge_count:
            grow_columns(self, _EDGE_COLUMNS, self._edge_count + self._arrival_count, self._budget)
        for goal in range(self.first_here, self.count):
            arrivals = self.stop_edge[goal]
            self.first_edge[goal] = self.stop_edge[goal] = self._edge_count
            self._edge_count += arrivals
        # Edges arrived latest start first, except that the edges which start here came last.
        predicted = self._arrival_count
        while predicted > 0 and self._arrival_parent[predicted - 1] >= self.first_here:
            predicted -= 1
        self._store_edges(predicted, self._arrival_count)
        self._store_edges(0, predicted)
        for goal in range(self.first_here, self.count):
            above = self.goal_above[goal] = self._sole_parent(goal)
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

    def _sole_parent(self, goal: int) -> int:
        """Return the parent shared by all the edges that `goal` can complete, or `NONE`."""
        above = NONE
        for edge in range(self.first_edge[goal], self.stop_edge[goal]):
            if self._trie.may_end[self.edge_state[edge]]:
                if above != NONE and above != self.edge_parent[edge]:
                    return NONE
                above = self.edge_parent[edge]
        return above if above < goal and self._point > 0 else NONE  # never skip a root's node

    def _store_edges(self, first: int, stop: int) -> None:
        for arrival in range(first, stop):
            goal = self._arrival_goal[arrival]
            edge = self.stop_edge[goal]
            self.stop_edge[goal] = edge + 1
            self.edge_event[edge] = self._arrival_event[arrival]
            self.edge_state[edge] = self._arrival_state[arrival]
            self.edge_parent[edge] = self._arrival_parent[arrival]
