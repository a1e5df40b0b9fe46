"""The cycles of a graph of any depth, found without recursion."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator
from sys import maxsize
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from nltk_cad.base.budget import Budget


def components(
    starts: Iterable[int],
    successors: Callable[[int], Iterable[int]],
    budget: Budget,
    kept: list[Any] | None = None,
) -> list[list[int]]:
    """Return the strongly connected components that `starts` reach, by Tarjan's method.

    A component comes after all those that it reaches. The working data goes in `kept`, so that a
    caller with a huge graph need not wait for it to be freed before an error arrives.
    """
    found: list[list[int]] = []
    unplaced: list[int] = []
    low: dict[int, int] = {}  # the lowest place in `unplaced` that a vertex is known to reach
    path: list[tuple[int, int, Iterator[int]]] = []
    if kept is not None:
        kept += found, unplaced, low, path
    for start in starts:
        if start in low:
            continue
        low[start] = 0
        unplaced.append(start)
        path.append((start, 0, iter(successors(start))))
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
