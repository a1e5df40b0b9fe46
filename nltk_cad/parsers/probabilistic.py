"""`ViterbiCADParser` and `InsideCADParser`, in place of NLTK's probabilistic parsers."""

from collections.abc import Iterable, Iterator
from math import inf

from nltk.grammar import PCFG
from nltk.parse import InsideChartParser, ViterbiParser
from nltk.tree import ProbabilisticTree

from nltk_cad.call.call import Input
from nltk_cad.call.settings import DEFAULT_MAX_MEMORY, Settings, default_max_time
from nltk_cad.grammar.checking import check_is_grammar
from nltk_cad.grammar.symbols import Name
from nltk_cad.lexical.lexicon import Lexicon
from nltk_cad.parsers.base import GrammarParser
from nltk_cad.parsers.plan import Output
from nltk_cad.parsers.reader import Reader

_VITERBI_MAX_TIME = default_max_time(ViterbiParser)
_INSIDE_MAX_TIME = default_max_time(InsideChartParser)


class ProbabilisticParser(GrammarParser):
    """What the two share."""

    _OUTPUT: Output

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
        settings = Settings(roots, lexicon, max_time, max_memory, needs_weights=True)
        super().__init__(grammar, settings, self._OUTPUT)

    def trace(self, trace: int = 2) -> None:
        """Print the nodes of later parses with their probabilities, or with 0 stop doing so."""
        self._trace = trace

    def recognize(self, tokens: Input) -> bool:
        """Tell whether `tokens` have a parse, even one of probability zero, without making it."""
        call = self._backend.start(tokens)
        return bool(call.sweep(call.recogniser()))

    def logprob(self, tokens: Input) -> float:
        """Return the logarithm, base 2, of the total probability of all the trees of `tokens`."""
        weight, _ = self._backend.start(tokens).total_weight()
        return -inf if weight is None else weight

    def reader(self) -> Reader:
        """Return a reader, which takes a sentence word by word and says what can come next."""
        return Reader(self._backend.start([]))


class ViterbiCADParser(ProbabilisticParser):
    """Gives the most probable tree, as `nltk.ViterbiParser` does. The search is exact.

    >>> parser = ViterbiCADParser(PCFG.fromstring("S -> S S [0.2] | 'x' [0.8]"))
    >>> print(parser.parse_one(["x", "x"]))
    (S (S x) (S x)) (p=0.128)

    `max_time`, `roots`, `lexicon` and `max_memory` are as for `CADParser`.
    """

    _OUTPUT = Output.BEST

    def parse(self, tokens: Input) -> Iterator[ProbabilisticTree]:
        """Yield the most probable tree, if there is a tree."""
        yield from self._backend.trees(self._backend.start(tokens), self._trace)


class InsideCADParser(ProbabilisticParser):
    """Gives the trees from the most to the least probable, as `nltk.InsideChartParser` does.

    Each is found when it is asked for. A cycle is followed until the probability comes to zero.
    The search is exact whatever `beam_size` is. `max_time`, `roots`, `lexicon` and `max_memory` are
    as for `CADParser`.
    """

    _OUTPUT = Output.RANKED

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
        return self._backend.trees(self._backend.start(tokens), self._trace)
