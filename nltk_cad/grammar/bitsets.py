"""Sets of nonterminals as bits, which cost what they hold however many nonterminals there are."""

from collections.abc import Iterable

from nltk_cad.base.budget import Budget

#: By its number, each stretch of `CHUNK_SIZE` nonterminals that has members, as an integer's bits.
#: A set is never changed once it is made, so that equal ones can be one object.
BitSet = dict[int, int]

CHUNK_SIZE = 2048
EMPTY: BitSet = {}
_ONE = 1


def bitset(members: Iterable[int]) -> BitSet:
    """Return the set of `members`."""
    made: BitSet = {}
    for member in members:
        made[member // CHUNK_SIZE] = made.get(member // CHUNK_SIZE, 0) | _ONE << member % CHUNK_SIZE
    return made or EMPTY


def contains(members: BitSet, member: int) -> bool:
    """Tell whether `member` is among `members`."""
    return members.get(member // CHUNK_SIZE, 0) >> member % CHUNK_SIZE & 1 == 1


def union_of(sets: Iterable[BitSet]) -> BitSet:
    """Return the union of `sets`. If only one of them has members, it is that very one."""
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
    """Numbers sets, as a rule giving equal ones one number. One seen before is not read again."""

    def __init__(self) -> None:
        #: By number, the first such set.
        self.sets: list[BitSet] = []
        self._by_hash: dict[int, int] = {}
        self._by_identity: dict[int, int] = {}

    def number(self, members: BitSet) -> int:
        """Return the number of a set."""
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
    """For each vertex, return the union of `own` over the vertices that it reaches, itself too.

    `order` is the graph's `components`. Equal results are one object, which is what keeps the
    relations of a large grammar small.
    """
    gathered, distinct = [EMPTY] * len(successors), DistinctSets()
    for component in order:
        parts = []
        for vertex in component:
            parts.append(own[vertex])
            for successor in successors[vertex]:
                parts.append(gathered[successor])
        total = distinct.sets[distinct.number(union_of(parts))]
        budget.spend(len(parts) * (1 + len(total)))
        for vertex in component:
            gathered[vertex] = total
    return gathered
