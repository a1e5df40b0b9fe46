"""What pass 2 is waiting for at each breaking point: the open right extremes (`tole`)."""

from __future__ import annotations

from nltk_cad.base.budget import UNLIMITED, Budget
from nltk_cad.base.columns import NONE, filled, grown, next_capacity

_GOAL_BYTES = 28
_WAITER_BYTES = 12
_ARRIVAL_BYTES = 16
_SMALL = 64
_KEPT = 1 << 16  # tables larger than this are not kept for the next parse


class Goals:
    """A *goal* is a symbol wanted at a point. Its *waiters* are the events that want it.

    A waiter is an event (`NONE` for a rule not yet begun), the state that it reaches with the
    goal's symbol, and its *owner*: the goal that its rule is to meet. Waiters arrive while a
    point is open. Closing it files each goal's together, from ``first_waiter`` to
    ``stop_waiter``, those that begin furthest right first.
    """

    def __init__(self, symbol_count: int) -> None:
        self._budget = UNLIMITED
        self._latest = filled(symbol_count)  # each symbol's latest goal; stale ones are harmless
        self._allocate()

    def _allocate(self) -> None:
        self.goal_symbol = filled(_SMALL)
        self.goal_point = filled(_SMALL)
        self.first_waiter = filled(_SMALL)
        self.stop_waiter = filled(_SMALL)
        #: The latest node that met the goal, and the first waiter that it has still to reach.
        self.goal_node = filled(_SMALL)
        self.goal_cursor = filled(_SMALL)
        #: Chains the goals whose cursors are at waiters that begin at the same point.
        self.goal_next = filled(_SMALL)

        self.waiter_event = filled(_SMALL)
        self.waiter_state = filled(_SMALL)
        self.waiter_owner = filled(_SMALL)

        self._arrival_goal = filled(_SMALL)
        self._arrival_event = filled(_SMALL)
        self._arrival_state = filled(_SMALL)
        self._arrival_owner = filled(_SMALL)

    def begin(self, unit_count: int, budget: Budget) -> None:
        """Start on a new parse."""
        self._budget = budget
        self.count = self.first_here = self._waiter_count = self._arrival_count = 0
        self._point = 0
        if 2 * unit_count > len(self.goal_symbol):
            self._grow_goals(2 * unit_count)
        if 2 * unit_count > len(self.waiter_event):
            self._grow_waiters(2 * unit_count)

    def finish(self) -> None:
        """Give back the memory that a large parse took."""
        self._budget = UNLIMITED
        if max(len(self.goal_symbol), len(self.waiter_event)) > _KEPT:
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
                self._grow_goals(0)
            self.count += 1
            self.goal_symbol[goal] = symbol
            self.goal_point[goal] = self._point
            self.goal_node[goal] = NONE
            self.stop_waiter[goal] = 0  # counts arrivals until the point is closed
        return goal

    def wait(self, symbol: int, event: int, state: int, owner: int) -> None:
        """Add a waiter for `symbol` at the open point."""
        goal = self.want(symbol)
        self.stop_waiter[goal] += 1
        arrival = self._arrival_count
        if arrival == len(self._arrival_goal):
            self._grow_arrivals()
        self._arrival_count += 1
        self._arrival_goal[arrival] = goal
        self._arrival_event[arrival] = event
        self._arrival_state[arrival] = state
        self._arrival_owner[arrival] = owner

    def close_point(self) -> None:
        """File the waiters of the open point, and open the next."""
        if self._arrival_count > len(self.waiter_event) - self._waiter_count:
            self._grow_waiters(self._waiter_count + self._arrival_count)
        for goal in range(self.first_here, self.count):
            arrivals = self.stop_waiter[goal]
            self.first_waiter[goal] = self.stop_waiter[goal] = self._waiter_count
            self._waiter_count += arrivals
        # They arrived from right to left, except that those which begin here came last.
        predicted = self._arrival_count
        while predicted > 0 and self._arrival_owner[predicted - 1] >= self.first_here:
            predicted -= 1
        self._file(predicted, self._arrival_count)
        self._file(0, predicted)
        self._budget.spend(1 + self._arrival_count)
        self._arrival_count = 0
        self.first_here = self.count
        self._point += 1

    def _file(self, first: int, stop: int) -> None:
        for arrival in range(first, stop):
            goal = self._arrival_goal[arrival]
            waiter = self.stop_waiter[goal]
            self.stop_waiter[goal] = waiter + 1
            self.waiter_event[waiter] = self._arrival_event[arrival]
            self.waiter_state[waiter] = self._arrival_state[arrival]
            self.waiter_owner[waiter] = self._arrival_owner[arrival]

    def _grow_goals(self, needed: int) -> None:
        size = next_capacity(len(self.goal_symbol), needed, _GOAL_BYTES, self._budget)
        self.goal_symbol = grown(self.goal_symbol, size, self._budget)
        self.goal_point = grown(self.goal_point, size, self._budget)
        self.first_waiter = grown(self.first_waiter, size, self._budget)
        self.stop_waiter = grown(self.stop_waiter, size, self._budget)
        self.goal_node = grown(self.goal_node, size, self._budget)
        self.goal_cursor = grown(self.goal_cursor, size, self._budget)
        self.goal_next = grown(self.goal_next, size, self._budget)

    def _grow_waiters(self, needed: int) -> None:
        size = next_capacity(len(self.waiter_event), needed, _WAITER_BYTES, self._budget)
        self.waiter_event = grown(self.waiter_event, size, self._budget)
        self.waiter_state = grown(self.waiter_state, size, self._budget)
        self.waiter_owner = grown(self.waiter_owner, size, self._budget)

    def _grow_arrivals(self) -> None:
        size = next_capacity(len(self._arrival_goal), 0, _ARRIVAL_BYTES, self._budget)
        self._arrival_goal = grown(self._arrival_goal, size, self._budget)
        self._arrival_event = grown(self._arrival_event, size, self._budget)
        self._arrival_state = grown(self._arrival_state, size, self._budget)
        self._arrival_owner = grown(self._arrival_owner, size, self._budget)
