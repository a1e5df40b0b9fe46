"""The paper's relations between symbols (its section 3.2), under its names.

A relation's value is a bit set of nonterminals. Any symbol may be the argument, but only those
of nonterminals are stored: a word's are derived when asked for, so a large lexicon costs no
more than its length. To learn whether a word is in ``LA(a)``, ask whether ``a`` is in its ``RA``.
"""

from collections.abc import Iterable, Sequence

from nltk_cad.base.budget import UNLIMITED, Budget
from nltk_cad.base.graphs import components
from nltk_cad.grammar.bitsets import BitSet, bitset, transitive_union, union_of
from nltk_cad.grammar.coverage import Coverage
from nltk_cad.grammar.rules import Rules

LEFT = -1
RIGHT = 1


class Relations:
    """E, LPD, RPD, LA, RA, and with a set of roots (`Roots`) also R, LM and RM.

    Each relation has a mirror image, so each is written once, for a `side`, and is built when
    first used.
    """

    def __init__(self, rules: Rules, coverage: Coverage, budget: Budget) -> None:
        self._rules = rules
        self._coverage = coverage
        self._count = rules.nonterminal_count
        #: For each epsilon symbol, a rule that makes it empty without using it again.
        self.empty_rule = {} if all(rules.rhs) else rules.derivable_from((), budget)
        #: The epsilon symbols: those that derive the empty string.
        self.E: frozenset[int] = frozenset(self.empty_rule)
        self._above: dict[int, list[BitSet]] = {}
        self._below: dict[int, list[BitSet]] = {}
        self._adjacent: dict[int, list[BitSet]] = {}

    def LPD(self, symbol: int) -> BitSet:
        """Left partial derivations: the nonterminals that can begin with `symbol`."""
        return self._partial_derivations(symbol, LEFT)

    def RPD(self, symbol: int) -> BitSet:
        """Right partial derivations: the nonterminals that can end with `symbol`."""
        return self._partial_derivations(symbol, RIGHT)

    def LA(self, symbol: int) -> BitSet:
        """Left adjacents: the nonterminals that can end where `symbol` begins."""
        return self._adjacents(symbol, LEFT)

    def RA(self, symbol: int) -> BitSet:
        """Right adjacents: the nonterminals that can begin where `symbol` ends."""
        return self._adjacents(symbol, RIGHT)

    def corners(self, symbols: Iterable[int], side: int) -> BitSet:
        """Return the nonterminals that one of `symbols` can have as its outermost on `side`.

        This is the converse of LPD (on the left) or RPD (on the right).
        """
        self.build_corners(side)
        below = self._below[side]
        nonterminals = [symbol for symbol in symbols if symbol < self._count]
        return union_of([bitset(nonterminals), *[below[symbol] for symbol in nonterminals]])

    def neighbours(self, rule: int, position: int, side: int) -> tuple[Sequence[int], bool]:
        """Look from a position in a rule towards `side`, through symbols that can be empty.

        Return the symbols seen (the paper's primary adjacents), and whether the rule's end is.
        """
        rhs = self._rules.rhs[rule]
        seen: list[int] = []
        position += side
        while 0 <= position < len(rhs):
            seen.append(rhs[position])
            if rhs[position] not in self.E:
                return seen, False
            position += side
        return seen, True

    def build_corners(self, side: int, budget: Budget = UNLIMITED) -> None:
        """Build what `corners` reads for `side`, unless it is built."""
        if side not in self._below:
            children: list[set[int]] = [set() for _ in range(self._count)]
            for symbol in range(self._count):
                for parent in self._context(symbol, side, budget)[0]:
                    children[parent].add(symbol)
            order = components(range(self._count), children.__getitem__, budget)
            self._below[side] = transitive_union(order, children, [*map(bitset, children)], budget)

    def build(self, side: int, budget: Budget = UNLIMITED) -> None:
        """Build the partial derivations and the adjacents for `side`, unless they are built."""
        if side not in self._adjacent:
            self.build_corners(-side, budget)
            parents: list[set[int]] = []
            adjacent: list[BitSet] = []
            corners: dict[frozenset[int], BitSet] = {}  # many symbols have the same neighbours
            for symbol in range(self._count):
                its_parents, neighbours = self._context(symbol, side, budget)
                parents.append(its_parents)
                key = frozenset(neighbours)
                if key not in corners:
                    corners[key] = self.corners(neighbours, -side)
                adjacent.append(corners[key])
            order = components(range(self._count), parents.__getitem__, budget)
            self._above[side] = transitive_union(order, parents, [*map(bitset, parents)], budget)
            self._adjacent[side] = transitive_union(order, parents, adjacent, budget)

    def _context(self, symbol: int, side: int, budget: Budget) -> tuple[set[int], set[int]]:
        """Return the left sides of rules with `symbol` outermost on `side`, and its neighbours."""
        parents: set[int] = set()
        neighbours: set[int] = set()
        for rule, position in self._coverage.entries(symbol):
            seen, outermost = self.neighbours(rule, position, side)
            budget.spend(1 + len(seen))
            for neighbour in seen:  # compiled, this is quicker than a call of `update`
                neighbours.add(neighbour)
            if outermost:
                parents.add(self._rules.lhs[rule])
        return parents, neighbours

    def _partial_derivations(self, symbol: int, side: int) -> BitSet:
        self.build(side)
        above = self._above[side]
        if symbol < self._count:
            return union_of([bitset([symbol]), above[symbol]])
        parents, _ = self._context(symbol, side, UNLIMITED)
        return union_of([bitset(parents), *[above[each] for each in parents]])

    def _adjacents(self, symbol: int, side: int) -> BitSet:
        self.build(side)
        adjacent = self._adjacent[side]
        if symbol < self._count:
            return adjacent[symbol]
        parents, neighbours = self._context(symbol, side, UNLIMITED)
        return union_of([self.corners(neighbours, -side), *[adjacent[each] for each in parents]])


class Roots:
    """The relations that depend on the start symbols, which belong to a parser."""

    def __init__(self, relations: Relations, symbols: Iterable[int]) -> None:
        self._relations = relations
        #: The root symbols, in the order in which their trees come.
        self.R: tuple[int, ...] = tuple(dict.fromkeys(symbols))
        #: The right-most symbols: those that can end a root.
        self.RM: BitSet = relations.corners(self.R, RIGHT)

    @property
    def LM(self) -> BitSet:
        """The left-most symbols: those that can begin a root."""
        return self._relations.corners(self.R, LEFT)
