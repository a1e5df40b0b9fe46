"""`ViterbiCADParser` and `InsideCADParser`, in place of NLTK's probabilistic parsers."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from functools import reduce
from itertools import islice
from math import inf

from nltk.grammar import PCFG
from nltk.tree import ProbabilisticTree

from nltk_cad.base.text import digits
from nltk_cad.draw.trace import TextTrace
from nltk_cad.forest.census import Census
from nltk_cad.forest.listing import TREE_LIMIT, CountableTrees
from nltk_cad.grammar.checking import check_is_grammar
from nltk_cad.grammar.names import Name
from nltk_cad.lexical.lexicon import Lexicon
from nltk_cad.parsers.base import DEFAULT_MAX_MEMORY, DEFAULT_MAX_TIME, GrammarParser, Input
from nltk_cad.probabilistic.best import BestStore
from nltk_cad.probabilistic.ranking import Ranking
from nltk_cad.probabilistic.total import TotalStore, weight_sum
from nltk_cad.probabilistic.weights import RuleWeights

_TRACE_WIDTH = 50


class ProbabilisticParser(GrammarParser):
    """What the two share."""

    _DERIVED = (RuleWeights,)

    def __init__(
        self,
        grammar: PCFG,
        trace: int = 0,
        max_time: float | None = DEFAULT_MAX_TIME,
        *,
        roots: Name | Iterable[Name] | None = None,
        lexicon: Lexicon | None = None,
        max_memory: int | None = DEFAULT_MAX_MEMORY,
    ) -> None:
        check_is_grammar(grammar, "PCFG")
        self._trace = trace
        super().__init__(grammar, roots, lexicon, max_time, max_memory)

    def trace(self, trace: int = 2) -> None:
        """Print the nodes of later parses with their probabilities, or with 0 stop doing so."""
        self._trace = trace

    def logprob(self, tokens: Input) -> float:
        """Return the logarithm, base 2, of the total probability of all the trees of `tokens`."""
        with self._new_budget() as budget:
            setup = self._set_up(budget)
            lattice = self._lattice(tokens, setup, budget)
            store = TotalStore(setup.tables.derived(RuleWeights, budget).total, lattice, budget)
            setup.sweep.parse(lattice, setup.roots, budget, store=store)
        return reduce(weight_sum, [store.item_weight[root] for root in store.roots], -inf)

    def _ranking(self, tokens: Input, keeps_all: bool) -> Ranking:
        with self._new_budget() as budget:
            setup = self._set_up(budget)
            lattice, labels = self._lattice(tokens, setup, budget), setup.tables.rules.labels
            weights = setup.tables.derived(RuleWeights, budget)
            store = BestStore(weights.best, lattice, keeps_all, budget)
            setup.sweep.parse(lattice, setup.roots, budget, store=store)
            if self._trace:
                text = TextTrace(lattice, _TRACE_WIDTH)
                text.nodes(store, labels, lambda node: _probability(store.item_weight[node]))
            return Ranking(store, lattice, labels, weights.probability)


def _probability(weight: float) -> str:
    return f" (p=2^{weight:.6g})" if -inf < weight < -1000 else f" (p={2**weight:.6g})"


class ViterbiCADParser(ProbabilisticParser):
    """Gives the most probable tree, as `nltk.ViterbiParser` does. The search is exact.

    >>> parser = ViterbiCADParser(PCFG.fromstring("S -> S S [0.2] | 'x' [0.8]"))
    >>> print(parser.parse_one(["x", "x"]))
    (S (S x) (S x)) (p=0.128)

    `max_time`, `roots`, `lexicon` and `max_memory` are as for `CADParser`.
    """

    def parse(self, tokens: Input) -> Iterator[ProbabilisticTree]:
        """Yield the most probable tree, if there is a tree."""
        yield from islice(self._ranking(tokens, keeps_all=False).trees(), 1)


class InsideCADParser(ProbabilisticParser):
    """Gives the trees from the most to the least probable, as `nltk.InsideChartParser` does.

    Each is found when it is asked for. With cycles there is no last one. The search is exact
    whatever `beam_size` is. `max_time`, `roots`, `lexicon` and `max_memory` are as for `CADParser`.
    """

    def __init__(
        self,
        grammar: PCFG,
        beam_size: int = 0,
        trace: int = 0,
        *,
        max_time: float | None = DEFAULT_MAX_TIME,
        roots: Name | Iterable[Name] | None = None,
        lexicon: Lexicon | None = None,
        max_memory: int | None = DEFAULT_MAX_MEMORY,
    ) -> None:
        self.beam_size = beam_size
        super().__init__(
            grammar, trace, max_time, roots=roots, lexicon=lexicon, max_memory=max_memory
        )

    def parse(self, tokens: Input) -> Iterator[ProbabilisticTree]:
        """Return an iterator of the trees, the most probable first."""
        return RankedTrees(self._ranking(tokens, keeps_all=True))


class RankedTrees(Iterator[ProbabilisticTree], CountableTrees):
    """What `InsideCADParser.parse` returns."""

    def __init__(self, ranking: Ranking) -> None:
        self._store = ranking.store
        self._trees = ranking.trees()

    def __next__(self) -> ProbabilisticTree:
        return next(self._trees)

    def _with_count(self) -> tuple[int | float, RankedTrees]:
        store = self._store
        with store.budget.remainder() as budget:
            census = Census(store, store.roots, budget)
            if census.is_cyclic:
                return inf, self
            counts = census.counts(None, budget)
        return sum(counts[root] for root in store.roots), self

    def _check_listable(self) -> None:
        count, _ = self._with_count()
        if count > TREE_LIMIT:
            many = "infinitely many" if count == inf else digits(int(count))
            raise ValueError(
                f"This input has {many} trees, and parse_all() gives at most {TREE_LIMIT:,}. "
                "Take the most probable with itertools.islice(parser.parse(tokens), n)."
            )
