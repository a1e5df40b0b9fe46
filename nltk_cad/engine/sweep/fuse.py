"""Pass 2: make events and fuse them, from the first breaking point to the last.

This is close to Earley's algorithm (1970), and the rules below are his. ``[A -> x * y, i, j]`` is
an event, his item, ``[B, j, k]`` a node, and ``goal(B, j)`` says that a `B` is wanted at `j`. Two
things differ: rules with the same first symbols share an event, and each rule has a side
condition on the CaD from pass 1.

In the paper's words, an event here is always closed on the left, because fusing leftmost first
leaves one way to reach each analysis. It is made only if both extremes have a link: the left to a
goal, which stands for the derivation and adjacency links to what is already built, and the right
to the CaD.
"""

from __future__ import annotations

from typing import Any

from nltk_cad.base.columns import NONE, Block, new_column, next_capacity
from nltk_cad.engine.sweep.empty_items import EmptyItems
from nltk_cad.engine.sweep.goals import Goals
from nltk_cad.engine.sweep.propagate import CaD
from nltk_cad.engine.sweep.shortcuts import Constituents, Shortcuts
from nltk_cad.forest.kinds import EVENT, LEAF, NODE, WORD
from nltk_cad.forest.packed import ForestBuilder
from nltk_cad.grammar.trie import RuleTrie
from nltk_cad.lexical.encoded import ANY_WORD

_TALL = 16  # a chain of goals that is lower costs less to climb than shortcuts do
_SHORTCUT = NONE  # in place of the edge that a goal is to serve next


class Sweep:
    """Builds the forest one end point at a time, and can go back. Serves one parse at a time."""

    def __init__(self, trie: RuleTrie, ends: int, has_scratch: bool = True) -> None:
        """Serve CaDs whose second half begins at the bit `ends`.

        Unless it `has_scratch` columns, which are as long as the grammar, use `advance_with`.
        """
        size = trie.state_count if has_scratch else 0
        self._trie = trie
        self.goals = Goals(trie)
        self._ends = ends
        self._tall = _TALL
        # The clock ticks at each new point and span, so marks never need clearing. A state's
        # mark tells when it was last tried, and its event what came of that (`NONE`: no link).
        self._clock = 0
        self._state_mark = new_column(size, 0, "q")
        self._state_event = new_column(size)
        self._word_mark = new_column(trie.symbol_count if has_scratch else 0, 0, "q")
        # The events whose right extremes are still to be opened, as a stack of their states.
        self._state_goal = new_column(size)
        self._state_below = new_column(size)
        self._top = NONE
        self._empties: EmptyItems | None = None
        #: Whether a point where anything may follow is only for `first_words` and `root_nodes`.
        #: They need no rules begun there, and no edges for its goals.
        self.only_lists_if_open = False
        self._anything = b"\xff" * (ends // 4)  # a CaD

    def begin(
        self,
        builder: ForestBuilder,
        roots: tuple[int, ...],
        right_links: bool = True,
        left_links: bool = True,
        may_skip: bool = True,
        useful: Constituents | None = None,
    ) -> None:
        """Start on the lattice of `builder`, to build all nodes or only the `useful` ones.

        Without `right_links`, an event needs no link to the CaD. Without `left_links`, every symbol
        is a goal wherever it may begin. With both, it takes shortcuts if it `may_skip`.
        """
        lattice = self._lattice = builder.forest.lattice
        self._builder = builder
        self._budget = builder.budget
        self._roots = roots
        self._right_links = right_links
        self._left_links = left_links
        self._may_skip = may_skip and right_links and left_links
        self._useful = useful
        #: Set once the sweep has begun to take shortcuts, and so to leave out nodes.
        self.shortcuts: Shortcuts | None = None
        self._repeated = 0  # the items made in climbing a tall chain again
        self._point = -1
        # This counts the calls of `advance`, so that a rollback need not unset a goal's node.
        self._turn = 0
        self.goals.begin(lattice.unit_count, builder.budget)
        block = Block(3 * (lattice.last_point + 1) + 2 * lattice.unit_count, self._budget, NONE)
        # For each start point, a chain of the goals with edges there for the newest nodes.
        self._due_goal = block.take(lattice.last_point + 1)
        # A binary heap of the start points that have such goals, the latest on top.
        self._starts = block.take(lattice.last_point + 1)
        self._start_count = 0
        # For each end point, a chain of the wanted units that arrive there, shortest first.
        self._arriving = block.take(lattice.last_point + 1)
        self._unit_next = block.take(lattice.unit_count)
        self._unit_goal = block.take(lattice.unit_count)

    def run(self, cads: list[CaD]) -> None:
        """Advance over the whole input."""
        for cad in cads:
            self.advance(cad)

    def advance(self, cad: CaD) -> bool:
        """Go on to the next point, and build all that ends there and has a link to `cad`.

        Return whether the point is reached: whether it is the first, or a wanted unit ends there.
        """
        self._enter(self._point + 1, cad)
        if self._point == 0:
            for root in self._roots:  # so these are the first goals
                self.goals.want(root)
        self._fuse_spans()
        if not self._left_links:
            self._want_everything()
        if not (self._is_open and self.only_lists_if_open):
            self._predict()
        self._builder.close_span()
        self._send_units()
        self.goals.close_point()
        if self.shortcuts is None and self._needs_shortcuts():
            self.shortcuts = Shortcuts(self._trie, self.goals, self._budget)
        return self._point == 0 or self._arriving[self._point] != NONE

    def advance_with(self, lender: Sweep, cad: CaD) -> None:
        """Advance with the scratch columns of an idle sweep, on a lattice that may have grown."""
        lattice = self._lattice
        if lattice.last_point >= len(self._arriving) or lattice.unit_count > len(self._unit_goal):
            self._grow(max(lattice.last_point + 1, lattice.unit_count))
        self._clock = lender._clock
        self._state_mark = lender._state_mark
        self._state_event = lender._state_event
        self._state_goal = lender._state_goal
        self._state_below = lender._state_below
        self.advance(cad)
        lender._clock = self._clock

    def goal_of(self, unit: int) -> int:
        """Return the goal that wants a unit which has been sent, or `NONE`."""
        return self._unit_goal[unit]

    def first_words(self, sweep: Sweep, names: list[Any]) -> list[Any]:
        """Return the `names` of the words that can begin a goal at the latest point of `sweep`.

        This is prediction with nothing built. It uses the scratch columns.
        """
        trie, goals = self._trie, sweep.goals
        words: list[Any] = []
        self._clock += 1
        for goal in range(goals.first_closed, goals.count):
            if goals.goal_symbol[goal] < trie.nonterminal_count:
                self._visit(goals.goal_symbol[goal])
            else:
                self._note_word(goals.goal_symbol[goal], names, words)
        while self._top != NONE:
            state, self._top = self._top, self._state_below[self._top]
            for child in range(trie.first_child[state], trie.first_word[state]):
                self._visit(trie.state_symbol[child])
                if trie.is_epsilon[trie.state_symbol[child]]:
                    self._visit(child)
            for child in range(trie.first_word[state], trie.first_child[state + 1]):
                self._note_word(trie.state_symbol[child], names, words)
        return words

    def wanted_symbols(self) -> set[int]:
        """Return the nonterminals that begun rules want at the latest point."""
        goals, symbols = self.goals, set()
        for goal in range(goals.first_closed, goals.count):
            if goals.goal_symbol[goal] < self._trie.nonterminal_count:
                for edge in range(goals.first_edge[goal], goals.stop_edge[goal]):
                    if goals.edge_event[edge] != NONE:
                        symbols.add(goals.goal_symbol[goal])
        return symbols

    def rollback(self, point: int) -> None:
        """Undo `advance` at `point` and after it. That costs no more than what is undone."""
        lattice = self._lattice
        for unit in range(
            lattice.first_unit[self._point + 1] - 1, lattice.first_unit[point] - 1, -1
        ):
            if self._arriving[lattice.unit_end[unit]] == unit:
                self._arriving[lattice.unit_end[unit]] = self._unit_next[unit]
        self.goals.rollback(point)
        self._builder.rollback(point)
        if self.shortcuts is not None:
            self.shortcuts.rollback()
        self._point = point - 1

    def root_nodes(self) -> list[int]:
        """Return the nodes of the roots that span all the input so far."""
        goals, found = self.goals, []
        for goal in range(len(self._roots)):
            if goals.goal_turn[goal] == self._turn:
                found.append(goals.goal_node[goal])
            elif self._point == 0 and self._trie.is_epsilon[goals.goal_symbol[goal]]:
                found.append(self._empties_here().node(goals.goal_symbol[goal]))
        self._builder.close_span()
        return found

    def release(self) -> None:
        """Keep nothing of this parse alive."""
        self.goals.finish()
        self.shortcuts = self._useful = None
        # A compiled column cannot be unset, so these are pointed at one that stays anyway.
        self._due_goal = self._starts = self._arriving = self._state_event
        self._unit_next = self._unit_goal = self._state_event
        self._builder = self._lattice = self._empties = self._budget = None  # type: ignore[assignment]

    def _grow(self, needed: int) -> None:
        size = next_capacity(len(self._unit_goal), max(needed, 32))
        block = Block(5 * size, self._budget, NONE)
        arriving, following, goal = block.take(size), block.take(size), block.take(size)
        arriving[: len(self._arriving)] = self._arriving
        following[: len(self._unit_next)] = self._unit_next
        goal[: len(self._unit_goal)] = self._unit_goal
        self._arriving, self._unit_next, self._unit_goal = arriving, following, goal
        self._due_goal = block.take(size)  # which, like the heap, is empty between points
        self._starts = block.take(size)

    def _needs_shortcuts(self) -> bool:
        """Tell whether climbing the same tall chains again has become most of the work."""
        others = self._builder.forest.item_count - self._repeated
        return self._may_skip and self._repeated > self._tall * others // 4

    def _is_climbed_again(self, goal: int) -> bool:
        return self.goals.goal_height[goal] > self._tall and self.goals.goal_turn[goal] != NONE

    def _enter(self, point: int, cad: CaD) -> None:
        self._turn += 1
        self._clock += 1
        self._point_began = self._clock
        self._point = point
        self._is_open = cad is None
        self._is_free = cad is None or not self._right_links
        self._cad = self._anything if cad is None else cad
        self._first_unit = self._lattice.first_unit[point]
        self._stop_unit = self._lattice.first_unit[point + 1]
        self._empties = None

    def _fuse_spans(self) -> None:
        """Build all that ends at this point, shortest span first."""
        lattice = self._lattice
        unit = self._arriving[self._point]
        while unit != NONE or self._start_count:
            self._clock += 1
            if unit != NONE and (
                not self._start_count or lattice.unit_start[unit] > self._starts[0]
            ):
                self._start = lattice.unit_start[unit]
            else:
                self._start = self._pop_start()
            while unit != NONE and lattice.unit_start[unit] == self._start:
                self._read(unit)
                unit = self._unit_next[unit]
            while self._top != NONE or self._due_goal[self._start] != NONE:
                if self._top != NONE:
                    self._open_top()
                else:
                    self._serve_due_goal()
            self._builder.close_span()

    def _push_start(self, start: int) -> None:
        place = self._start_count
        self._start_count += 1
        while place and self._starts[(place - 1) >> 1] < start:
            self._starts[place] = self._starts[(place - 1) >> 1]
            place = (place - 1) >> 1
        self._starts[place] = start

    def _pop_start(self) -> int:
        self._start_count -= 1
        latest, moved, place, child = self._starts[0], self._starts[self._start_count], 0, 1
        while child < self._start_count:
            child += self._starts[child + 1] > self._starts[child]
            if self._starts[child] <= moved:
                break
            self._starts[place] = self._starts[child]
            place, child = child, 2 * child + 1
        self._starts[place] = moved
        return latest

    def _read(self, unit: int) -> None:
        """Make the node of a lexical unit (step 2, and Earley's "scan").

        goal(a, j)   a unit for a from j to k
        -------------------------------------
                      [a, j, k]
        """
        leaf = self._builder.add_item(LEAF, unit, self._start, self._point)
        if self._lattice.unit_symbol[unit] == ANY_WORD:
            self._meet_words(self._unit_goal[unit], leaf)
        else:
            self._meet(self._unit_goal[unit], leaf)

    def _meet_words(self, goal: int, leaf: int) -> None:
        """Give `leaf` to every word that is wanted at this span's start, from `goal` on."""
        goals = self.goals
        while goal < goals.count and goals.goal_point[goal] == self._start:
            if goals.goal_symbol[goal] >= self._trie.nonterminal_count:
                self._meet(goal, leaf)
            goal += 1

    def _meet(self, goal: int, analysis: int) -> None:
        """Give `analysis` to the node that meets `goal` here, sharing and packing (step 6.3).

        [A -> x *, i, k]
        ----------------  if A may end at k
           [A, i, k]
        """
        goals = self.goals
        if goals.goal_turn[goal] != self._turn and self._is_useful(goal):
            self._make_node(goal)
        if goals.goal_turn[goal] == self._turn:
            self._builder.add_hyperedge(goals.goal_node[goal], NONE, analysis)

    def _is_useful(self, goal: int) -> bool:
        if self._useful is None:
            return True
        return self._useful.has(self.goals.goal_symbol[goal], self._start, self._point)

    def _make_node(self, goal: int) -> None:
        goals, symbol = self.goals, self.goals.goal_symbol[goal]
        self._repeated += self._is_climbed_again(goal)
        kind = NODE if symbol < self._trie.nonterminal_count else WORD
        goals.goal_node[goal] = self._builder.add_item(
            kind, symbol, goals.goal_point[goal], self._point
        )
        goals.goal_turn[goal] = self._turn
        if self.shortcuts is None or not self._takes_shortcut(self.shortcuts, goal):
            self._schedule(goal, goals.first_edge[goal])

    def _takes_shortcut(self, shortcuts: Shortcuts, goal: int) -> bool:
        """Send a node to the top of its chain, unless a rule on the way is to go on here."""
        top, onward = shortcuts.chain(goal)
        if self.goals.goal_point[top] == self._start:
            return False
        self._budget.spend(1 + len(onward))
        for symbol in onward:
            if self._is_open and self.only_lists_if_open:
                self.goals.want(symbol)
            elif self._may_begin(symbol):
                return False
        self._make_due(goal, _SHORTCUT, self.goals.goal_point[top])
        return True

    def _end_shortcut(self, goal: int) -> None:
        """Meet the goal at the top of a chain, now that its span has come."""
        assert self.shortcuts is not None
        goals, top = self.goals, self.shortcuts.chain(goal)[0]
        if goals.goal_turn[top] != self._turn:
            self._make_node(top)
        if not self._builder.skip_chain(goals.goal_node[top], goal, goals.goal_node[goal]):
            self.shortcuts.note(goals.goal_node[top], goal, goals.goal_node[goal])

    def _may_begin(self, symbol: int) -> bool:
        if symbol < self._trie.nonterminal_count:
            return self._cad[symbol >> 3] >> (symbol & 7) & 1 != 0
        for unit in range(self._first_unit, self._stop_unit):
            if self._lattice.unit_symbol[unit] == symbol:
                return True
        return self._is_open

    def _schedule(self, goal: int, edge: int) -> None:
        """Have `goal`'s edges, from `edge` on, served when their start point comes."""
        goals = self.goals
        if edge < goals.stop_edge[goal]:
            self._make_due(goal, edge, goals.goal_point[goals.edge_parent[edge]])

    def _make_due(self, goal: int, edge: int, start: int) -> None:
        if self._due_goal[start] == NONE and start != self._start:
            self._push_start(start)
        self.goals.goal_cursor[goal] = edge
        self.goals.goal_next[goal] = self._due_goal[start]
        self._due_goal[start] = goal

    def _serve_due_goal(self) -> None:
        goal = self._due_goal[self._start]
        self._due_goal[self._start] = self.goals.goal_next[goal]
        if self.goals.goal_cursor[goal] == _SHORTCUT:
            self._end_shortcut(goal)
        else:
            self._serve_edges(goal)

    def _serve_edges(self, goal: int) -> None:
        """Fuse a goal's node with those of its edges that begin at this span's start."""
        goals = self.goals
        node, edge, stop = goals.goal_node[goal], goals.goal_cursor[goal], goals.stop_edge[goal]
        while edge < stop and goals.goal_point[goals.edge_parent[edge]] == self._start:
            state, parent = goals.edge_state[edge], goals.edge_parent[edge]
            self._fuse(goals.edge_event[edge], node, state, parent)
            edge += 1
        self._budget.spend(edge - goals.goal_cursor[goal])
        self._schedule(goal, edge)

    def _fuse(self, left: int, right: int, state: int, parent: int) -> None:
        """Extend an event by the node after it, to `state` (step 6.4, and Earley's "complete").

        [A -> x * B y, i, j]   [B, j, k]
        --------------------------------  if y may begin at k, or is empty and A may end there
              [A -> x B * y, i, k]
        """
        mark = self._state_mark[state]
        if mark != self._clock:
            self._state_mark[state] = self._clock
            if mark > self._point_began:  # tried for a shorter span, against the same CaD
                is_linked = self._state_event[state] != NONE
            else:
                is_linked = self._is_free or self._has_right_link(state, parent)
            self._state_event[state] = self._make_event(state, parent) if is_linked else NONE
        event = self._state_event[state]
        if event != NONE:
            self._builder.add_hyperedge(event, left, right)

    def _make_event(self, state: int, parent: int) -> int:
        self._push(state, parent)
        self._repeated += self._is_climbed_again(parent)
        rule = self._trie.state_rule[state]
        return self._builder.add_item(EVENT, rule, self._start, self._point)

    def _push(self, state: int, parent: int) -> None:
        self._state_goal[state] = parent
        self._state_below[state] = self._top
        self._top = state

    def _visit(self, state: int) -> None:
        if self._state_mark[state] != self._clock:
            self._state_mark[state] = self._clock
            self._push(state, NONE)

    def _note_word(self, word: int, names: list[Any], words: list[Any]) -> None:
        if self._word_mark[word] != self._clock:
            self._word_mark[word] = self._clock
            words.append(names[word])

    def _has_right_link(self, state: int, parent: int) -> bool:
        """Tell whether an event of `state` could close here or go on from here (step 4)."""
        trie = self._trie
        if trie.state_rule[state] >= 0 and self._may_end(parent):
            return True
        for child in range(trie.first_child[state], trie.first_word[state]):
            symbol = trie.state_symbol[child]
            if self._cad[symbol >> 3] >> (symbol & 7) & 1 or trie.is_epsilon[symbol]:
                return True
        if trie.first_word[state] < trie.first_child[state + 1]:
            for unit in range(self._first_unit, self._stop_unit):
                if trie.word_child(state, self._lattice.unit_symbol[unit]) != NONE:
                    return True
        return False

    def _may_end(self, goal: int) -> bool:
        bit = self._ends + self.goals.goal_symbol[goal]
        return self._is_free or self._cad[bit >> 3] >> (bit & 7) & 1 != 0

    def _open_top(self) -> None:
        """Follow each link of the right extreme of the event on top of the stack."""
        trie, state = self._trie, self._top
        self._top = self._state_below[state]
        event, parent = self._state_event[state], self._state_goal[state]
        if trie.state_rule[state] >= 0 and self._start < self._point and self._may_end(parent):
            self._meet(parent, event)
        first, stop = trie.first_child[state], trie.first_word[state]
        self._budget.spend(1 + stop - first + self._stop_unit - self._first_unit)
        for child in range(first, stop):
            symbol = trie.state_symbol[child]
            if self._cad[symbol >> 3] >> (symbol & 7) & 1:
                self.goals.wait(symbol, event, child, parent)
            if trie.is_epsilon[symbol]:
                self._expand(event, child, parent)
        if stop < trie.first_child[state + 1]:
            self._wait_for_words(event, state, parent)

    def _wait_for_words(self, event: int, state: int, parent: int) -> None:
        if self._is_open:
            for child in range(self._trie.first_word[state], self._trie.first_child[state + 1]):
                self.goals.wait(self._trie.state_symbol[child], event, child, parent)
        else:
            self._wait_for_units(event, state, parent)

    def _wait_for_units(self, event: int, state: int, parent: int) -> None:
        previous = NONE
        for unit in range(self._first_unit, self._stop_unit):
            word = self._lattice.unit_symbol[unit]
            child = self._trie.word_child(state, word)
            if child != NONE and word != previous:  # units for one word are side by side
                self.goals.wait(word, event, child, parent)
            previous = word

    def _expand(self, event: int, state: int, parent: int) -> None:
        """Move an event's dot over an epsilon symbol, to `state` (step 6.1)."""
        if self._start < self._point:
            symbol = self._trie.state_symbol[state]
            self._fuse(event, self._empties_here().node(symbol), state, parent)
        else:
            self._state_event[state] = self._empties_here().event(state)
            self._push(state, parent)

    def _empties_here(self) -> EmptyItems:
        if self._empties is None:
            self._empties = EmptyItems(self._trie, self._builder, self._point)
        return self._empties

    def _predict(self) -> None:
        """Begin the rules of each goal at this point, which makes more goals (Earley's "predict").

        [A -> x * B y, i, j]                               goal(B, j)
        --------------------  if B may begin at j      ----------------
             goal(B, j)                                [B -> * z, j, j]
        """
        goals = self.goals
        self._start = self._point
        goal = goals.first_here
        while goal < goals.count:
            symbol = goals.goal_symbol[goal]
            if symbol < self._trie.nonterminal_count:
                self._state_event[symbol] = NONE
                self._push(symbol, goal)
                while self._top != NONE:
                    self._open_top()
            goal += 1

    def _want_everything(self) -> None:
        for symbol in range(self._trie.nonterminal_count):
            if self._may_begin(symbol) or self._trie.may_begin_empty[symbol]:
                self.goals.want(symbol)
            if self._trie.is_epsilon[symbol]:
                self._empties_here().node(symbol)
        for unit in range(self._first_unit, self._stop_unit):
            self.goals.want(self._lattice.unit_symbol[unit])

    def _send_units(self) -> None:
        """Send each unit that leaves this point and is wanted to the point where it arrives."""
        for unit in range(self._first_unit, self._stop_unit):
            symbol = self._lattice.unit_symbol[unit]
            goal = self.goals.first_here if symbol == ANY_WORD else self.goals.find(symbol)
            self._unit_goal[unit] = goal
            if goal != NONE:
                end = self._lattice.unit_end[unit]
                self._unit_next[unit] = self._arriving[end]
                self._arriving[end] = unit
