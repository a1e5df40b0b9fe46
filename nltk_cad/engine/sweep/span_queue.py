"""The agenda of pass 2: the work that ends at the current position, shortest span first.

In that order the parts of an item are finished before the item is, unless they share its span.
A fold can therefore run while the forest is built.
"""

from nltk_cad.base.budget import Budget
from nltk_cad.base.columns import NONE, Block, next_capacity
from nltk_cad.engine.sweep.goals import Goals
from nltk_cad.lexical.encoded import EncodedLattice


class SpanQueue:
    """Holds the units that are still to be scanned, and the goals whose new node is to be fused."""

    def __init__(self, lattice: EncodedLattice, goals: Goals, budget: Budget) -> None:
        self._lattice = lattice
        self._goals = goals
        self._budget = budget
        #: Where the current span starts.
        self.start = 0
        self._heap_size = 0
        self._allocate(max(lattice.last_point + 1, lattice.unit_count))

    def _allocate(self, size: int) -> None:
        block = Block(5 * size, self._budget, NONE)
        # By start position, a list of goals linked by `goal_next`. A max-heap holds the starts.
        self._first_goal = block.take(size)
        self._heap = block.take(size)
        # By end position, a linked list of the units that some goal wants, the shortest first.
        self._first_unit = block.take(size)
        self._next_unit = block.take(size)
        #: By unit, the goal that wants it, or `NONE`.
        self.unit_goal = block.take(size)

    def move_to(self, point: int) -> bool:
        """Turn to the spans that end at `point`, and tell whether a wanted unit ends there."""
        needed = max(self._lattice.last_point + 1, self._lattice.unit_count)
        if needed > len(self._heap):  # a reader's lattice has grown
            size, first, following = len(self._heap), self._first_unit, self._next_unit
            goal = self.unit_goal
            self._allocate(next_capacity(size, max(needed, 32)))
            self._first_unit[:size], self._next_unit[:size] = first, following
            self.unit_goal[:size] = goal
        self._unit = self._first_unit[point]
        return self._unit != NONE

    def add_unit(self, unit: int, goal: int) -> None:
        """Record the goal that wants a unit. Unless that is `NONE`, queue the unit for scanning."""
        self.unit_goal[unit] = goal
        if goal != NONE:
            end = self._lattice.unit_end[unit]
            self._next_unit[unit] = self._first_unit[end]
            self._first_unit[end] = unit

    def drop_units(self, first: int, stop: int) -> None:
        """Undo `add_unit` for the last units that were added, from `first` to before `stop`."""
        for unit in range(stop - 1, first - 1, -1):
            end = self._lattice.unit_end[unit]
            if self._first_unit[end] == unit:
                self._first_unit[end] = self._next_unit[unit]

    def add_goal(self, goal: int, edge: int, start: int) -> None:
        """Queue the active edges of `goal`, from `edge` on, for the span that begins at `start`."""
        if self._first_goal[start] == NONE and start != self.start:
            place = self._heap_size
            self._heap_size += 1
            while place and self._heap[(place - 1) >> 1] < start:
                self._heap[place] = self._heap[(place - 1) >> 1]
                place = (place - 1) >> 1
            self._heap[place] = start
        self._goals.goal_cursor[goal] = edge
        self._goals.goal_next[goal] = self._first_goal[start]
        self._first_goal[start] = goal

    def next_span(self) -> bool:
        """Move `start` to the next span that has work, and tell whether there is one."""
        start = NONE if self._unit == NONE else self._lattice.unit_start[self._unit]
        self.start = self._pop_heap() if self._heap_size and self._heap[0] >= start else start
        return self.start != NONE

    def pop_unit(self) -> int:
        """Take a unit of the current span, or return `NONE`."""
        unit = self._unit
        if unit == NONE or self._lattice.unit_start[unit] != self.start:
            return NONE
        self._unit = self._next_unit[unit]
        return unit

    def pop_goal(self) -> int:
        """Take a goal of the current span, or return `NONE`."""
        goal = self._first_goal[self.start]
        if goal != NONE:
            self._first_goal[self.start] = self._goals.goal_next[goal]
        return goal

    def _pop_heap(self) -> int:
        self._heap_size -= 1
        latest, moved, place, child = self._heap[0], self._heap[self._heap_size], 0, 1
        while child < self._heap_size:
            child += self._heap[child + 1] > self._heap[child]
            if self._heap[child] <= moved:
                break
            self._heap[place] = self._heap[child]
            place, child = child, 2 * child + 1
        self._heap[place] = moved
        return latest
