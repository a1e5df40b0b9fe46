"""Pass 2: make events and fuse them, from the first breaking point to the last.

An event here is always closed on the left, because fusing leftmost first leaves one way to reach
each analysis. It is made only if both extremes have a link: the left to a goal, which stands
for the paper's derivation and adjacency links to what is already built, and the right to the
CaD from pass 1.
"""

from __future__ import annotations

from heapq import heappop, heappush
from typing import TYPE_CHECKING

from nltk_cad.base.columns import NONE, filled
from nltk_cad.engine.kinds import EVENT, LEAF, NODE, WORD
from nltk_cad.engine.sweep.empties import Empties

if TYPE_CHECKING:
    from nltk_cad.engine.store import Store
    from nltk_cad.engine.sweep.goals import Goals
    from nltk_cad.engine.sweep.prefixes import Prefixes
    from nltk_cad.lexical.coded import CodedLattice


class Fusion:
    """Builds the forest one end point at a time. Serves one parse at a time."""

    def __init__(self, prefixes: Prefixes, goals: Goals) -> None:
        self._prefixes = prefixes
        self._goals = goals
        # The clock ticks at each new point and span, so marks never need clearing. A state's
        # mark tells when it was last tried, and its event what came of that (`NONE`: no link).
        self._clock = 0
        self._state_mark = filled(prefixes.state_count, 0, "q")
        self._state_event = filled(prefixes.state_count)
        # The events whose right extremes are still to be opened, as a stack of their states.
        self._state_owner = filled(prefixes.state_count)
        self._state_below = filled(prefixes.state_count)
        self._top = NONE
        self._empties: Empties | None = None
        self._frontier: set[int] = set()
        self._starts: list[int] = []  # a heap of the start points with work, negated

    def run(
        self,
        lattice: CodedLattice,
        cads: list[bytes],
        roots: tuple[int, ...],
        store: Store,
        left_links: bool,
        free_from: int,
    ) -> set[int]:
        """Fill `store`, and return the states that reach the last point if it is free.

        Without `left_links`, every symbol is a goal at every point. From the point `free_from`
        on, a right extreme needs no link.
        """
        self._begin(lattice, store)
        root_goals = [self._goals.want(root) for root in roots]
        for point in range(lattice.last_point + 1):
            self._enter(point, cads[point])
            self._is_free = point >= free_from
            self._fuse_spans()
            if not left_links:
                self._want_everything()
            self._predict()
            store.close_span()
            self._send_units()
            self._goals.close_point()
        store.roots = [node for node in map(self._root_node, root_goals) if node != NONE]
        store.close_span()
        return self._finish()

    def _begin(self, lattice: CodedLattice, store: Store) -> None:
        self._lattice = lattice
        self._store = store
        self._budget = store.budget
        self._goals.begin(lattice.unit_count, store.budget)
        self._budget.charge(8 * lattice.last_point + 8 * lattice.unit_count)
        # For each start point, a chain of the goals with waiters there for the newest nodes.
        self._due_goal = filled(lattice.last_point + 1, NONE)
        # For each end point, a chain of the wanted units that arrive there, shortest first.
        self._arriving = filled(lattice.last_point + 1, NONE)
        self._unit_next = filled(lattice.unit_count)
        self._unit_goal = filled(lattice.unit_count)

    def _finish(self) -> set[int]:
        """Return the frontier, and keep nothing of this parse alive."""
        frontier, self._frontier = self._frontier, set()
        self._goals.finish()
        # A compiled column cannot be unset, so these are pointed at one that stays anyway.
        self._due_goal = self._arriving = self._unit_next = self._unit_goal = self._state_event
        self._store = self._lattice = self._empties = self._budget = None  # type: ignore[assignment]
        return frontier

    def _enter(self, point: int, cad: bytes) -> None:
        self._clock += 1
        self._point_began = self._clock
        self._point = point
        self._cad = cad
        self._first_unit = self._lattice.first_unit[point]
        self._stop_unit = self._lattice.first_unit[point + 1]
        self._empties = None

    def _fuse_spans(self) -> None:
        """Build all that ends at this point, shortest span first."""
        lattice, starts = self._lattice, self._starts
        unit = self._arriving[self._point]
        while unit != NONE or starts:
            self._clock += 1
            if unit != NONE and (not starts or lattice.unit_start[unit] > -starts[0]):
                self._start = lattice.unit_start[unit]
            else:
                self._start = -heappop(starts)
            while unit != NONE and lattice.unit_start[unit] == self._start:
                self._read(unit)
                unit = self._unit_next[unit]
            while self._top != NONE or self._due_goal[self._start] != NONE:
                if self._top != NONE:
                    self._open_top()
                else:
                    self._serve_due_goal()
            self._store.close_span()

    def _read(self, unit: int) -> None:
        """Make the node of a lexical unit (step 2)."""
        leaf = self._store.add_item(LEAF, unit, self._start, self._point)
        self._meet(self._unit_goal[unit], leaf)

    def _meet(self, goal: int, analysis: int) -> None:
        """Give `analysis` to the node that meets `goal` here, sharing and packing (step 6.3)."""
        goals, store = self._goals, self._store
        node = goals.goal_node[goal]
        if node == NONE or store.item_end[node] != self._point:
            symbol = goals.goal_symbol[goal]
            kind = NODE if symbol < self._prefixes.nonterminal_count else WORD
            node = goals.goal_node[goal] = store.add_item(kind, symbol, self._start, self._point)
            self._schedule(goal, goals.first_waiter[goal])
        store.add_link(node, NONE, analysis)

    def _schedule(self, goal: int, waiter: int) -> None:
        """Have `goal`'s waiters, from `waiter` on, served when their start point comes."""
        goals = self._goals
        if waiter < goals.stop_waiter[goal]:
            start = goals.goal_point[goals.waiter_owner[waiter]]
            if self._due_goal[start] == NONE and start != self._start:
                heappush(self._starts, -start)
            goals.goal_cursor[goal] = waiter
            goals.goal_next[goal] = self._due_goal[start]
            self._due_goal[start] = goal

    def _serve_due_goal(self) -> None:
        """Fuse one goal's node with those of its waiters that begin at this span's start."""
        goals = self._goals
        goal = self._due_goal[self._start]
        self._due_goal[self._start] = goals.goal_next[goal]
        node, waiter, stop = goals.goal_node[goal], goals.goal_cursor[goal], goals.stop_waiter[goal]
        while waiter < stop and goals.goal_point[goals.waiter_owner[waiter]] == self._start:
            state, owner = goals.waiter_state[waiter], goals.waiter_owner[waiter]
            self._fuse(goals.waiter_event[waiter], node, state, owner)
            waiter += 1
        self._budget.spend(waiter - goals.goal_cursor[goal])
        self._schedule(goal, waiter)

    def _fuse(self, left: int, right: int, state: int, owner: int) -> None:
        """Join an event and a node into the event of `state` over this span (step 6.4)."""
        mark = self._state_mark[state]
        if mark != self._clock:
            self._state_mark[state] = self._clock
            if mark > self._point_began:  # tried for a shorter span, against the same CaD
                is_linked = self._state_event[state] != NONE
            else:
                is_linked = self._is_free or self._has_right_link(state, owner)
            self._state_event[state] = self._make_event(state, owner) if is_linked else NONE
        event = self._state_event[state]
        if event != NONE:
            self._store.add_link(event, left, right)

    def _make_event(self, state: int, owner: int) -> int:
        self._push(state, owner)
        rule = self._prefixes.state_rule[state]
        return self._store.add_item(EVENT, rule, self._start, self._point)

    def _push(self, state: int, owner: int) -> None:
        self._state_owner[state] = owner
        self._state_below[state] = self._top
        self._top = state

    def _has_right_link(self, state: int, owner: int) -> bool:
        """Tell whether an event of `state` could close here or go on from here (step 4)."""
        prefixes = self._prefixes
        if prefixes.state_rule[state] >= 0 and self._may_end(owner):
            return True
        for child in range(prefixes.first_child[state], prefixes.first_word[state]):
            symbol = prefixes.state_symbol[child]
            if self._cad[symbol >> 3] >> (symbol & 7) & 1 or prefixes.is_epsilon[symbol]:
                return True
        if prefixes.first_word[state] < prefixes.first_child[state + 1]:
            for unit in range(self._first_unit, self._stop_unit):
                if prefixes.word_child(state, self._lattice.unit_symbol[unit]) != NONE:
                    return True
        return False

    def _may_end(self, goal: int) -> bool:
        bit = self._prefixes.nonterminal_count + self._goals.goal_symbol[goal]
        return self._cad[bit >> 3] >> (bit & 7) & 1 != 0

    def _open_top(self) -> None:
        """Follow each link of the right extreme of the event on top of the stack."""
        prefixes, state = self._prefixes, self._top
        self._top = self._state_below[state]
        event, owner = self._state_event[state], self._state_owner[state]
        if self._is_free and self._point == self._lattice.last_point:
            self._frontier.add(state)
        if prefixes.state_rule[state] >= 0 and self._start < self._point and self._may_end(owner):
            self._meet(owner, event)
        first, stop = prefixes.first_child[state], prefixes.first_word[state]
        self._budget.spend(1 + stop - first + self._stop_unit - self._first_unit)
        for child in range(first, stop):
            symbol = prefixes.state_symbol[child]
            if self._cad[symbol >> 3] >> (symbol & 7) & 1:
                self._goals.wait(symbol, event, child, owner)
            if prefixes.is_epsilon[symbol]:
                self._expand(event, child, owner)
        if stop < prefixes.first_child[state + 1]:
            self._wait_for_words(event, state, owner)

    def _wait_for_words(self, event: int, state: int, owner: int) -> None:
        previous = NONE
        for unit in range(self._first_unit, self._stop_unit):
            word = self._lattice.unit_symbol[unit]
            child = self._prefixes.word_child(state, word)
            if child != NONE and word != previous:  # units for one word are side by side
                self._goals.wait(word, event, child, owner)
            previous = word

    def _expand(self, event: int, state: int, owner: int) -> None:
        """Move an event's dot over an epsilon symbol, to `state` (step 6.1)."""
        if self._start < self._point:
            symbol = self._prefixes.state_symbol[state]
            self._fuse(event, self._empties_here().node(symbol), state, owner)
        else:
            self._state_event[state] = self._empties_here().event(state)
            self._push(state, owner)

    def _empties_here(self) -> Empties:
        if self._empties is None:
            self._empties = Empties(self._prefixes, self._store, self._point)
        return self._empties

    def _predict(self) -> None:
        """Begin the rules of each goal at this point, which makes goals of their left corners."""
        goals = self._goals
        self._start = self._point
        goal = goals.first_here
        while goal < goals.count:
            symbol = goals.goal_symbol[goal]
            if symbol < self._prefixes.nonterminal_count:
                self._state_event[symbol] = NONE
                self._push(symbol, goal)
                while self._top != NONE:
                    self._open_top()
            goal += 1

    def _want_everything(self) -> None:
        for symbol in range(self._prefixes.nonterminal_count):
            self._goals.want(symbol)
            if self._prefixes.is_epsilon[symbol]:
                self._empties_here().node(symbol)
        for unit in range(self._first_unit, self._stop_unit):
            self._goals.want(self._lattice.unit_symbol[unit])

    def _send_units(self) -> None:
        """Send each unit that leaves this point and is wanted to the point where it arrives."""
        for unit in range(self._first_unit, self._stop_unit):
            goal = self._goals.find(self._lattice.unit_symbol[unit])
            if goal != NONE:
                end = self._lattice.unit_end[unit]
                self._unit_goal[unit] = goal
                self._unit_next[unit] = self._arriving[end]
                self._arriving[end] = unit

    def _root_node(self, goal: int) -> int:
        """Return the node that meets a root's goal and spans the whole input, or `NONE`."""
        symbol, node = self._goals.goal_symbol[goal], self._goals.goal_node[goal]
        if self._point == 0:
            return self._empties_here().node(symbol) if self._prefixes.is_epsilon[symbol] else NONE
        return node if node != NONE and self._store.item_end[node] == self._point else NONE
