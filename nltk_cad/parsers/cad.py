"""`CADParser`, which replaces NLTK's `ChartParser`."""

from collections.abc import Iterable, Sequence
from typing import Any

from nltk.grammar import CFG, FeatureGrammar
from nltk.parse.chart import BU_LC_STRATEGY, Chart

from nltk_cad.call.call import Input
from nltk_cad.call.settings import DEFAULT_MAX_MEMORY, Settings
from nltk_cad.grammar.checking import check_is_grammar
from nltk_cad.grammar.symbols import Name
from nltk_cad.lexical.lexicon import Lexicon
from nltk_cad.parsers.chart import CHART_MAX_TIME, AllParsesParser
from nltk_cad.parsers.reader import Reader


class CADParser(AllParsesParser):
    """A fast replacement for `nltk.ChartParser`, which gives the same trees in the same order.

    >>> from nltk import CFG
    >>> parser = CADParser(CFG.fromstring("N -> N N | 'fish' | 'tank'"))
    >>> for tree in parser.parse("fish tank fish".split()):
    ...     print(tree)
    (N (N (N fish) (N tank)) (N fish))
    (N (N fish) (N (N tank) (N fish)))

    If a sentence has no tree, `explain` says why. If it has very many, `forest` counts them.

    :param grammar: any `nltk.CFG`. The probabilities of a `PCFG` are ignored.
    :param strategy: a list of NLTK's chart rules. With custom rules, NLTK's slower code parses.
    :param trace: 1 prints each constituent that is built; 2 prints each step of the algorithm.
    :param trace_chart_width: the width in characters of the picture of spans in a trace.
    :param use_agenda: as in NLTK. If it is false, NLTK's slower code parses.
    :param chart_class: as in NLTK. If it is not `Chart`, NLTK's slower code parses.
    :param max_time: the seconds that one parse may take before `TimeoutError`; `None` for no limit.
    :param roots: start symbols to use in place of the grammar's. The first one's trees come first.
    :param lexicon: a `Lexicon`, which handles tokens such as numbers and unknown words.
    :param engine: ``"sweep"`` is fast. ``"stepwise"`` follows Quesada's 1997 paper step by step.
    :param max_memory: the bytes that one parse may use before `MemoryError`; `None` for no limit.
    """

    def __init__(
        self,
        grammar: CFG,
        strategy: Sequence[Any] = BU_LC_STRATEGY,
        trace: int = 0,
        trace_chart_width: int = 50,
        use_agenda: bool = True,
        chart_class: type = Chart,
        max_time: float | None = CHART_MAX_TIME,
        *,
        roots: Name | Iterable[Name] | None = None,
        lexicon: Lexicon | None = None,
        engine: str = "sweep",
        max_memory: int | None = DEFAULT_MAX_MEMORY,
    ) -> None:
        check_is_grammar(grammar, "CFG")
        if isinstance(grammar, FeatureGrammar):
            raise TypeError("CADParser would ignore this grammar's features. Use FeatureCADParser.")
        if engine not in ("sweep", "stepwise"):
            raise ValueError(f"engine must be 'sweep' or 'stepwise', not {engine!r}.")
        settings, is_stepwise = Settings(roots, lexicon, max_time, max_memory), engine == "stepwise"
        options = trace, trace_chart_width, use_agenda, chart_class
        super().__init__(grammar, settings, strategy, *options, is_stepwise)

    def next_tokens(self, prefix: Input) -> set[Any]:
        """Return the set of words that can follow the tokens in `prefix` in some sentence."""
        call = self._backend.start(prefix, allows_unknown=True)
        found = call.longest_prefix(uses_whole_input=True)
        return found.words if found.end == call.lattice.last_point else set()

    def reader(self) -> Reader:
        """Return a `Reader`, which takes a sentence word by word and says what can come next."""
        return Reader(self._backend.start([]))
