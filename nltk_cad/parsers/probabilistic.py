"""`ViterbiCADParser` and `InsideCADParser`, in place of NLTK's probabilistic parsers."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from functools import reduce
from math import inf
from typing import Any

from nltk.grammar import PCFG
from nltk.tree import ProbabilisticTree

from nltk_cad.base.graphs import Walk
from nltk_cad.base.text import digits
from nltk_cad.call import Call, Input
from nltk_cad.call.settings import DEFAULT_MAX_MEMORY, DEFAULT_MAX_TIME
from nltk_cad.draw.trace import TextTrace
from nltk_cad.forest.choice import Derivations, Oldest
from nltk_cad.forest.fold import Count, FoldingBuilder, fold
from nltk_cad.grammar.checking import check_is_grammar
from nltk_cad.grammar.names import Name
from nltk_cad.lexical.lexicon import Lexicon
from nltk_cad.parsers.base import GrammarParser
from nltk_cad.probabilistic.products import ProbabilisticTreeBuilder
from nltk_cad.probabilistic.ranking import Ranking
from nltk_cad.probabilistic.semirings import Best, Total
from nltk_cad.probabilistic.weights import RuleWeights, weight_sum
from nltk_cad.replay.listing import TREE_LIMIT, CountableTrees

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

    def recognize(self, tokens: Input) -> bool:
        """Tell whether `tokens` have a parse, even one of probability zero, without making it."""
        call = self._call(tokens)
        return bool(call.sweep(call.recogniser()))

    def logprob(self, tokens: Input) -> float:
        """Return the logarithm, base 2, of the total probability of all the trees of `tokens`."""
        call = self._call(tokens)
        builder = FoldingBuilder(call.lattice, call.tables.rules.names, call.budget)
        total = builder.semiring = Total(builder.forest, _weights(call).total, call.budget)
        roots = call.sweep(builder)
        return reduce(weight_sum, [total.item_weight[root] for root in roots], -inf)

    def _print_nodes(self, best: Best) -> None:
        text = TextTrace(best.forest.lattice, _TRACE_WIDTH)
        text.nodes(best.forest, best.budget, lambda node: _probability(best.item_weight[node]))


def _weights(call: Call) -> RuleWeights:
    return call.tables.derived(RuleWeights, call.budget)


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
        call = self._call(tokens)
        builder = FoldingBuilder(call.lattice, call.tables.rules.names, call.budget)
        best = builder.semiring = Best(builder.forest, _weights(call).best, call.budget)
        roots = call.sweep(builder)
        if self._trace:
            self._print_nodes(best)
        if roots:
            root = max(roots, key=best.item_weight.__getitem__)
            choice = Oldest(Derivations(best.best_forest([root]), call.budget))
            trees = ProbabilisticTreeBuilder(choice.derivations, _weights(call))
            yield from trees.trees([choice.rows((root,))])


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
        call = self._call(tokens)
        forest = call.swept()
        best, walk = Best(forest, _weights(call).best, call.budget), forest.walk(call.budget)
        if self._trace:  # which shows the nodes that are in no parse too
            fold(Walk(forest, range(forest.item_count), forest.item_count, call.budget), best)
            self._print_nodes(best)
        fold(walk, best)
        return RankedTrees(walk, best, _weights(call))


class RankedTrees(Iterator[ProbabilisticTree], CountableTrees):
    """What `InsideCADParser.parse` returns."""

    def __init__(self, walk: Walk, best: Best, weights: RuleWeights) -> None:
        self._forest, self._walk = best.forest, walk
        self._new_budget = best.budget.remainder()
        self._trees = _ranked(Derivations(best.forest, self._new_budget()), best, weights)

    def __next__(self) -> ProbabilisticTree:
        return next(self._trees)

    def _with_count(self) -> tuple[int | float, RankedTrees]:
        if self._walk.cycles:
            return inf, self
        return Count(self._forest, self._walk, None, self._new_budget()).total, self

    def _check_listable(self) -> None:
        count, _ = self._with_count()
        if count > TREE_LIMIT:
            many = "infinitely many" if count == inf else digits(int(count))
            raise ValueError(
                f"This input has {many} trees, and parse_all() gives at most {TREE_LIMIT:,}. "
                "Take the most probable with itertools.islice(parser.parse(tokens), n)."
            )


def _ranked(derivations: Derivations, best: Best, weights: RuleWeights) -> Iterator[Any]:
    """Yield the trees. Each may take the time that the parse left."""
    ranking, builder = Ranking(derivations, best), ProbabilisticTreeBuilder(derivations, weights)
    derivations.budget.restart()
    for selection in ranking.selections():
        yield from builder.trees([ranking.rows(selection)])
        derivations.budget.restart()
