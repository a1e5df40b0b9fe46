"""CaDs (step 1) and the analyses that link events inside them (step 4).

Whether two events have a derivation or adjacency link depends on one symbol of each. So a CaD
files its events in *groups* by that symbol, and links groups. A CaD of a large grammar has
thousands of events, and would have millions of links between single ones.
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
    """The kinds of link."""

    LEFT_DERIVATION = "tole-frri"
    RIGHT_DERIVATION = "frle-tori"
    ADJACENCY = "frle-frri"
    FUSION = "tole-tori"
    LEFT_MOST = "LM"
    RIGHT_MOST = "RM"


class Analyses:
    """The tests of step 4, each on the symbol of a left event and that of a right one."""

    def __init__(self, tables: Tables, roots: Roots, budget: Budget) -> None:
        relations = tables.relations
        relations.build(LEFT, budget)
        relations.build(RIGHT, budget)
        self._LPD, self._RPD = cache(relations.LPD), cache(relations.RPD)
        self._LA, self._RA = relations.LA, relations.RA
        self.LM, self.RM = roots.LM, roots.RM

    def left_derivation(self, needed: int, lhs: int) -> bool:
        """Tell whether the symbol needed on the right can begin with `lhs`."""
        return contains(self._LPD(lhs), needed)

    def right_derivation(self, lhs: int, needed: int) -> bool:
        """Tell whether the symbol needed on the left can end with `lhs`."""
        return contains(self._RPD(lhs), needed)

    def left_adjacency(self, left: int, right: int) -> bool:
        """Tell whether `left` can come just before `right`."""
        return contains(self._LA(right), left)

    def right_adjacency(self, left: int, right: int) -> bool:
        """Tell whether `right` can come just after `left`."""
        return contains(self._RA(left), right)


@dataclass(eq=False, slots=True)
class Group:
    """The events in one list of a CaD that have the same symbol, and so the same links."""

    events: dict[Event, None] = field(default_factory=dict)
    #: The groups, on the other side of the breaking point, that these are linked with.
    links: dict[Group, Link] = field(default_factory=dict)
    #: At the first or the last breaking point, the link that LM or RM gives.
    boundary: Link | None = None


Groups = dict[int, Group]


class CaD:
    """Collection and diffusion of information at one breaking point."""

    def __init__(self, analyses: Analyses, is_first: bool, is_last: bool) -> None:
        self.tole: Groups = {}  # open right extremes, by the symbol that they need
        self.frle: Groups = {}  # closed right extremes, by their left sides
        self.tori: Groups = {}  # open left extremes, by the symbol that they need
        self.frri: Groups = {}  # closed left extremes, by their left sides
        self.ndle: list[Node] = []  # nodes that end here
        self.ndri: list[Node] = []  # nodes that begin here
        # `tole` and `tori` again, by side, rule and dot, for the fusion analyses.
        self._at_dot: dict[tuple[int, int, int], dict[Event, None]] = {}
        self._analyses = analyses
        self._is_first, self._is_last = is_first, is_last

    def add(self, event: Event, side: int) -> list[Event]:
        """File and link the extreme of `event` on `side`. Return those that gain a first link."""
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
        """Take out the extreme of `event` on `side`. Return those that lose their last link."""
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
        """Return the events of the same rule that take up where `event` stops on `side`."""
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
        test = self._analyses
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
        if self._is_first and groups is self.frri and contains(self._analyses.LM, symbol):
            return Link.LEFT_MOST
        if self._is_last and groups is self.frle and contains(self._analyses.RM, symbol):
            return Link.RIGHT_MOST
        return None


def _dot(event: Event, side: int) -> tuple[int, int, int]:
    place = event.place
    return side, place.rule, place.leftdot if side == LEFT else place.rightdot
