"""Sets of nonterminals are sparse bit sets, so a small set stays small in a large grammar."""

from collections.abc import Iterable

from nltk_cad.base.budget import Budget

#: Maps the number of each non-empty chunk of `CHUNK_SIZE` nonterminals to the chunk's bits.
#: A set is never changed once it is made, so equal sets can share one object.
BitSet = dict[int, int]

CHUNK_SIZE = 2048
EMPTY: BitSet = {}
_ONE = 1  # a Python integer, so that a shift cannot overflow in compiled code


def bitset(members: Iterable[int]) -> BitSet:
    bits: BitSet = {}
    for member in members:
        bits[member // CHUNK_SIZE] = bits.get(member // CHUNK_SIZE, 0) | _ONE << member % CHUNK_SIZE
    return bits or EMPTY


def contains(members: BitSet, member: int) -> bool:
    return members.get(member // CHUNK_SIZE, 0) >> member % CHUNK_SIZE & 1 == 1


def union_of(sets: Iterable[BitSet]) -> BitSet:
    """Return the union of `sets`. If only one set has members, return that set without copying."""
    first, total = EMPTY, None
    for each in sets:
        if not first:
            first = each
        elif each and each is not first:
            if total is None:
                total = first.copy()
            for chunk, bits in each.items():
                total[chunk] = total[chunk] | bits if chunk in total else bits
    return first if total is None else total


class DistinctSets:
    """Numbers bit sets. Equal sets get the same number, unless a different set has their hash."""

    def __init__(self) -> None:
        self.sets: list[BitSet] = []  # for each number, the first set that was given it
        self._by_hash: dict[int, int] = {}
        self._by_identity: dict[int, int] = {}  # saves hashing a member of `sets` again

    def number(self, members: BitSet) -> int:
        number = self._by_identity.get(id(members))
        if number is None:
            number = self._by_hash.setdefault(hash(frozenset(members.items())), len(self.sets))
            if number == len(self.sets) or self.sets[number] != members:
                number = len(self.sets)
                self.sets.append(members)
                self._by_identity[id(members)] = number
        return number


def transitive_union(
    order: list[list[int]], successors: list[set[int]], own: list[BitSet], budget: Budget
) -> list[BitSet]:
    """Return for each vertex the union of `own` over that vertex and all that it reaches.

    `order` is the graph's `components`. Equal results share one object, which keeps the relations
    of a large grammar small.
    """
    unions, distinct = [EMPTY] * len(successors), DistinctSets()
    for component in order:
        parts = []
        for vertex in component:
            parts.append(own[vertex])
            for successor in successors[vertex]:
                parts.append(unions[successor])
        total = distinct.sets[distinct.number(union_of(parts))]
        budget.spend(len(parts) * (1 + len(total)))
        for vertex in component:
            unions[vertex] = total
    return unions
