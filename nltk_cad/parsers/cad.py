"""`CADParser`, in place of NLTK's `ChartParser`."""

from collections.abc import Callable, Iterable, Sequence
from functools import cache
from typing import Any

from nltk.grammar import CFG, FeatureGrammar
from nltk.parse.chart import BU_LC_STRATEGY, Chart

from nltk_cad.base.budget import Budget
from nltk_cad.call.call import Call, Input
from nltk_cad.call.settings import DEFAULT_MAX_MEMORY
from nltk_cad.grammar.checking import check_is_grammar
from nltk_cad.grammar.symbols import Name
from nltk_cad.lexical.lexicon import Lexicon
from nltk_cad.nltk_order.all_edges import AllEdges, RuleIndex
from nltk_cad.nltk_order.edge_table import EdgeTable
from nltk_cad.nltk_order.listing import Listing
from nltk_cad.nltk_order.strategies import COMBINED, Strategy
from nltk_cad.parsers.chart import CHART_MAX_TIME, ForestParser
from nltk_cad.parsers.reader import Reader


class CADParser(ForestParser):
    """Gives the trees that `nltk.ChartParser` gives, in the same order.

    >>> from nltk import CFG
    >>> parser = CADParser(CFG.fromstring("N -> N N | 'fish' | 'tank'"))
    >>> for tree in parser.parse("fish tank fish".split()):
    ...     print(tree)
    (N (N (N fish) (N tank)) (N fish))
    (N (N fish) (N (N tank) (N fish)))

    :param grammar: any `nltk.CFG`. The probabilities of a `PCFG` are ignored.
    :param strategy: as in NLTK. Custom chart rules are run by NLTK's own code.
    :param trace: 1 prints the nodes built; 2 runs the stepwise engine and prints each step.
    :param trace_chart_width: the columns in which a trace draws spans.
    :param use_agenda: as in NLTK. If it is false, NLTK's own code parses.
    :param chart_class: as in NLTK. If it is not `Chart`, NLTK's own code parses.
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
        max_time: float | None = CHART_MAX_TIME,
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
        if engine not in ("sweep", "stepwise"):
            raise ValueError(f"engine must be 'sweep' or 'stepwise', not {engine!r}.")
        self._engine = engine
        super().__init__(grammar, roots, lexicon, max_time, max_memory)
        self._set_chart_options(
            strategy,
            trace=trace,
            trace_chart_width=trace_chart_width,
            use_agenda=use_agenda,
            chart_class=chart_class,
        )

    def next_tokens(self, prefix: Input) -> set[Any]:
        """Return the words that can follow `prefix` in some sentence of the grammar."""
        call = self._call(prefix, is_lenient=True)
        found = call.longest_prefix(uses_whole_input=True)
        return found.words if found.end == call.lattice.last_point else set()

    def reader(self) -> Reader:
        """Return a reader, which takes a sentence word by word and says what can come next."""
        return Reader(self._call([]))

    def _listing(self, call: Call, trace: int) -> tuple[Listing, int | None]:
        forest, events = call.forest(self._engine, trace, self._trace_chart_width)
        strategy, new_budget = self._strategy_for(call), call.budget.remainder()
        if strategy.prediction == COMBINED:
            return Listing(forest, new_budget, strategy=strategy), events

        def full_graph(budget: Budget) -> Any:
            return self._full_graph(call.with_budget(budget), strategy).graph

        return Listing(forest, new_budget, strategy=strategy, full_graph=full_graph), events

    def _edges(self, call: Call) -> EdgeTable:
        strategy = self._strategy_for(call)
        return EdgeTable(self._full_graph(call, strategy), strategy, call.tables, call.budget)

    def _full_graph(self, call: Call, strategy: Strategy) -> AllEdges:
        forest = call.build_forest(right_links=False, left_links=False)
        may_go_on = _left_corner_test(self._grammar, call) if strategy.is_filtered else None
        graph = AllEdges(forest, call.tables.cached(RuleIndex, call.budget), may_go_on, call.budget)
        graph.predict(strategy.prediction, next(iter(call.roots.R), None))
        return graph


def _left_corner_test(grammar: CFG, call: Call) -> Callable[[int, int], bool]:
    """Return a test of whether a symbol can begin with the word after a point."""
    rules, words = call.tables.rules, call.lattice.token_texts()

    @cache
    def may_begin(symbol: int, point: int) -> bool:
        if point == len(words):
            return False
        if symbol < rules.nonterminal_count:
            return bool(grammar.is_leftcorner(rules.symbols[symbol], words[point]))
        return bool(rules.symbols[symbol] == words[point])

    return may_begin
