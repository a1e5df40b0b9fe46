"""Sets of nonterminals as the bits of a Python integer."""

from collections.abc import Collection, Iterable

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
        total = _union(total, each)
    return total


def _union(first: int, second: int) -> int:
    """Return ``first | second``, without making a copy if either is empty."""
    return first | second if first and second else first or second


def gather(
    order: list[list[int]], successors: list[set[int]], own: list[int], budget: Budget
) -> list[int]:
    """For each vertex, return the union of `own` over the vertices that it reaches, itself too.

    `order` is the graph's `components`. Equal results are one object, which is what keeps the
    relations of a large grammar small.
    """
    gathered = [0] * len(successors)
    shared: dict[int, int] = {}
    steps_per_union = 1 + len(successors) // 4096
    for component in order:
        total = 0
        for vertex in component:
            total = _union(total, own[vertex])
            for successor in successors[vertex]:
                total = _union(total, gathered[successor])
            budget.spend((1 + len(successors[vertex])) * steps_per_union)
        total = shared.setdefault(total, total)
        for vertex in component:
            gathered[vertex] = total
    return gathered
