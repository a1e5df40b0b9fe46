"""`CADParser`, in place of NLTK's `ChartParser`."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from typing import Any

from nltk.grammar import CFG, FeatureGrammar
from nltk.parse.chart import BU_LC_STRATEGY, BU_STRATEGY, LC_STRATEGY, TD_STRATEGY, Chart
from nltk.tree import Tree

from nltk_cad.forest.forest import Forest, LimitedTrees
from nltk_cad.forest.unpack import TreeClass
from nltk_cad.parsers.arguments import check_chart_class, check_is_grammar, check_strategy
from nltk_cad.parsers.base import DEFAULT_MAX_MEMORY, DEFAULT_MAX_TIME, GrammarParser


class CADParser(GrammarParser):
    """Gives the trees that `nltk.ChartParser` gives, in the same order.

    >>> from nltk import CFG
    >>> parser = CADParser(CFG.fromstring("N -> N N | 'fish' | 'tank'"))
    >>> for tree in parser.parse("fish tank fish".split()):
    ...     print(tree)
    (N (N (N fish) (N tank)) (N fish))
    (N (N fish) (N (N tank) (N fish)))

    :param grammar: any `nltk.CFG`. The probabilities of a `PCFG` are ignored.
    :param strategy: one of NLTK's four standard lists. It does not change the result.
    :param use_agenda: accepted, and does not change the result.
    :param chart_class: must be `Chart`.
    :param max_time: the seconds that one parse may take before `TimeoutError`, or `None`.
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
        max_memory: int | None = DEFAULT_MAX_MEMORY,
    ) -> None:
        check_is_grammar(grammar, "CFG")
        if isinstance(grammar, FeatureGrammar):
            raise TypeError(
                "CADParser would ignore the features of a FeatureGrammar. "
                "Use nltk.FeatureChartParser."
            )
        check_strategy(strategy, [BU_LC_STRATEGY, BU_STRATEGY, LC_STRATEGY, TD_STRATEGY])
        check_chart_class(chart_class, [Chart])
        self._trace = trace
        self._trace_chart_width = trace_chart_width
        super().__init__(grammar, max_time, max_memory)

    def parse(self, tokens: Iterable[Any], tree_class: TreeClass = Tree) -> Iterator[Tree]:
        """Return an iterator of the trees. Asked for more than 1,000,000, it raises `ValueError`.

        :raise ValueError: at once, if a token is not a word of the grammar.
        """
        return LimitedTrees.of(self.forest(tokens), tree_class)

    def parse_all(self, sent: Iterable[Any], *args: Any, **kwargs: Any) -> list[Tree]:
        """Return a list of the trees, or raise `ValueError` if there are over 1,000,000."""
        trees = self.parse(sent, *args, **kwargs)
        if isinstance(trees, LimitedTrees):
            trees.check_listable()
        return list(trees)

    def recognize(self, tokens: Iterable[Any]) -> bool:
        """Tell whether `tokens` have a parse, without making a tree."""
        return bool(self.forest(tokens))

    def forest(self, tokens: Iterable[Any]) -> Forest:
        """Return all the parses of `tokens`, packed."""
        setup, budget = self._begin()
        lattice = self._lattice(tokens, setup)
        store = setup.sweep.parse(lattice, setup.roots, budget)
        return Forest(store, lattice, setup.tables.rules.labels, budget)
