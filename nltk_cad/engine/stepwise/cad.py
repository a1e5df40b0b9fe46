"""CaDs (step 1), and the tests that link events inside them (step 4).

A *CaD* ("collection and diffusion") holds the extremes of events that meet at one position, and
links those that fit together. Except between two events of one rule, a link depends on only one
symbol of each event. So a CaD keeps its events in *groups* by that symbol, and links the groups.
With a large grammar a CaD has thousands of events, which would otherwise need millions of links.
"""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, field
from enum import Enum
from functools import cache

from nltk_cad.base.budget import Budget
from nltk_cad.engine.stepwise.structures import Event, Node
from nltk_cad.grammar.bitsets import contains
from nltk_cad.grammar.relations import LEFT, RIGHT, Roots
from nltk_cad.grammar.tables import Tables


class Link(Enum):
    """The kinds of link, each with the two lists of a `CaD` that it joins."""

    LEFT_DERIVATION = "tole-frri"  # the left event needs a symbol that the right can begin
    RIGHT_DERIVATION = "frle-tori"  # the right event needs a symbol that the left can end
    ADJACENCY = "frle-frri"  # the right event's symbol can follow the left event's
    FUSION = "tole-tori"  # the two events are consecutive parts of one rule
    LEFT_MOST = "LM"  # at the first position, the event's symbol can begin a sentence
    RIGHT_MOST = "RM"  # at the last position, the event's symbol can end a sentence


class LinkTests:
    """The tests of step 4, each on a symbol of the left event and a symbol of the right event.

    LPD(x) and RPD(x) are the symbols with x as a left or a right corner. LA(x) and RA(x) are the
    symbols that can precede and follow x.
    """

    def __init__(self, tables: Tables, roots: Roots, budget: Budget) -> None:
        relations = tables.relations
        relations.build(LEFT, budget)
        relations.build(RIGHT, budget)
        self._LPD, self._RPD = cache(relations.LPD), cache(relations.RPD)
        self._LA, self._RA = relations.LA, relations.RA
        self.LM, self.RM = roots.LM, roots.RM

    def left_derivation(self, needed: int, lhs: int) -> bool:
        return contains(self._LPD(lhs), needed)

    def right_derivation(self, lhs: int, needed: int) -> bool:
        return contains(self._RPD(lhs), needed)

    def left_adjacency(self, left: int, right: int) -> bool:
        return contains(self._LA(right), left)

    def right_adjacency(self, left: int, right: int) -> bool:
        return contains(self._RA(left), right)


@dataclass(eq=False, slots=True)
class Group:
    """The events in one list of a CaD that have the same symbol, and so the same links."""

    events: dict[Event, None] = field(default_factory=dict)
    #: The linked groups on the other side of the position.
    links: dict[Group, Link] = field(default_factory=dict)
    #: At the first or the last position, the link to the edge of the sentence.
    boundary: Link | None = None


Groups = dict[int, Group]


class CaD:
    """The events and nodes at one position (a *breaking point*), in the paper's six lists."""

    def __init__(self, tests: LinkTests, is_first: bool, is_last: bool) -> None:
        self.tole: Groups = {}  # events that end here and need more to the right, by next symbol
        self.frle: Groups = {}  # events whose rule ends here, by left-hand side
        self.tori: Groups = {}  # events that begin here and need more, by previous symbol
        self.frri: Groups = {}  # events whose rule begins here, by left-hand side
        self.ndle: list[Node] = []  # nodes that end here
        self.ndri: list[Node] = []  # nodes that begin here
        # `tole` and `tori` again, by side, rule and dot, to find fusion partners.
        self._at_dot: dict[tuple[int, int, int], dict[Event, None]] = {}
        self._tests = tests
        self._is_first, self._is_last = is_first, is_last

    def add(self, event: Event, side: int) -> list[Event]:
        """Add an event's extreme on `side`. Return the neighbours that gain their first link."""
        changed: list[Event] = []
        groups, symbol = self._list_for(event, side)
        group = groups.get(symbol)
        if group is None:
            group = groups[symbol] = Group(boundary=self._boundary_link(groups, symbol))
            for other, kind in self._analyse(groups, symbol):
                group.links[other] = other.links[group] = kind
                if len(other.links) == 1:
                    changed += other.events
        group.events[event] = None
        if groups is self.tole or groups is self.tori:
            self._at_dot.setdefault(_dot(event, side), {})[event] = None
        return changed

    def remove(self, event: Event, side: int) -> list[Event]:
        """Remove an event's extreme on `side`. Return the neighbours that lose their last link."""
        changed: list[Event] = []
        groups, symbol = self._list_for(event, side)
        group = groups[symbol]
        del group.events[event]
        if groups is self.tole or groups is self.tori:
            del self._at_dot[_dot(event, side)][event]
        if not group.events:
            del groups[symbol]
            for other in group.links:
                del other.links[group]
                if not other.links:
                    changed += other.events
        return changed

    def fusion_partners(self, event: Event, side: int) -> list[Event]:
        """Return the events of the same rule that continue `event` on `side`."""
        _, rule, dot = _dot(event, side)
        return list(self._at_dot.get((-side, rule, dot), ()))

    def group(self, event: Event, side: int) -> Group:
        """Return the group that holds the extreme of `event` on `side`."""
        groups, symbol = self._list_for(event, side)
        return groups[symbol]

    def _list_for(self, event: Event, side: int) -> tuple[Groups, int]:
        if side == LEFT:
            return (self.frri, event.lhs) if event.before is None else (self.tori, event.before)
        return (self.frle, event.lhs) if event.after is None else (self.tole, event.after)

    def _analyse(self, groups: Groups, symbol: int) -> Iterator[tuple[Group, Link]]:
        """Yield the groups that a new group for `symbol` in `groups` is linked with."""
        test = self._tests
        if groups is self.tole:
            for lhs, other in self.frri.items():
                if test.left_derivation(symbol, lhs):
                    yield other, Link.LEFT_DERIVATION
        elif groups is self.tori:
            for lhs, other in self.frle.items():
                if test.right_derivation(lhs, symbol):
                    yield other, Link.RIGHT_DERIVATION
        elif groups is self.frri:
            for needed, other in self.tole.items():
                if test.left_derivation(needed, symbol):
                    yield other, Link.LEFT_DERIVATION
            for lhs, other in self.frle.items():
                if test.left_adjacency(lhs, symbol):
                    yield other, Link.ADJACENCY
        else:
            for needed, other in self.tori.items():
                if test.right_derivation(symbol, needed):
                    yield other, Link.RIGHT_DERIVATION
            for lhs, other in self.frri.items():
                if test.right_adjacency(symbol, lhs):
                    yield other, Link.ADJACENCY

    def _boundary_link(self, groups: Groups, symbol: int) -> Link | None:
        if self._is_first and groups is self.frri and contains(self._tests.LM, symbol):
            return Link.LEFT_MOST
        if self._is_last and groups is self.frle and contains(self._tests.RM, symbol):
            return Link.RIGHT_MOST
        return None


def _dot(event: Event, side: int) -> tuple[int, int, int]:
    place = event.place
    return side, place.rule, place.leftdot if side == LEFT else place.rightdot
