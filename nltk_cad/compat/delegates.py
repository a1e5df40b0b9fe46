"""What does the work of each of `compat`'s parsers, or hands it to NLTK's own code."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator
from contextlib import suppress
from itertools import chain, islice
from math import isclose
from typing import Any, ClassVar, Protocol, TypeVar

from nltk.grammar import FeatureGrammar
from nltk.parse import (
    ChartParser,
    IncrementalChartParser,
    InsideChartParser,
    RecursiveDescentParser,
    ViterbiParser,
)
from nltk.tree import Tree

from nltk_cad.call.call import Call, Input
from nltk_cad.diagnosis.report import Diagnosis
from nltk_cad.forest.fold import CountSemiring
from nltk_cad.grammar.tables import rule_positions
from nltk_cad.nltk_order import recursive_descent
from nltk_cad.nltk_order.listing import TREE_LIMIT, Listing, limited_trees
from nltk_cad.nltk_order.viterbi import MostProbable
from nltk_cad.nltk_private import chart_settings, own_settings
from nltk_cad.parsers.base import build_tables, start_call
from nltk_cad.parsers.cad import CADParser
from nltk_cad.parsers.chart import follow
from nltk_cad.parsers.feature import FeatureCADParser
from nltk_cad.parsers.forest import Forest
from nltk_cad.parsers.plan import overriding, plan_for
from nltk_cad.parsers.probabilistic import InsideCADParser, ViterbiCADParser

D = TypeVar("D", bound="Delegate")

_ATTRIBUTE = "_nltk_cad_delegate"


class Watcher(Protocol):
    """Is told of every call, as ``nltk-cad run --check`` needs."""

    def answering(self, delegate: Delegate, parser: Any, tokens: list[Any]) -> None:
        """Note a call that we are about to answer."""

    def following(
        self, delegate: Delegate, parser: Any, tokens: list[Any], trees: Iterator[Any]
    ) -> Iterator[Any]:
        """Yield the `trees` of a call in which NLTK, too, looks for each only when asked."""

    def handing_over(self, parser: Any, obstacle: str) -> None:
        """Note a call that goes to NLTK."""


WATCHERS: list[Watcher] = []


class Delegate:
    """One of our parsers, set as one of NLTK's is. That keeps it, while its settings stay."""

    #: NLTK's own method, for which `answer` stands in.
    theirs: ClassVar[Callable[..., Any]]

    def __init__(self, parser: Any, settings: tuple[Any, ...]) -> None:
        self._settings = settings
        self._grammar, _, max_time = own_settings(parser)
        self._parser: Any = None
        #: Why every call goes to NLTK, if it does.
        self._obstacle: str | None = None
        try:
            self._parser = self._our_class()(self._grammar, max_time=max_time, max_memory=None)
            build_tables(self._parser)  # which NLTK's time limit is not meant for
        except (TypeError, ValueError) as error:  # NLTK may get by, or fail in its own way
            self._obstacle = str(error).partition(". ")[0]
        else:
            self._obstacle = self._set_as(parser)

    @classmethod
    def of(cls: type[D], parser: Any) -> D:
        """Return the delegate for one of NLTK's parsers."""
        known, settings = vars(parser).get(_ATTRIBUTE), cls._settings_of(parser)
        if type(known) is not cls or known._settings != settings:  # noqa: SLF001
            known = vars(parser)[_ATTRIBUTE] = cls(parser, settings)
        return known

    def answer(self, parser: Any, tokens: Iterable[Any], *trace: int | None) -> Any:
        """Return what `theirs` would."""
        tokens, obstacle = list(tokens), self._obstacle
        if trace[0] if trace and trace[0] is not None else own_settings(parser)[1]:
            obstacle = "a trace"
        elif not all(tokens):  # which NLTK takes for the first symbol of every rule
            obstacle = "a token that is false, such as ''"
        if obstacle:
            return self._hand_over(obstacle, parser, tokens, *trace)
        return self._watched(parser, tokens)

    def ours(self, parser: Any, tokens: list[Any]) -> Any:
        """Return the answer to a call that is not plainly NLTK's."""
        raise NotImplementedError

    def untraced(self, parser: Any, tokens: list[Any]) -> Any:
        """Return NLTK's answer to such a call."""
        return type(self).theirs(parser, tokens)

    def explain(self, tokens: Input) -> Diagnosis:
        """Return our parser's diagnosis."""
        return self._usable().explain(tokens)  # type: ignore[no-any-return]

    def forest(self, tokens: Input) -> Forest:
        """Return our parser's forest."""
        return self._usable().forest(tokens)  # type: ignore[no-any-return]

    @classmethod
    def _settings_of(cls, parser: Any) -> tuple[Any, ...]:
        grammar, _, max_time = own_settings(parser)
        return id(grammar), grammar, max_time

    def _watched(self, parser: Any, tokens: list[Any]) -> Any:
        for watcher in WATCHERS:
            watcher.answering(self, parser, tokens)
        return self.ours(parser, tokens)

    def _our_class(self) -> Any:
        return CADParser

    def _set_as(self, parser: Any) -> str | None:
        """Finish setting our parser, and return what keeps it from standing in, if anything."""
        return overriding(parser, self._grammar)

    def _usable(self) -> Any:
        if self._parser is None:
            raise TypeError(f"Only NLTK's own code can parse with this grammar. {self._obstacle}.")
        return self._parser

    def _hand_over(self, obstacle: str, parser: Any, *arguments: Any) -> Any:
        for watcher in WATCHERS:
            watcher.handing_over(parser, obstacle)
        return type(self).theirs(parser, *arguments)


class ChartDelegate(Delegate):
    """For ``chart_parse``, through which NLTK's own ``parse`` goes."""

    theirs = ChartParser.chart_parse
    _IS_INCREMENTAL = False

    def ours(self, parser: Any, tokens: list[Any]) -> Any:
        """Return the chart."""
        return self._parser.chart_parse(tokens)

    def untraced(self, parser: Any, tokens: list[Any]) -> Any:
        """Return NLTK's chart. The call may have turned off the parser's trace."""
        return type(self).theirs(parser, tokens, 0)

    @classmethod
    def _settings_of(cls, parser: Any) -> tuple[Any, ...]:
        return super()._settings_of(parser) + chart_settings(parser)

    def _our_class(self) -> Any:
        return FeatureCADParser if isinstance(self._grammar, FeatureGrammar) else CADParser

    def _set_as(self, parser: Any) -> str | None:
        plan = plan_for(parser, self._grammar, self._IS_INCREMENTAL)
        follow(self._parser, plan)
        return plan.obstacle


class IncrementalDelegate(ChartDelegate):
    """For an `IncrementalChartParser`."""

    theirs = IncrementalChartParser.chart_parse
    _IS_INCREMENTAL = True


class RecursiveDescentDelegate(Delegate):
    """For a `RecursiveDescentParser`."""

    theirs = RecursiveDescentParser.parse

    def ours(self, parser: Any, tokens: list[Any]) -> Any:
        """Return the trees. As in NLTK, only an unknown word raises before the first is taken."""
        return self._trees(parser, tokens, start_call(self._parser, tokens))

    def _watched(self, parser: Any, tokens: list[Any]) -> Any:
        trees = self.ours(parser, tokens)
        for watcher in WATCHERS:
            trees = watcher.following(self, parser, tokens, trees)
        return trees

    def _trees(self, parser: Any, tokens: list[Any], call: Call) -> Iterator[Any]:
        call.budget.restart()
        forest = call.build_forest()
        listing = Listing(forest, call.budget.remainder())
        walk, rules = listing.walk(call.budget), call.tables.rules
        if not (walk.is_ambiguous or rules.has_repeats) and self._grammar.is_nonempty():
            yield from limited_trees(listing, Tree)  # one at most, with no subtree in it twice
        elif walk.cycles:
            yield from self._hand_over("a cycle, which gives endless trees", parser, tokens)
        elif forest.roots:
            places = call.tables.cached(rule_positions, call.budget)
            yield from recursive_descent.RecursiveDescentOrder(forest, places, call.budget).trees()


class ViterbiDelegate(Delegate):
    """For a `ViterbiParser`."""

    theirs = ViterbiParser.parse

    def ours(self, parser: Any, tokens: list[Any]) -> Any:
        """Return the tree, if there is one."""
        found = MostProbable(call := start_call(self._parser, tokens), call.weights())
        tree = found.nltks_tree(has_empty_rules=not self._grammar.is_nonempty())
        return [] if tree is None else [tree]

    def _our_class(self) -> Any:
        return ViterbiCADParser


class InsideDelegate(Delegate):
    """For an `InsideChartParser`."""

    theirs = InsideChartParser.parse

    def ours(self, parser: Any, tokens: list[Any]) -> Any:
        """Return the trees."""
        return self._trees(parser, tokens, self._parser.parse(tokens))

    def _trees(self, parser: Any, tokens: list[Any], ranked: Iterator[Any]) -> Iterator[Any]:
        """Yield our trees up to the first tie, whose order depends on all of NLTK's queue."""
        ahead, count = list(islice(ranked, 2)), 0
        while ahead and ahead[0].prob() > 0:
            if len(ahead) == 2 and isclose(ahead[0].prob(), ahead[1].prob()):
                break
            yield ahead.pop(0)
            ahead.extend(islice(ranked, 1))
            count += 1
        rest: Iterable[Any] = chain(ahead, ranked)
        if ahead and self._can_nltk_end(tokens, has_underflowed=ahead[0].prob() == 0):
            with suppress(RecursionError, ValueError):  # trees too deep, or too many, for NLTK
                rest = islice(self._hand_over("trees that tie", parser, tokens), count, None)
        yield from rest

    def _can_nltk_end(self, tokens: list[Any], has_underflowed: bool) -> bool:
        """NLTK makes every tree, and goes round a cycle until the probability comes to zero."""
        call = start_call(self._parser, tokens)
        forest = call.build_forest()
        walk = forest.walk(call.budget)
        if walk.cycles and not has_underflowed:
            return False
        return bool(CountSemiring(forest, walk, TREE_LIMIT, call.budget).total < TREE_LIMIT)

    @classmethod
    def _settings_of(cls, parser: Any) -> tuple[Any, ...]:
        return *super()._settings_of(parser), parser.beam_size

    def _our_class(self) -> Any:
        return InsideCADParser

    def _set_as(self, parser: Any) -> str | None:
        if parser.beam_size:
            return "a beam_size"
        if not self._grammar.is_nonempty():
            return "a probabilistic grammar with empty rules"
        if start_call(self._parser, []).tables.rules.has_repeats:
            return "a probabilistic grammar with a rule written twice"
        return super()._set_as(parser)
