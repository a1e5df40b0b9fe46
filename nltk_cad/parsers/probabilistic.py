"""`ViterbiCADParser` and `InsideCADParser`, which replace NLTK's probabilistic parsers."""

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
    """The base class of the parsers that need a `PCFG`."""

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
        """Make later parses print each constituent with its probability. 0 turns this off."""
        self._trace = trace

    def recognize(self, tokens: Input) -> bool:
        """Tell whether `tokens` have a parse, even of probability zero, without building a tree."""
        call = self._backend.start(tokens)
        return bool(call.sweep(call.recogniser()))

    def logprob(self, tokens: Input) -> float:
        """Return the logarithm, base 2, of the total probability of all the trees of `tokens`."""
        log_weight, _ = self._backend.start(tokens).total_weight()
        return -inf if log_weight is None else log_weight

    def reader(self) -> Reader:
        """Return a `Reader`, which takes a sentence word by word and predicts the next word."""
        return Reader(self._backend.start([]))


class ViterbiCADParser(ProbabilisticParser):
    """A fast replacement for `nltk.ViterbiParser`: an exact search for the most probable tree.

    >>> parser = ViterbiCADParser(PCFG.fromstring("S -> S S [0.2] | 'x' [0.8]"))
    >>> print(parser.parse_one(["x", "x"]))
    (S (S x) (S x)) (p=0.128)

    `roots` replaces the start symbol, and a `lexicon` handles tokens such as unknown words. A parse
    raises `TimeoutError` after `max_time` seconds, and `MemoryError` beyond `max_memory` bytes.
    `None` means no limit.
    """

    _OUTPUT = Output.BEST

    def parse(self, tokens: Input) -> Iterator[ProbabilisticTree]:
        """Yield the most probable tree of `tokens`, or nothing if they have no parse."""
        yield from self._backend.trees(self._backend.start(tokens), self._trace)


class InsideCADParser(ProbabilisticParser):
    """A fast replacement for `nltk.InsideChartParser`: all the trees, the most probable first.

    Each tree is found only when it is asked for. A cycle such as ``N -> N`` gives more trees until
    their probability rounds to zero. The search is always exact, so `beam_size` is ignored.

    `roots` replaces the start symbol, and a `lexicon` handles tokens such as unknown words. A parse
    raises `TimeoutError` after `max_time` seconds, and `MemoryError` beyond `max_memory` bytes.
    `None` means no limit.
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
