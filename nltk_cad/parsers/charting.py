"""What the parsers that stand in for NLTK's chart parsers share."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import chain

from nltk.parse.chart import Chart
from nltk.tree import Tree

from nltk_cad.base.budget import Budget
from nltk_cad.forest.chart import Edges, ForestChart
from nltk_cad.forest.forest import Forest, LimitedTrees
from nltk_cad.forest.unpack import TreeClass
from nltk_cad.lexical.coded import CodedLattice
from nltk_cad.parsers.base import GrammarParser, Input
from nltk_cad.parsers.setup import Setup


class ForestParser(GrammarParser):
    """A parser that finds all the parses. A subclass says how, and what its chart's edges are."""

    _CHART: type[ForestChart] = ForestChart
    _trace: int

    def parse(self, tokens: Input, tree_class: TreeClass = Tree) -> Iterator[Tree]:
        """Return an iterator of the trees. Asked for more than 1,000,000, it raises `ValueError`.

        :raise ValueError: at once, if a token is not a word of the grammar.
        """
        if type(self).chart_parse is ForestParser.chart_parse:
            return LimitedTrees._of(self.forest(tokens), tree_class)
        # A subclass expects its own `chart_parse` to be called, as `ChartParser` would call it.
        chart, roots = self.chart_parse(tokens), self._set_up(self._new_budget()).root_names
        trees = [iter(chart.parses(root, tree_class)) for root in roots]
        return trees[0] if len(trees) == 1 else chain(*trees)

    def recognize(self, tokens: Input) -> bool:
        """Tell whether `tokens` have a parse, without making a tree."""
        return bool(self.forest(tokens))

    def forest(self, tokens: Input) -> Forest:
        """Return all the parses of `tokens`, packed."""
        with self._new_budget() as budget:
            setup = self._set_up(budget)
            return self._forest(setup, self._lattice(tokens, setup, budget), budget, self._trace)

    def chart_parse(self, tokens: Input, trace: int | None = None) -> Chart:
        """Return a chart. Its edges, which are those that NLTK finds, are made on first use."""
        with self._new_budget() as budget:
            setup = self._set_up(budget)
            lattice = self._lattice(tokens, setup, budget)
            forest = self._forest(setup, lattice, budget, self._trace if trace is None else trace)

        def find_edges() -> Edges:
            with self._new_budget() as budget:
                return self._edges(setup, lattice, budget)

        root = setup.root_names[0] if len(setup.root_names) == 1 else None
        return self._CHART(lattice.gap_texts(), forest, root, find_edges)

    def _forest(self, setup: Setup, lattice: CodedLattice, budget: Budget, trace: int) -> Forest:
        raise NotImplementedError

    def _edges(self, setup: Setup, lattice: CodedLattice, budget: Budget) -> Edges:
        raise NotImplementedError
