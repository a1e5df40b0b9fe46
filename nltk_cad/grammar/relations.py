"""Computes the relations between symbols, under the names of the paper's section 3.2.

E holds the nullable symbols. LPD and RPD say what can begin or end with a symbol, and LA and RA
what can come just before or after it.

A relation maps any symbol to a bit set of nonterminals. Only the values for nonterminals are
stored. The value for a word is derived on request, so a large lexicon costs only linear space. To
learn whether a word is in ``LA(a)``, ask whether ``a`` is in the word's ``RA``.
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
    """The relations E, LPD, RPD, LA and RA. `Roots` has those that depend on the start symbols.

    The left and right relations share their code, which takes a `side`. Each is built on first use.
    """

    def __init__(self, rules: Rules, coverage: Coverage, budget: Budget) -> None:
        self._rules = rules
        self._coverage = coverage
        self._count = rules.nonterminal_count
        #: For each nullable symbol, a rule by which it derives the empty string without recursion.
        self.empty_rule = {} if all(rules.rhs) else rules.derivable_from((), budget)
        self.E = frozenset(self.empty_rule)  # the nullable symbols, the paper's "epsilon symbols"
        # Each of these holds, for a side, a bit set for each nonterminal.
        self._ancestors: dict[int, list[BitSet]] = {}
        self._descendants: dict[int, list[BitSet]] = {}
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
        """Return the nonterminals that can begin (`LEFT`) or end (`RIGHT`) any of `symbols`.

        This relation is the converse of LPD or RPD.
        """
        self.build_corners(side)
        descendants = self._descendants[side]
        nonterminals = [symbol for symbol in symbols if symbol < self._count]
        return union_of([bitset(nonterminals), *[descendants[symbol] for symbol in nonterminals]])

    def neighbours(self, rule: int, position: int, side: int) -> tuple[Sequence[int], bool]:
        """Scan a rule from `position` towards `side`, up to the first symbol that is not nullable.

        Return the symbols seen (the paper's primary adjacents), and whether all were nullable.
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
        if side not in self._descendants:
            children: list[set[int]] = [set() for _ in range(self._count)]
            for symbol in range(self._count):
                for parent in self._context(symbol, side, budget)[0]:
                    children[parent].add(symbol)
            order = components(range(self._count), children.__getitem__, budget)
            child_sets = [bitset(each) for each in children]
            self._descendants[side] = transitive_union(order, children, child_sets, budget)

    def build(self, side: int, budget: Budget = UNLIMITED) -> None:
        """Build LPD and LA, or RPD and RA, unless they are already built."""
        if side not in self._adjacent:
            self.build_corners(-side, budget)
            parents: list[set[int]] = []
            adjacent: list[BitSet] = []
            corners: dict[frozenset[int], BitSet] = {}  # many symbols have the same neighbours
            for symbol in range(self._count):
                own_parents, neighbours = self._context(symbol, side, budget)
                parents.append(own_parents)
                key = frozenset(neighbours)
                if key not in corners:
                    corners[key] = self.corners(neighbours, -side)
                adjacent.append(corners[key])
            order = components(range(self._count), parents.__getitem__, budget)
            parent_sets = [bitset(each) for each in parents]
            self._ancestors[side] = transitive_union(order, parents, parent_sets, budget)
            self._adjacent[side] = transitive_union(order, parents, adjacent, budget)

    def _context(self, symbol: int, side: int, budget: Budget) -> tuple[set[int], set[int]]:
        """Return the left sides that can have `symbol` outermost on `side`, and its neighbours."""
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
        ancestors = self._ancestors[side]
        if symbol < self._count:
            return union_of([bitset([symbol]), ancestors[symbol]])
        parents, _ = self._context(symbol, side, UNLIMITED)
        return union_of([bitset(parents), *[ancestors[each] for each in parents]])

    def _adjacents(self, symbol: int, side: int) -> BitSet:
        self.build(side)
        adjacent = self._adjacent[side]
        if symbol < self._count:
            return adjacent[symbol]
        parents, neighbours = self._context(symbol, side, UNLIMITED)
        return union_of([self.corners(neighbours, -side), *[adjacent[each] for each in parents]])


class Roots:
    """The relations that depend on the start symbols, and so belong to a parser, not a grammar."""

    def __init__(self, relations: Relations, symbols: Iterable[int]) -> None:
        self._relations = relations
        self.R = tuple(dict.fromkeys(symbols))  # the roots, in the order in which their trees come
        self.RM = relations.corners(self.R, RIGHT)  # the right-most symbols, which can end a root

    @property
    def LM(self) -> BitSet:
        """The left-most symbols, which can begin a root."""
        return self._relations.corners(self.R, LEFT)
