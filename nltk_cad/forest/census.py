"""Which items of a store lie in some parse, and how many trees each stands for."""

from __future__ import annotations

from collections.abc import Container, Iterable
from typing import TYPE_CHECKING

from nltk_cad.base.columns import NONE, filled
from nltk_cad.engine.kinds import NODE

if TYPE_CHECKING:
    from array import array

    from nltk_cad.base.budget import Budget
    from nltk_cad.engine.store import Store

_UNSEEN = 0
_OPEN = 1
_DONE = 2

# Smaller numbers multiply in about a millisecond.
_HUGE = pow(2, 80_000)


class Census:
    """The `items` of a store that `tops` reach, children before parents unless `is_cyclic`."""

    def __init__(self, store: Store, tops: Iterable[int], budget: Budget) -> None:
        self.store = store
        self.is_cyclic = False
        budget.charge(5 * store.item_count)
        self._status = filled(store.item_count, _UNSEEN, "b")
        done = filled(store.item_count)
        self.items = done[: self._walk(list(tops), done, budget)]
        #: Whether some tree may be there twice, so that counting needs the agenda's replay.
        self.has_overlaps = any(self._status[item] for item in store.overlapping)

    def _walk(self, stack: list[int], done: array[int], budget: Budget) -> int:
        """Put in `done` the items that `stack` reaches, and return how many they are."""
        store, count = self.store, 0
        while stack:
            item = stack.pop()
            if item < 0:
                self._status[~item] = _DONE
                done[count] = ~item
                count += 1
            elif self._status[item] == _UNSEEN:
                self._status[item] = _OPEN
                stack.append(~item)
                link = store.item_link[item]
                while link != NONE:
                    budget.spend(1)
                    if store.link_left[link] != NONE:
                        self._reach(store.link_left[link], stack)
                    self._reach(store.link_right[link], stack)
                    link = store.link_next[link]
        return count

    def _reach(self, child: int, stack: list[int]) -> None:
        if self._status[child] == _UNSEEN:
            stack.append(child)
        elif self._status[child] == _OPEN:
            self.is_cyclic = True

    def counts(self, cap: int | None, budget: Budget) -> list[int]:
        """Return the number of trees of each item of an acyclic store; see `count_trees`."""
        return count_trees(self.store, self.items, cap, (), budget)


def count_trees(
    store: Store, items: Iterable[int], cap: int | None, barred: Container[int], budget: Budget
) -> list[int]:
    """Return, by item, the number of trees that use no `barred` item.

    `items` are those to count, children first. Numbers above `cap` are reported as `cap`, which
    keeps them small: a long ambiguous input would need a long number for each item.
    """
    budget.charge(8 * store.item_count)
    counts = [0] * store.item_count
    for item in items:
        if barred and item in barred:
            continue
        link = store.item_link[item]
        total = 1 if link == NONE else 0
        while link != NONE:
            left, right = store.link_left[link], store.link_right[link]
            total += counts[right] if left == NONE else _times(counts[left], counts[right], budget)
            link = store.link_next[link]
            budget.spend(1)
        if cap is None:
            size = total.bit_length() // 8
            budget.charge(size)
            budget.spend(size // 16)
        elif total > cap:
            total = cap
        counts[item] = total
    return counts


def _times(first: int, second: int, budget: Budget) -> int:
    """Return a product. Python's own cannot be stopped, so a huge one is done in parts."""
    if first < _HUGE and second < _HUGE:
        return first * second
    budget.check()
    if min(first, second).bit_length() < 64:
        return first * second
    half = max(first, second).bit_length() // 2  # Karatsuba's method
    first_high, second_high = first >> half, second >> half
    first_low, second_low = first - (first_high << half), second - (second_high << half)
    high, low = _times(first_high, second_high, budget), _times(first_low, second_low, budget)
    middle = _times(first_high + first_low, second_high + second_low, budget) - high - low
    budget.check()
    return (high << 2 * half) + (middle << half) + low


def count_nodes(store: Store, items: Iterable[int], budget: Budget) -> int:
    """Return how many of `items` are nonterminal nodes that span some input."""
    total = 0
    for item in items:
        budget.spend(1)
        if store.item_kind[item] == NODE and store.item_start[item] < store.item_end[item]:
            total += 1
    return total
