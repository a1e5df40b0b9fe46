"""What the parsers that stand in for NLTK's chart parsers share."""

from collections.abc import Iterable, Iterator, Sized
from itertools import chain
from typing import Any, cast

from nltk.grammar import CFG
from nltk.parse.chart import Chart, ChartParser
from nltk.tree import Tree

from nltk_cad.call.call import Call, Input
from nltk_cad.call.settings import default_max_time
from nltk_cad.forest.trees import TreeClass
from nltk_cad.lexical.lattice import Lattice, token_list
from nltk_cad.nltk_order.listing import Listing, limited_trees
from nltk_cad.nltk_order.strategies import DEFAULT, Strategy
from nltk_cad.parsers.base import GrammarParser
from nltk_cad.parsers.forest import Forest, listing_of
from nltk_cad.parsers.plan import Plan, overrides_productions, plan_for

CHART_MAX_TIME = default_max_time(ChartParser)


class ForestParser(GrammarParser, ChartParser):
    """A parser that finds all the parses. A subclass says how, and what its chart's edges are."""

    _plan: Plan
    _trace: int

    def parse(self, tokens: Input, tree_class: TreeClass = Tree) -> Iterator[Tree]:
        """Return an iterator of the trees. Asked for more than 1,000,000, it raises `ValueError`.

        :raise ValueError: at once, if a token is not a word of the grammar.
        """
        if type(self).chart_parse is ForestParser.chart_parse and not self._plan.obstacle:
            return limited_trees(listing_of(self.forest(tokens)), tree_class)
        # A subclass expects its own `chart_parse` to be called, as `ChartParser` would call it.
        chart = self.chart_parse(tokens)
        roots = self._settings.prepared(self._grammar, self._settings.new_budget()).root_names
        trees = [iter(chart.parses(root, tree_class)) for root in roots]
        return trees[0] if len(trees) == 1 else chain(*trees)

    def recognize(self, tokens: Input) -> bool:
        """Tell whether `tokens` have a parse, without making a tree."""
        if self._hands_over(tokens, self._trace):
            return self.parse_one(tokens) is not None
        return bool(self.forest(tokens))

    def forest(self, tokens: Input) -> Forest:
        """Return all the parses of `tokens`, packed."""
        return Forest(*self._listing(self._call(tokens), self._trace))

    def chart_parse(self, tokens: Input, trace: int | None = None) -> Chart:
        """Return a chart. Its edges, which are those that NLTK finds, are made on first use."""
        trace = self._trace if trace is None else trace
        if self._hands_over(tokens, trace):
            words = token_list(cast(Iterable[Any], tokens), self._settings.new_budget())
            return ChartParser.chart_parse(self, words, trace)
        call = self._call(tokens)
        listing, _ = self._listing(call, trace)
        root = call.root_names[0] if len(call.root_names) == 1 else None
        return self._plan.chart(listing, root, lambda: self._edges(call.with_budget()))

    def _set_chart_options(self, strategy: Iterable[Any], **options: Any) -> None:
        """Take the arguments that are `ChartParser`'s own."""
        rules = list(strategy)
        if not all(hasattr(rule, "NUM_EDGES") for rule in rules):
            raise ValueError(f"strategy must be a list of NLTK's chart rules, not {strategy!r}.")
        if not callable(options["chart_class"]):
            raise ValueError(f"chart_class must be a class, not {options['chart_class']!r}.")
        if CHART_MAX_TIME is not None:
            options["max_time"] = self._settings.max_time
        ChartParser.__init__(self, self._grammar, rules, **options)
        self._plan = plan_for(self, self._grammar, is_incremental=False)

    def _hands_over(self, tokens: Input, trace: int) -> bool:
        """Tell whether a call is NLTK's to make. What only we offer keeps it ours."""
        settings = self._settings
        if not self._plan.obstacle or settings.lexicon is not None or isinstance(tokens, Lattice):
            return False
        is_custom = self._plan.is_custom or overrides_productions(self._grammar)
        return is_custom or not (trace or settings.roots)

    def _call(self, tokens: Input, is_lenient: bool = False) -> Call:
        if self._plan.is_custom:
            raise ValueError(
                f"This parser has {self._plan.obstacle}, which only NLTK's code can run. So it "
                "has only parse(), recognize() and chart_parse(), with no lexicon or lattice."
            )
        call = Call(self._grammar, self._settings, tokens, is_lenient)
        if self._plan.obstacle and overrides_productions(self._grammar):
            _check_has_all_rules(self._grammar, call)
        return call

    def _strategy_for(self, call: Call) -> Strategy:
        """Return the strategy to replay. NLTK has none for several roots, or for a lattice."""
        is_plain = call.lattice.tokens is not None and self._settings.roots is None
        return self._plan.strategy if is_plain else DEFAULT

    def _listing(self, call: Call, trace: int) -> tuple[Listing, int | None]:
        """Return the parses, and for `Stats` the number of events if the stepwise engine ran."""
        raise NotImplementedError

    def _edges(self, call: Call) -> Sized:
        raise NotImplementedError


def _check_has_all_rules(grammar: CFG, call: Call) -> None:
    """Raise `ValueError` if the grammar has rules for a word that the tables do not know of."""
    listed = set(call.budget.metered(grammar.productions()))
    for _, _, word in call.lattice.spans():
        if word and not listed.issuperset(grammar.productions(rhs=word)):
            raise ValueError(
                f"The grammar has rules for {word!r} that productions() does not list. Only "
                "parse(), recognize() and chart_parse() can use those. For words that a grammar "
                "lacks, see Lexicon."
            )


def follow(parser: ForestParser, plan: Plan) -> None:
    """Have `parser` stand in for another. This is no method, to keep it private."""
    parser._plan = plan  # noqa: SLF001
