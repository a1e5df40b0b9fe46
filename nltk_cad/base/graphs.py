"""Walks over graphs of any depth, without recursion."""

from __future__ import annotations

from collections.abc import Callable, Generator, Iterable, Iterator
from sys import maxsize
from typing import TYPE_CHECKING, Any, TypeVar

if TYPE_CHECKING:
    from nltk_cad.base.budget import Budget

T = TypeVar("T")

#: A recursive function written as a generator: it yields a call and is sent the call's result.
Call = Generator[Any, Any, T]
#: The same for one that has no result.
Steps = Iterator[Any]


def unwind(call: Call[T]) -> T:
    """Run `call` on a stack of our own, which only memory limits."""
    stack = [call]
    result: Any = None
    while True:
        try:
            stack.append(stack[len(stack) - 1].send(result))
            result = None
        except StopIteration as finished:
            stack.pop()
            result = finished.value
            if not stack:
                return result  # type: ignore[no-any-return]


def run_nested(steps: Steps) -> None:
    """Like `unwind`, for a function with no result. It is quicker, as it catches no exceptions."""
    stack = [steps]
    while stack:
        for call in stack[len(stack) - 1]:
            stack.append(call)
            break
        else:
            stack.pop()


def components(
    starts: Iterable[int], successors: Callable[[int], Iterable[int]], budget: Budget
) -> list[list[int]]:
    """Return the strongly connected components that `starts` reach, by Tarjan's method.

    A component comes after all those that it reaches.
    """
    found: list[list[int]] = []
    unplaced: list[int] = []
    low: dict[int, int] = {}  # the lowest place in `unplaced` that a vertex is known to reach
    for start in starts:
        if start in low:
            continue
        low[start] = 0
        unplaced.append(start)
        path = [(start, 0, iter(successors(start)))]
        while path:
            vertex, place, untried = path[len(path) - 1]
            for successor in untried:
                budget.spend(1)
                if successor not in low:
                    low[successor] = len(unplaced)
                    path.append((successor, len(unplaced), iter(successors(successor))))
                    unplaced.append(successor)
                    break
                low[vertex] = min(low[vertex], low[successor])
            else:
                budget.spend(1)
                path.pop()
                if low[vertex] == place:
                    component = unplaced[place:]
                    found.append(component)
                    del unplaced[place:]
                    for member in component:
                        low[member] = maxsize
                else:
                    parent = path[len(path) - 1][0]
                    low[parent] = min(low[parent], low[vertex])
    return found
