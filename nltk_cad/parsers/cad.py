"""`CADParser`, in place of NLTK's `ChartParser`."""

from collections.abc import Iterable, Sequence
from typing import Any

from nltk.grammar import CFG, FeatureGrammar
from nltk.parse.chart import BU_LC_STRATEGY, BU_STRATEGY, LC_STRATEGY, TD_STRATEGY, Chart

from nltk_cad.call import Call, Input
from nltk_cad.call.settings import DEFAULT_MAX_MEMORY, DEFAULT_MAX_TIME
from nltk_cad.grammar.checking import check_is_grammar
from nltk_cad.grammar.names import Name
from nltk_cad.lexical.lexicon import Lexicon
from nltk_cad.parsers.all_parses import ForestParser
from nltk_cad.parsers.arguments import check_chart_class, check_strategy
from nltk_cad.replay.edges import EdgeTable
from nltk_cad.replay.listing import Listing


class CADParser(ForestParser):
    """Gives the trees that `nltk.ChartParser` gives, in the same order.

    >>> from nltk import CFG
    >>> parser = CADParser(CFG.fromstring("N -> N N | 'fish' | 'tank'"))
    >>> for tree in parser.parse("fish tank fish".split()):
    ...     print(tree)
    (N (N (N fish) (N tank)) (N fish))
    (N (N fish) (N (N tank) (N fish)))

    :param grammar: any `nltk.CFG`. The probabilities of a `PCFG` are ignored.
    :param strategy: one of NLTK's four standard lists. It does not change the result.
    :param trace: 1 prints the nodes built; 2 runs the stepwise engine and prints each step.
    :param trace_chart_width: the columns in which a trace draws spans.
    :param use_agenda: accepted, and does not change the result.
    :param chart_class: must be `Chart`.
    :param max_time: the seconds that one parse may take before `TimeoutError`, or `None`.
    :param roots: start symbols to use in place of the grammar's. Trees come root by root.
    :param lexicon: a `Lexicon`, for tokens that are not simply words of the grammar.
    :param engine: ``"sweep"``, or ``"stepwise"`` for the paper's algorithm to the letter.
    :param max_memory: the bytes that one parse may take before `MemoryError`, or `None`.
    """

    def __init__(
        self,
        grammar: CFG,
        strategy: Sequence[Any] = BU_LC_STRATEGY,
        trace: int = 0,
        trace_chart_width: int = 50,
        use_agenda: bool = True,
        chart_class: type = Chart,
        max_time: float | None = DEFAULT_MAX_TIME,
        *,
        roots: Name | Iterable[Name] | None = None,
        lexicon: Lexicon | None = None,
        engine: str = "sweep",
        max_memory: int | None = DEFAULT_MAX_MEMORY,
    ) -> None:
        check_is_grammar(grammar, "CFG")
        if isinstance(grammar, FeatureGrammar):
            raise TypeError(
                "CADParser would ignore the features of a FeatureGrammar. Use FeatureCADParser."
            )
        check_strategy(strategy, [BU_LC_STRATEGY, BU_STRATEGY, LC_STRATEGY, TD_STRATEGY])
        check_chart_class(chart_class, [Chart])
        if engine not in ("sweep", "stepwise"):
            raise ValueError(f"engine must be 'sweep' or 'stepwise', not {engine!r}.")
        self._engine = engine
        self._trace = trace
        self._trace_chart_width = trace_chart_width
        super().__init__(grammar, roots, lexicon, max_time, max_memory)

    def next_tokens(self, prefix: Input) -> set[Any]:
        """Return the words that can follow `prefix` in some sentence of the grammar."""
        call = self._call(prefix, is_lenient=True)
        found = call.longest_prefix(trusts_input=True)
        words = found.words if found.end == call.lattice.last_point else ()
        return set(map(call.tables.rules.symbols.__getitem__, words))

    def _listing(self, call: Call, trace: int) -> tuple[Listing, int | None]:
        forest, events = call.forest(self._engine, trace, self._trace_chart_width)
        return Listing(forest, call.budget.remainder()), events

    def _edges(self, call: Call) -> EdgeTable:
        forest = call.swept(right_links=False, left_links=False)
        return EdgeTable(forest, call.tables, call.budget)
