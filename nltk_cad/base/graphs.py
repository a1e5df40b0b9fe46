"""The one walk: what some vertices reach, in order and with the cycles, at any depth."""

from __future__ import annotations

from array import array
from collections.abc import Callable, Iterable, Mapping, Sequence

from nltk_cad.base.budget import Budget
from nltk_cad.base.columns import MAX_ROWS, NONE, Block, new_column

Successors = Callable[[int], Iterable[int]]

_UNSEEN = 0
_PLACED = MAX_ROWS


class Hypergraph:
    """Numbered vertices, each with a chain of *links* from ``first_hyperedge`` along ``next_hyperedge``.

    A link leads to two vertices, its *parts*. Its left part may be `NONE`.
    """

    def __init__(
        self, first: array[int], left: array[int], right: array[int], following: array[int]
    ) -> None:
        self.first_hyperedge = first
        self.left_part = left
        self.right_part = right
        self.next_hyperedge = following


class Walk:
    """The strongly connected components that `tops` reach, by Tarjan's method (1972).

    The first `size` places of `order` hold the vertices, each component after all that it
    reaches. A component of several vertices is a cycle: `cycles` maps its first place to the
    place after its last.
    """

    def __init__(self, graph: Hypergraph, tops: Iterable[int], stop: int, budget: Budget) -> None:
        """Walk a graph whose vertices are numbered below `stop`."""
        self.graph = graph
        self._budget = budget
        self._capacity = -1
        self.restart(0, stop)
        for top in tops:
            self.reach(top)

    def restart(self, first: int, stop: int) -> None:
        """Begin anew on the vertices from `first` to before `stop`. Earlier ones are left out."""
        self._first = first
        self.size = self._unplaced_count = 0
        #: Whether some vertex in `order` has several links.
        self.is_ambiguous = False
        self.cycles: dict[int, int] = {}
        if stop - first > self._capacity:
            capacity = max(stop - first, 2 * self._capacity)
            self._capacity = capacity
            block = Block(5 * capacity, self._budget)
            self.order = block.take(capacity)
            self._unplaced = block.take(capacity)  # Tarjan's stack
            # By vertex: how far down that stack it is known to reach, counting from 1; the link
            # to follow next, or once it is placed, its component's place; and the vertex to go
            # back to.
            self._low = block.take(capacity)
            self._cursor = block.take(capacity)
            self._caller = block.take(capacity)
        else:
            for row in range(stop - first):
                self._low[row] = _UNSEEN

    def vertices(self) -> array[int]:
        """Return the vertices in order."""
        return self.order[: self.size]

    def is_in_component(self, vertex: int, place: int) -> bool:
        """Tell whether a vertex that was reached is in the component that begins at `place`."""
        return vertex >= self._first and self._cursor[vertex - self._first] == place

    def reach(self, top: int) -> None:
        """Add to `order` all that `top` reaches."""
        graph = self.graph
        vertex = self._enter(top, NONE) if self._low_of(top) == _UNSEEN else NONE
        while vertex != NONE:
            row = vertex - self._first
            hyperedge = self._cursor[row]
            if hyperedge == NONE:
                self._leave(vertex)
                vertex = self._caller[row]
                continue
            left, right = graph.left_part[hyperedge], graph.right_part[hyperedge]
            left_low, right_low = self._low_of(left), self._low_of(right)
            if left_low == _UNSEEN:
                vertex = self._enter(left, vertex)
            elif right_low == _UNSEEN:
                vertex = self._enter(right, vertex)
            else:
                self._budget.spend(1)
                self._low[row] = min(self._low[row], left_low, right_low)
                self._cursor[row] = graph.next_hyperedge[hyperedge]
                self.is_ambiguous |= graph.next_hyperedge[hyperedge] != NONE

    def _low_of(self, vertex: int) -> int:
        return _PLACED if vertex < self._first else self._low[vertex - self._first]

    def _enter(self, vertex: int, caller: int) -> int:
        row = vertex - self._first
        self._unplaced[self._unplaced_count] = vertex
        self._unplaced_count += 1
        self._low[row] = self._unplaced_count
        self._cursor[row] = self.graph.first_hyperedge[vertex]
        self._caller[row] = caller
        return vertex

    def _leave(self, vertex: int) -> None:
        """Place the component of `vertex`, if that reaches nothing below itself on the stack."""
        bottom = self._low_of(vertex) - 1
        if self._unplaced[bottom] == vertex:
            first = self.size
            for place in range(bottom, self._unplaced_count):
                member = self._unplaced[place]
                self._low[member - self._first] = _PLACED
                self._cursor[member - self._first] = first
                self.order[self.size] = member
                self.size += 1
            if self.size > first + 1:
                self.cycles[first] = self.size
            self._unplaced_count = bottom


def components(starts: Iterable[int], successors: Successors, budget: Budget) -> list[list[int]]:
    """Return the components of a `Walk`, for a graph that is given as a function."""
    vertices = list(dict.fromkeys(starts))
    tops = range(len(vertices))
    numbers = dict(zip(vertices, tops, strict=True))
    first_hyperedge, right, following = [], [], []  # type: ignore[var-annotated]
    for vertex in vertices:  # which grows
        hyperedge = NONE
        for successor in reversed(list(successors(vertex))):
            budget.spend(1)
            if successor not in numbers:
                numbers[successor] = len(vertices)
                vertices.append(successor)
            following.append(hyperedge)
            hyperedge = len(right)
            right.append(numbers[successor])
        first_hyperedge.append(hyperedge)
    left = new_column(len(right), NONE)
    graph = Hypergraph(array("i", first_hyperedge), left, array("i", right), array("i", following))
    walk = Walk(graph, tops, len(vertices), budget)
    found, first = [], 0
    while first < walk.size:
        stop = walk.cycles.get(first, first + 1)
        found.append([vertices[walk.order[place]] for place in range(first, stop)])
        first = stop
    return found


def reachable(starts: Iterable[int], successors: Successors, budget: Budget) -> set[int]:
    """Return `starts`, and all that they lead to."""
    return {vertex for each in components(starts, successors, budget) for vertex in each}


def derivable(
    given: Iterable[int], bodies: Mapping[int, Sequence[int]], heads: Sequence[int], budget: Budget
) -> dict[int, int]:
    """Return all that follows from `given`, if ``heads[k]`` follows from all of ``bodies[k]``.

    This is the linear-time test for productive symbols. Each result is mapped to the `k` by which
    it first followed, or to `NONE` if it was given.
    """
    known = dict.fromkeys(given, NONE)
    missing = [0] * len(heads)  # for each body, how many of its members are not yet known
    needed_by: dict[int, list[int]] = {}
    ready: list[int] = []
    for number, body in bodies.items():
        budget.spend(1 + len(body))
        for member in body:
            if member not in known:
                missing[number] += 1
                needed_by.setdefault(member, []).append(number)
        if not missing[number]:
            ready.append(number)
    while ready:
        first = ready.pop()
        known.setdefault(heads[first], first)
        for number in needed_by.pop(heads[first], ()):
            budget.spend(1)
            missing[number] -= 1
            if not missing[number]:
                ready.append(number)
    return known
