"""Nodes, events and the lists in which they wait."""

from __future__ import annotations

from collections import OrderedDict
from dataclasses import dataclass, field
from enum import Enum
from heapq import heappop, heappush
from typing import NamedTuple


@dataclass(eq=False, slots=True)
class Node:
    """A symbol between two breaking points (step 2). There is one for each, however it is built."""

    symbol: int
    start: int
    end: int
    #: The lexical units that it stands for.
    units: list[int] = field(default_factory=list)
    #: Its analyses, packed: each rule that built it, with its children.
    analyses: dict[tuple[int, Children], None] = field(default_factory=dict)


Children = tuple[Node, ...]


class Status(Enum):
    """What an event is to do next (step 5)."""

    EPSILON = "expand over a symbol that can be empty"
    DELETE = "die, for want of a link"
    RUN = "become a node"
    DERIVATION = "wait for a fusion"


class Place(NamedTuple):
    """What makes two events the same event: a rule, two dots in it, and a span."""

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
    #: The symbols just outside the dots. An extreme is closed where there is none.
    before: int | None
    after: int | None
    #: Each way in which the symbols between the dots were found.
    children: dict[Children, None] = field(default_factory=dict)
    #: The events that it has fusion links with. Its other links are kept by the CaDs.
    left_fusions: dict[Event, None] = field(default_factory=dict)
    right_fusions: dict[Event, None] = field(default_factory=dict)
    is_expanded: bool = False
    status: Status | None = None


class WorkLists:
    """The four lists of events, one for each status."""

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
        """Link two events."""
        left.right_fusions[right] = right.left_fusions[left] = None
        length = right.place.end - left.place.start
        heappush(self._fusions, (length, left.number, right.number, left, right))

    def cut_fusion(self, left: Event, right: Event) -> None:
        """Unlink two events."""
        del left.right_fusions[right], right.left_fusions[left]

    def pop_fusion(self) -> tuple[Event, Event] | None:
        """Take the next link that has not been cut, if there is one."""
        while self._fusions:
            *_, left, right = heappop(self._fusions)
            if right in left.right_fusions:
                return left, right
        return None
