"""`ViterbiCADParser` and `InsideCADParser`, in place of NLTK's probabilistic parsers."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from math import inf

from nltk.grammar import PCFG
from nltk.parse import InsideChartParser, ViterbiParser
from nltk.tree import ProbabilisticTree

from nltk_cad.base.graphs import Walk
from nltk_cad.call.call import Input
from nltk_cad.call.settings import DEFAULT_MAX_MEMORY, default_max_time
from nltk_cad.draw.text_trace import TextTrace
from nltk_cad.forest.fold import fold
from nltk_cad.forest.semirings import ViterbiSemiring
from nltk_cad.grammar.checking import check_is_grammar
from nltk_cad.grammar.symbols import Name
from nltk_cad.lexical.lexicon import Lexicon
from nltk_cad.nltk_order.inside_order import RankedTrees
from nltk_cad.nltk_order.viterbi import MostProbable
from nltk_cad.parsers.base import GrammarParser
from nltk_cad.parsers.reader import Reader

_TRACE_WIDTH = 50
_VITERBI_MAX_TIME = default_max_time(ViterbiParser)
_INSIDE_MAX_TIME = default_max_time(InsideChartParser)


class ProbabilisticParser(GrammarParser):
    """What the two share."""

    _NEEDS_WEIGHTS = True

    def __init__(
        self,
        grammar: PCFG,
        trace: int = 0,
        max_time: float | None = _VITERBI_MAX_TIME,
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
        weight, _ = self._call(tokens).total_weight()
        return -inf if weight is None else weight

    def reader(self) -> Reader:
        """Return a reader, which takes a sentence word by word and says what can come next."""
        return Reader(self._call([]))

    def _print_nodes(self, best: ViterbiSemiring) -> None:
        text = TextTrace(best.forest.lattice, _TRACE_WIDTH)
        text.nodes(best.forest, best.budget, lambda node: _probability(best.log_weight[node]))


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
        found = MostProbable(call := self._call(tokens), call.weights())
        if self._trace:
            self._print_nodes(found.best)
        if (tree := found.tree()) is not None:
            yield tree


class InsideCADParser(ProbabilisticParser):
    """Gives the trees from the most to the least probable, as `nltk.InsideChartParser` does.

    Each is found when it is asked for. A cycle is followed until the probability comes to zero.
    The search is exact whatever `beam_size` is. `max_time`, `roots`, `lexicon` and `max_memory` are
    as for `CADParser`.
    """

    def __init__(
        self,
        grammar: PCFG,
        beam_size: int = 0,
        trace: int = 0,
        *,
        max_time: float | None = _INSIDE_MAX_TIME,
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
        forest = call.build_forest()
        best, walk = (
            ViterbiSemiring(forest, call.weights(), call.budget),
            forest.walk(call.budget),
        )
        if self._trace:  # which shows the nodes that are in no parse too
            fold(Walk(forest, range(forest.item_count), forest.item_count, call.budget), best)
            self._print_nodes(best)
        fold(walk, best)
        return RankedTrees(walk, best)
