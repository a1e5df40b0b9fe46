"""Sets of nonterminals as the bits of a Python integer."""

from __future__ import annotations

from collections.abc import Collection, Iterable
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from nltk_cad.base.budget import Budget


def bitset(members: Collection[int]) -> int:
    """Return the set of `members`."""
    if len(members) < 64:
        total = 0
        for member in members:
            total |= 1 << member
        return total
    # Each `|` copies a whole integer, so many members are quicker set in place.
    octets = bytearray(max(members) // 8 + 1)
    for member in members:
        octets[member // 8] |= 1 << member % 8
    return int.from_bytes(octets, "little")


def union_of(sets: Iterable[int]) -> int:
    """Return the union of `sets`."""
    total = 0
    for each in sets:
        if each:
            total = total | each if total else each
    return total


def gather(
    order: list[list[int]], successors: list[set[int]], own: list[int], budget: Budget
) -> list[int]:
    """For each vertex, return the union of `own` over the vertices that it reaches, itself too.

    `order` is the graph's `components`. Equal results are one object, which is what keeps the
    relations of a large grammar small.
    """
    gathered = [0] * len(successors)
    shared: dict[int, int] = {}
    for component in order:
        parts = [own[vertex] for vertex in component]
        for vertex in component:
            for successor in successors[vertex]:
                parts.append(gathered[successor])
        total = union_of(parts)
        budget.spend(len(parts) * (1 + total.bit_length() // 4096))
        total = shared.setdefault(total, total)
        for vertex in component:
            gathered[vertex] = total
    return gathered
