"""What the parsers that stand in for NLTK's chart parsers share."""

from collections.abc import Iterator, Sized
from itertools import chain

from nltk.parse.chart import Chart
from nltk.tree import Tree

from nltk_cad.call import Call, Input
from nltk_cad.forest.trees import TreeClass
from nltk_cad.parsers.base import GrammarParser
from nltk_cad.parsers.results import Forest, listing_of
from nltk_cad.replay.chart import ContextFreeChart, ForestChart
from nltk_cad.replay.listing import Listing, limited_trees


class ForestParser(GrammarParser):
    """A parser that finds all the parses. A subclass says how, and what its chart's edges are."""

    _CHART: type[ForestChart] = ContextFreeChart
    _trace: int

    def parse(self, tokens: Input, tree_class: TreeClass = Tree) -> Iterator[Tree]:
        """Return an iterator of the trees. Asked for more than 1,000,000, it raises `ValueError`.

        :raise ValueError: at once, if a token is not a word of the grammar.
        """
        if type(self).chart_parse is ForestParser.chart_parse:
            return limited_trees(listing_of(self.forest(tokens)), tree_class)
        # A subclass expects its own `chart_parse` to be called, as `ChartParser` would call it.
        chart = self.chart_parse(tokens)
        roots = self._settings.prepared(self._grammar, self._settings.new_budget()).root_names
        trees = [iter(chart.parses(root, tree_class)) for root in roots]
        return trees[0] if len(trees) == 1 else chain(*trees)

    def recognize(self, tokens: Input) -> bool:
        """Tell whether `tokens` have a parse, without making a tree."""
        return bool(self.forest(tokens))

    def forest(self, tokens: Input) -> Forest:
        """Return all the parses of `tokens`, packed."""
        return Forest(*self._listing(self._call(tokens), self._trace))

    def chart_parse(self, tokens: Input, trace: int | None = None) -> Chart:
        """Return a chart. Its edges, which are those that NLTK finds, are made on first use."""
        call = self._call(tokens)
        listing, _ = self._listing(call, self._trace if trace is None else trace)
        root = call.root_names[0] if len(call.root_names) == 1 else None
        return self._CHART(listing, root, lambda: self._edges(call.later()))

    def _listing(self, call: Call, trace: int) -> tuple[Listing, int | None]:
        """Return the parses, and for `Stats` the number of events if the stepwise engine ran."""
        raise NotImplementedError

    def _edges(self, call: Call) -> Sized:
        raise NotImplementedError
