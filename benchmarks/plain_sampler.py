"""A uniform sampler in plain Python, as a peer. The grammar may have no empty rule or cycle."""

from __future__ import annotations

from bisect import bisect
from functools import cache
from itertools import accumulate
from random import Random
from typing import Any

from nltk import CFG, Nonterminal, Tree


class PlainSampler:
    """Counts the trees of each symbol and length, and draws by those counts."""

    def __init__(self, grammar: CFG) -> None:
        self._random = Random(0).random
        self._sides: dict[Any, list[tuple[Any, ...]]] = {}
        for rule in dict.fromkeys(grammar.productions()):
            rhs = tuple((s.symbol(),) if isinstance(s, Nonterminal) else s for s in rule.rhs())
            self._sides.setdefault((rule.lhs().symbol(),), []).append(rhs)
        self._rules, self._cuts = cache(self._rules), cache(self._cuts)

    def tree(self, symbol: Any, length: int) -> Any:
        """Return a random tree. A nonterminal is its name in a tuple."""
        if isinstance(symbol, str):
            return symbol
        sums = self._rules(symbol, length)
        rhs, children = self._sides[symbol][bisect(sums, self._random() * sums[-1])], []
        while len(rhs) > 1:
            sums = self._cuts(rhs, length)
            first = 1 + bisect(sums, self._random() * sums[-1])
            children.append(self.tree(rhs[0], first))
            rhs, length = rhs[1:], length - first
        return Tree(symbol[0], [*children, self.tree(rhs[0], length)])

    def _count(self, rhs: tuple[Any, ...], length: int) -> float:
        if len(rhs) == 1 and isinstance(rhs[0], str):
            return float(length == 1)
        sums = self._rules(rhs[0], length) if len(rhs) == 1 else self._cuts(rhs, length)
        return sums[-1] if sums else 0.0

    def _rules(self, symbol: Any, length: int) -> list[float]:
        return list(accumulate(self._count(rhs, length) for rhs in self._sides.get(symbol, ())))

    def _cuts(self, rhs: tuple[Any, ...], length: int) -> list[float]:
        firsts = range(1, length - len(rhs) + 2)
        return list(
            accumulate(self._count(rhs[:1], k) * self._count(rhs[1:], length - k) for k in firsts)
        )
