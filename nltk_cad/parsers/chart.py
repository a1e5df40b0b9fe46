"""The base class of `CADParser` and `FeatureCADParser`, which replace NLTK's chart parsers."""

from collections.abc import Iterable, Iterator
from itertools import chain
from typing import Any, cast

from nltk.grammar import CFG
from nltk.parse.chart import Chart, ChartParser
from nltk.tree import Tree

from nltk_cad.call.call import Input
from nltk_cad.call.settings import Settings, default_max_time
from nltk_cad.forest.trees import TreeClass
from nltk_cad.lexical.lattice import token_list
from nltk_cad.nltk_order.tree_limit import limited_trees
from nltk_cad.parsers.base import GrammarParser
from nltk_cad.parsers.forest import Forest, listing_of
from nltk_cad.parsers.plan import Output, chart_plan, hand_over_reason, route_to_nltk

CHART_MAX_TIME = default_max_time(ChartParser)


class AllParsesParser(GrammarParser, ChartParser):
    """A parser that finds all the parses, and takes the options of NLTK's `ChartParser`."""

    def __init__(
        self,
        grammar: CFG,
        settings: Settings,
        strategy: Iterable[Any],
        trace: int,
        width: int,
        use_agenda: bool,
        chart_class: type,
        is_stepwise: bool = False,
    ) -> None:
        super().__init__(grammar, settings, Output.CHART_ORDER)
        rules = list(strategy)
        if not all(hasattr(rule, "NUM_EDGES") for rule in rules):
            raise ValueError(f"strategy must be a list of NLTK's chart rules, not {strategy!r}.")
        if not callable(chart_class):
            raise ValueError(f"chart_class must be a class, not {chart_class!r}.")
        limit = {} if CHART_MAX_TIME is None else {"max_time": settings.max_time}  # for a new NLTK
        ChartParser.__init__(self, grammar, rules, trace, width, use_agenda, chart_class, **limit)
        self._backend.plan = chart_plan(self, grammar, False, is_stepwise)

    def parse(self, tokens: Input, tree_class: TreeClass = Tree) -> Iterator[Tree]:
        """Return an iterator of the trees of `tokens`. It is empty if there is no parse.

        :raise ValueError: at once if a token is not a word of the grammar, and later if the
            iterator is asked for more than 1,000,000 trees.
        """
        backend = self._backend
        if type(self).chart_parse is AllParsesParser.chart_parse and not backend.plan.obstacle:
            return limited_trees(listing_of(self.forest(tokens)), tree_class)
        # A subclass expects its own `chart_parse` to be called, as `ChartParser` would call it.
        chart, settings = self.chart_parse(tokens), backend.settings
        roots = settings.prepared(self._grammar, settings.new_budget()).root_names
        trees = [iter(chart.parses(root, tree_class)) for root in roots]
        return trees[0] if len(trees) == 1 else chain(*trees)

    def recognize(self, tokens: Input) -> bool:
        """Tell whether `tokens` have a parse, without building a tree."""
        if hand_over_reason(self._backend.plan, self._backend.settings, tokens, self._trace):
            return self.parse_one(tokens) is not None
        return bool(self.forest(tokens))

    def forest(self, tokens: Input) -> Forest:
        """Return a `Forest`, which can count the trees of `tokens` without building them."""
        call = self._backend.start(tokens)
        return Forest(self._backend.listing(call, self._trace, self._trace_chart_width))

    def chart_parse(self, tokens: Input, trace: int | None = None) -> Chart:
        """Return a `Chart` with the edges that NLTK would find. The edges are made on first use."""
        backend, trace = self._backend, self._trace if trace is None else trace
        if reason := hand_over_reason(backend.plan, backend.settings, tokens, trace):
            route_to_nltk(backend.plan, reason)
            words = token_list(cast(Iterable[Any], tokens), backend.settings.new_budget())
            return ChartParser.chart_parse(self, words, trace)
        return backend.chart(backend.start(tokens), trace, self._trace_chart_width)
