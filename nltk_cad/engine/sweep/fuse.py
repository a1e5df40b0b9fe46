"""Pass 2 of the sweep: build the forest from left to right, much as Earley's algorithm (1970) does.

    [A -> x * y, i, j]   an event (Earley's item): the symbols x span the input from i to j
    [B, j, k]            a node: a whole B spans the input from j to k
    goal(B, j)           some event needs a B that begins at j; a node [B, j, k] *meets* the goal

Two things differ from Earley's algorithm. Rules that begin with the same symbols share one event,
through the rule trie. And each deduction has a side condition on the `Lookahead` from pass 1.

The paper makes every event, and deletes those that lack a *link* (a compatible neighbour) on either
side. Here an event is made only if it has a goal (its left link) and passes the side condition (its
right link). Step numbers are the paper's, and *fusion* is its word for Earley's "complete".
"""

from nltk_cad.base.columns import NONE
from nltk_cad.engine.sweep.empty_items import EmptyItems
from nltk_cad.engine.sweep.goals import Goals
from nltk_cad.engine.sweep.lookahead import Lookahead
from nltk_cad.engine.sweep.propagate import CaD
from nltk_cad.engine.sweep.scratch import Scratch
from nltk_cad.engine.sweep.shortcuts import SHORTCUT, Constituents, Shortcuts
from nltk_cad.engine.sweep.span_queue import SpanQueue
from nltk_cad.forest.kinds import EVENT, LEAF, NODE, WORD
from nltk_cad.forest.packed import ForestBuilder
from nltk_cad.grammar.trie import RuleTrie
from nltk_cad.lexical.encoded import ANY_WORD

_TALL = 16  # up to this height, climbing a chain of goals costs less than `shortcuts` do
# Shortcuts begin once repeated climbs of tall chains have made this many items per other item.
_WASTE_BEFORE_SHORTCUTS = 4


class Sweep:
    """Builds a forest one end position at a time, with rollback. It serves one parse at a time."""

    #: The engine sets this before the sweep advances.
    scratch: Scratch

    def __init__(self, trie: RuleTrie, may_end_offset: int) -> None:
        self._trie = trie
        self.goals = Goals(trie)
        self._lookahead = Lookahead(trie, may_end_offset)
        #: Whether to predict at the end of a prefix. `next_words` and `root_nodes` work without.
        self.predicts_at_end = True

    def begin(
        self,
        builder: ForestBuilder,
        roots: tuple[int, ...],
        right_links: bool = True,
        left_links: bool = True,
        may_shortcut: bool = True,
        useful: Constituents | None = None,
    ) -> None:
        """Start on the lattice of `builder`, to build all nodes or only the `useful` ones.

        Without `right_links` there are no side conditions. Without `left_links`, every symbol is
        a goal wherever it may begin. Shortcuts need both kinds of link, and `may_shortcut`.
        """
        self._lattice = builder.forest.lattice
        self._builder = builder
        self._budget = builder.budget
        self._roots = roots
        self._right_links = right_links
        self._left_links = left_links
        self._may_shortcut = may_shortcut and right_links and left_links
        self._useful = useful
        #: Set once the sweep has begun to take shortcuts, and so to leave out nodes.
        self.shortcuts: Shortcuts | None = None
        self._reclimbed = 0  # the items made in climbing a tall chain again
        self._point = -1
        self._turn = 0  # counts calls of `advance`; a goal's node from an earlier turn is stale
        self.goals.begin(self._lattice.unit_count, builder.budget)
        self.queue = SpanQueue(self._lattice, self.goals, builder.budget)

    def advance(self, cad: CaD) -> bool:
        """Go on to the next position, and build the items that end there and that `cad` allows.

        Return whether the position is reached: it is the first, or a wanted unit ends there.
        """
        self._point += 1
        self._turn += 1
        self.scratch.clock += 1
        self._point_began = self.scratch.clock
        self._empties: EmptyItems | None = None
        self._lookahead.move_to(self._lattice, self._point, cad, self._right_links)
        is_reached = self.queue.move_to(self._point)
        if self._point == 0:
            for root in self._roots:  # `root_nodes` relies on these being the first goals
                self.goals.want(root)
        while self.queue.next_span():
            self._build_span()
        if not self._left_links:
            self._want_everything()
        if cad is not None or self.predicts_at_end:
            self._predict()
        self._builder.close_span()
        for unit in range(self._lookahead.first_unit, self._lookahead.stop_unit):
            word = self._lattice.unit_symbol[unit]
            goal = self.goals.first_here if word == ANY_WORD else self.goals.find(word)
            self.queue.add_unit(unit, goal)
        self.goals.close_point()
        if self.shortcuts is None and self._may_shortcut:
            factor = _WASTE_BEFORE_SHORTCUTS
            if self._reclimbed > factor * (self._builder.forest.item_count - self._reclimbed):
                self.shortcuts = Shortcuts(self._trie, self.goals, self._budget)
        return is_reached or self._point == 0

    def rollback(self, point: int) -> None:
        """Undo `advance` at `point` and after it. Undoing costs no more than the work undone."""
        lattice = self._lattice
        self.queue.drop_units(lattice.first_unit[point], lattice.first_unit[self._point + 1])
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
            elif self._point == 0 and self._trie.is_nullable[goals.goal_symbol[goal]]:
                found.append(self._empties_here().node(goals.goal_symbol[goal]))
        self._builder.close_span()
        return found

    def release(self) -> None:
        """Drop all references to the parse, so that an idle sweep keeps no forest alive."""
        self.goals.finish()
        self.shortcuts = self._useful = self._empties = None
        self._builder = self._budget = self.queue = None  # type: ignore[assignment]
        self._lattice = self._lookahead.lattice = None  # type: ignore[assignment]

    def _build_span(self) -> None:
        queue, goals, scratch = self.queue, self.goals, self.scratch
        scratch.clock += 1
        self._start = queue.start
        while (unit := queue.pop_unit()) != NONE:
            self._scan(unit)
        while True:
            while scratch.top != NONE:
                self._follow_event()
            if (goal := queue.pop_goal()) == NONE:
                break
            if goals.goal_cursor[goal] == SHORTCUT:
                self._end_shortcut(goal)
            else:
                self._fuse_edges(goal)
        self._builder.close_span()

    def _scan(self, unit: int) -> None:
        """Make the node of a lexical unit (Earley's "scan", and the paper's step 2).

        goal(a, j)   a unit for a from j to k
        -------------------------------------
                      [a, j, k]
        """
        goals, goal = self.goals, self.queue.unit_goal[unit]
        leaf = self._builder.add_item(LEAF, unit, self._start, self._point)
        if self._lattice.unit_symbol[unit] != ANY_WORD:
            self._reduce(goal, leaf)
        else:  # a wildcard is every word that is wanted where it starts
            while goal < goals.count and goals.goal_point[goal] == self._start:
                if goals.goal_symbol[goal] >= self._trie.nonterminal_count:
                    self._reduce(goal, leaf)
                goal += 1

    def _reduce(self, goal: int, analysis: int) -> None:
        """Pack a complete event or a leaf into the node that meets `goal` (step 6.3).

        [A -> x *, i, k]
        ----------------  if A may end at k
           [A, i, k]
        """
        goals, symbol = self.goals, self.goals.goal_symbol[goal]
        if goals.goal_turn[goal] != self._turn and (
            self._useful is None or self._useful.has(symbol, self._start, self._point)
        ):
            self._make_node(goal)
        if goals.goal_turn[goal] == self._turn:
            self._builder.add_hyperedge(goals.goal_node[goal], NONE, analysis)

    def _make_node(self, goal: int) -> None:
        goals, symbol = self.goals, self.goals.goal_symbol[goal]
        self._reclimbed += goals.goal_height[goal] > _TALL and goals.goal_turn[goal] != NONE
        kind = NODE if symbol < self._trie.nonterminal_count else WORD
        goals.goal_node[goal] = self._builder.add_item(kind, symbol, self._start, self._point)
        goals.goal_turn[goal] = self._turn
        if self.shortcuts is None or not self.shortcuts.take(
            goal, self.queue, self._lookahead, self.predicts_at_end
        ):
            self._schedule(goal, goals.first_edge[goal])

    def _end_shortcut(self, goal: int) -> None:
        """Meet the goal at the top of a chain, now that the queue has come to its span."""
        assert self.shortcuts is not None
        goals, top = self.goals, self.shortcuts.chain(goal)[0]
        if goals.goal_turn[top] != self._turn:
            self._make_node(top)
        if not self._builder.skip_chain(goals.goal_node[top], goal, goals.goal_node[goal]):
            self.shortcuts.note(goals.goal_node[top], goal, goals.goal_node[goal])

    def _schedule(self, goal: int, edge: int) -> None:
        """Queue the active edges of `goal`, from `edge` on, for the span at which they begin."""
        goals = self.goals
        if edge < goals.stop_edge[goal]:
            self.queue.add_goal(goal, edge, goals.goal_point[goals.edge_parent[edge]])

    def _fuse_edges(self, goal: int) -> None:
        """Fuse a goal's node with those of its active edges that begin at this span's start."""
        goals = self.goals
        node, edge, stop = goals.goal_node[goal], goals.goal_cursor[goal], goals.stop_edge[goal]
        while edge < stop and goals.goal_point[goals.edge_parent[edge]] == self._start:
            state, parent = goals.edge_state[edge], goals.edge_parent[edge]
            self._fuse(goals.edge_event[edge], node, state, parent)
            edge += 1
        self._budget.spend(edge - goals.goal_cursor[goal])
        self._schedule(goal, edge)

    def _fuse(self, left: int, right: int, state: int, parent: int) -> None:
        """Extend an event by the node after it, to `state` (Earley's "complete", and step 6.4).

        [A -> x * B y, i, j]   [B, j, k]
        --------------------------------  if y may begin at k, or is empty and A may end there
              [A -> x B * y, i, k]
        """
        if self.scratch.state_mark[state] != self.scratch.clock:
            self._try_event(state, parent)
        event = self.scratch.state_event[state]
        if event != NONE:
            self._builder.add_hyperedge(event, left, right)

    def _try_event(self, state: int, parent: int) -> None:
        """Make the event of `state` over this span, if its side condition holds."""
        goals, scratch = self.goals, self.scratch
        if scratch.state_mark[state] > self._point_began:  # a shorter span had the same lookahead
            is_allowed = scratch.state_event[state] != NONE
        else:
            is_allowed = self._lookahead.allows(state, goals.goal_symbol[parent])
        scratch.state_mark[state], scratch.state_event[state] = scratch.clock, NONE
        if is_allowed:
            self._reclimbed += goals.goal_height[parent] > _TALL and goals.goal_turn[parent] != NONE
            rule, start = self._trie.state_rule[state], self._start
            scratch.state_event[state] = self._builder.add_item(EVENT, rule, start, self._point)
            scratch.push(state, parent)

    def _follow_event(self) -> None:
        """Pop an event. Reduce it if it is complete, and make goals of what may come next in it."""
        trie, scratch, ahead = self._trie, self.scratch, self._lookahead
        state, scratch.top = scratch.top, scratch.state_below[scratch.top]
        event, parent = scratch.state_event[state], scratch.state_goal[state]
        is_complete = trie.state_rule[state] >= 0 and self._start < self._point
        if is_complete and ahead.may_end(self.goals.goal_symbol[parent]):
            self._reduce(parent, event)
        first, stop = trie.first_child[state], trie.first_word[state]
        self._budget.spend(1 + stop - first + ahead.stop_unit - ahead.first_unit)
        for child in range(first, stop):
            symbol = trie.state_symbol[child]
            if ahead.cad[symbol >> 3] >> (symbol & 7) & 1:  # `may_begin`, without a call
                self.goals.wait(symbol, event, child, parent)
            if trie.is_nullable[symbol]:
                self._skip_empty(event, child, parent)
        if stop < trie.first_child[state + 1]:
            self._wait_for_words(event, state, parent)

    def _wait_for_words(self, event: int, state: int, parent: int) -> None:
        trie, previous = self._trie, NONE
        if self._lookahead.is_open:
            for child in range(trie.first_word[state], trie.first_child[state + 1]):
                self.goals.wait(trie.state_symbol[child], event, child, parent)
        else:
            for unit in range(self._lookahead.first_unit, self._lookahead.stop_unit):
                word = self._lattice.unit_symbol[unit]
                child = trie.word_child(state, word)
                if child != NONE and word != previous:  # the units of one word are side by side
                    self.goals.wait(word, event, child, parent)
                previous = word

    def _skip_empty(self, event: int, state: int, parent: int) -> None:
        """Move an event's dot over a nullable symbol, to `state` (step 6.1)."""
        if self._start < self._point:
            symbol = self._trie.state_symbol[state]
            self._fuse(event, self._empties_here().node(symbol), state, parent)
        else:
            self.scratch.state_event[state] = self._empties_here().event(state)
            self.scratch.push(state, parent)

    def _empties_here(self) -> EmptyItems:
        if self._empties is None:
            self._empties = EmptyItems(self._trie, self._builder, self._point)
        return self._empties

    def _predict(self) -> None:
        """Begin the rules of each goal here, which makes more goals (Earley's "predict").

        [A -> x * B y, i, j]                               goal(B, j)
        --------------------  if B may begin at j      ----------------
             goal(B, j)                                [B -> * z, j, j]
        """
        goals, scratch = self.goals, self.scratch
        self._start = self._point
        goal = goals.first_here
        while goal < goals.count:
            symbol = goals.goal_symbol[goal]
            if symbol < self._trie.nonterminal_count:
                scratch.state_event[symbol] = NONE
                scratch.push(symbol, goal)
                while scratch.top != NONE:
                    self._follow_event()
            goal += 1

    def _want_everything(self) -> None:
        """Make a goal of each symbol that may begin here, so that parsing is purely bottom up."""
        for symbol in range(self._trie.nonterminal_count):
            if self._lookahead.may_begin(symbol) or self._trie.may_begin_empty[symbol]:
                self.goals.want(symbol)
            if self._trie.is_nullable[symbol]:
                self._empties_here().node(symbol)
        for unit in range(self._lookahead.first_unit, self._lookahead.stop_unit):
            self.goals.want(self._lattice.unit_symbol[unit])
