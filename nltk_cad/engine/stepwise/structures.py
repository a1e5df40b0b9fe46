"""The paper's nodes (constituents) and events (dotted rules), and the lists where events wait.

An event has two dots, as in ``A -> x * y * z``, and has matched the symbols between them. Each of
its ends is an *extreme*: *open* if the rule needs more symbols on that side, and otherwise
*closed*. A *link* joins two extremes that meet at a position and could be neighbours in a parse.
"""

from __future__ import annotations

from collections import OrderedDict
from dataclasses import dataclass, field
from enum import Enum
from heapq import heappop, heappush
from typing import NamedTuple


@dataclass(eq=False, slots=True)
class Node:
    """A symbol over a span (step 2). All the ways to build it are packed into one node."""

    symbol: int
    start: int
    end: int
    #: The lexical units (arcs of the lattice) that are this symbol over this span.
    units: list[int] = field(default_factory=list)
    #: An *analysis* is a rule that built the node, with its children.
    analyses: dict[tuple[int, Children], None] = field(default_factory=dict)


Children = tuple[Node, ...]


class Status(Enum):
    """What an event is to do next (step 5)."""

    EPSILON = "move a dot over a nullable symbol"
    DELETE = "be deleted, as an extreme has no link"
    RUN = "become a node"
    DERIVATION = "wait to be fused (joined) with another part of its rule"


class Place(NamedTuple):
    """The identity of an event: a rule, two dots in it, and a span."""

    rule: int
    leftdot: int
    rightdot: int
    start: int
    end: int


@dataclass(eq=False, slots=True)
class Event:
    """A rule whose symbols between the two dots have been found over a span (step 3)."""

    number: int
    place: Place
    lhs: int
    #: The symbols just outside the dots. `None` marks a closed extreme.
    before: int | None
    after: int | None
    #: Each way in which the symbols between the dots were found.
    children: dict[Children, None] = field(default_factory=dict)
    #: The events that this event can be fused with. The CaDs keep its other links.
    left_fusions: dict[Event, None] = field(default_factory=dict)
    right_fusions: dict[Event, None] = field(default_factory=dict)
    is_expanded: bool = False
    status: Status | None = None


class WorkLists:
    """The agenda: a list of events for each status, and a heap of the fusion links."""

    def __init__(self) -> None:
        self._lists: dict[Status, OrderedDict[Event, None]] = {s: OrderedDict() for s in Status}
        self._fusions: list[tuple[int, int, int, Event, Event]] = []

    def move(self, event: Event, status: Status | None) -> None:
        """Put `event` in the list for `status`, or in none."""
        if status is not event.status:
            if event.status is not None:
                del self._lists[event.status][event]
            if status is not None:
                self._lists[status][event] = None
            event.status = status

    def pop(self, status: Status) -> Event | None:
        """Take the event that has had `status` longest, if there is one."""
        event = next(iter(self._lists[status]), None)
        if event is not None:
            self.move(event, None)
        return event

    def add_fusion(self, left: Event, right: Event) -> None:
        left.right_fusions[right] = right.left_fusions[left] = None
        length = right.place.end - left.place.start
        heappush(self._fusions, (length, left.number, right.number, left, right))

    def cut_fusion(self, left: Event, right: Event) -> None:
        del left.right_fusions[right], right.left_fusions[left]

    def pop_fusion(self) -> tuple[Event, Event] | None:
        """Take the uncut link of shortest span, so that an event has all its children when used."""
        while self._fusions:
            *_, left, right = heappop(self._fusions)
            if right in left.right_fusions:
                return left, right
        return None
