"""Finds strongly connected components, and what is reachable or derivable, without recursion."""

from __future__ import annotations

from array import array
from collections.abc import Callable, Iterable, Mapping, Sequence

from nltk_cad.base.budget import Budget
from nltk_cad.base.columns import MAX_ROWS, NONE, Block, new_column

Successors = Callable[[int], Iterable[int]]

_UNSEEN = 0
_PLACED = MAX_ROWS


class Hypergraph:
    """Numbered vertices, each with a linked list of hyperedges that begins at `first_hyperedge`.

    A hyperedge leads to two vertices, its left and right *parts*. The left part may be `NONE`.
    """

    def __init__(
        self, first: array[int], left: array[int], right: array[int], following: array[int]
    ) -> None:
        self.first_hyperedge = first
        self.left_part = left
        self.right_part = right
        self.next_hyperedge = following


class Walk:
    """The strongly connected components that `roots` reach, by Tarjan's algorithm (1972).

    The first `size` places of `order` hold the vertices. Each component comes after all the
    components that it reaches. A component of several vertices is a cycle, and `cycles` maps its
    first place in `order` to the place after its last.
    """

    def __init__(self, graph: Hypergraph, roots: Iterable[int], stop: int, budget: Budget) -> None:
        """Walk a graph whose vertices are numbered below `stop`."""
        self.graph = graph
        self._budget = budget
        self._capacity = -1
        self.restart(0, stop)
        for root in roots:
            self.reach(root)

    def restart(self, first: int, stop: int) -> None:
        """Begin a new walk over ``range(first, stop)``. Vertices below `first` are ignored."""
        self._first = first
        self.size = self._stack_size = 0
        self.is_ambiguous = False  # whether some vertex in `order` has several hyperedges
        self.cycles: dict[int, int] = {}
        if stop - first > self._capacity:
            capacity = max(stop - first, 2 * self._capacity)
            self._capacity = capacity
            block = Block(5 * capacity, self._budget)
            self.order = block.take(capacity)
            self._stack = block.take(capacity)  # the vertices entered, but not yet in `order`
            # The lowest place on the stack that each vertex is known to reach, counting from 1.
            self._lowlink = block.take(capacity)
            # A vertex's next hyperedge or, once the vertex is in `order`, its component's place.
            self._cursor = block.take(capacity)
            self._parent = block.take(capacity)  # the vertex from which each vertex was entered
        else:
            for row in range(stop - first):
                self._lowlink[row] = _UNSEEN

    def vertices(self) -> array[int]:
        return self.order[: self.size]

    def is_in_component(self, vertex: int, place: int) -> bool:
        """Tell whether a vertex that was reached is in the component that begins at `place`."""
        return vertex >= self._first and self._cursor[vertex - self._first] == place

    def reach(self, root: int) -> None:
        """Add to `order` every new vertex that `root` reaches."""
        graph = self.graph
        vertex = self._enter(root, NONE) if self._lowlink_of(root) == _UNSEEN else NONE
        while vertex != NONE:
            row = vertex - self._first
            hyperedge = self._cursor[row]
            if hyperedge == NONE:
                self._leave(vertex)
                vertex = self._parent[row]
                continue
            left, right = graph.left_part[hyperedge], graph.right_part[hyperedge]
            left_low, right_low = self._lowlink_of(left), self._lowlink_of(right)
            if left_low == _UNSEEN:
                vertex = self._enter(left, vertex)
            elif right_low == _UNSEEN:
                vertex = self._enter(right, vertex)
            else:
                self._budget.spend(1)
                self._lowlink[row] = min(self._lowlink[row], left_low, right_low)
                self._cursor[row] = graph.next_hyperedge[hyperedge]
                self.is_ambiguous |= graph.next_hyperedge[hyperedge] != NONE

    def _lowlink_of(self, vertex: int) -> int:
        return _PLACED if vertex < self._first else self._lowlink[vertex - self._first]

    def _enter(self, vertex: int, parent: int) -> int:
        row = vertex - self._first
        self._stack[self._stack_size] = vertex
        self._stack_size += 1
        self._lowlink[row] = self._stack_size
        self._cursor[row] = self.graph.first_hyperedge[vertex]
        self._parent[row] = parent
        return vertex

    def _leave(self, vertex: int) -> None:
        """If `vertex` reaches nothing lower on the stack, move its component to `order`."""
        bottom = self._lowlink_of(vertex) - 1
        if self._stack[bottom] == vertex:
            first = self.size
            for place in range(bottom, self._stack_size):
                member = self._stack[place]
                self._lowlink[member - self._first] = _PLACED
                self._cursor[member - self._first] = first
                self.order[self.size] = member
                self.size += 1
            if self.size > first + 1:
                self.cycles[first] = self.size
            self._stack_size = bottom


def components(starts: Iterable[int], successors: Successors, budget: Budget) -> list[list[int]]:
    """Return the strongly connected components that `starts` reach, in the order of a `Walk`."""
    vertices = list(dict.fromkeys(starts))
    roots = range(len(vertices))
    numbers = dict(zip(vertices, roots, strict=True))
    first_hyperedge, right, following = [], [], []  # type: ignore[var-annotated]
    for vertex in vertices:  # the list grows during the loop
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
    walk = Walk(graph, roots, len(vertices), budget)
    found, first = [], 0
    while first < walk.size:
        stop = walk.cycles.get(first, first + 1)
        found.append([vertices[walk.order[place]] for place in range(first, stop)])
        first = stop
    return found


def reachable(starts: Iterable[int], successors: Successors, budget: Budget) -> set[int]:
    return {vertex for each in components(starts, successors, budget) for vertex in each}


def derivable(
    given: Iterable[int], bodies: Mapping[int, Sequence[int]], heads: Sequence[int], budget: Budget
) -> dict[int, int]:
    """Return all that follows from `given`, where ``heads[k]`` follows from all of ``bodies[k]``.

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
