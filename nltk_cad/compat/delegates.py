"""What does the work of each of `compat`'s parsers, or hands it to NLTK's own code."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator
from contextlib import suppress
from itertools import chain, islice
from math import isclose
from typing import Any, ClassVar, Protocol, TypeVar

from nltk import parse
from nltk.grammar import FeatureGrammar

from nltk_cad.call.call import Call, Input
from nltk_cad.call.settings import Settings
from nltk_cad.forest.listing import Listing, Order
from nltk_cad.grammar.checking import check_is_grammar
from nltk_cad.grammar.tables import rule_positions
from nltk_cad.nltk_order.recursive_descent import RecursiveDescentOrder
from nltk_cad.nltk_private import chart_settings, own_settings
from nltk_cad.parsers import plan
from nltk_cad.parsers.backend import Backend
from nltk_cad.parsers.forest import Forest
from nltk_cad.parsers.plan import Engine, Output, Plan, Route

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

    def handing_over(self, route: Route) -> None:
        """Note the route of a call that goes to NLTK."""


WATCHERS: list[Watcher] = []


class Delegate:
    """A `Backend` for one of NLTK's parsers. The parser keeps it until its `options` change."""

    #: NLTK's own method, for which `answer` stands in.
    theirs: ClassVar[Callable[..., Any]]
    output: ClassVar[Output]

    def __init__(self, parser: Any, options: tuple[Any, ...]) -> None:
        self.options = options
        grammar, _, max_time = own_settings(parser)
        self._plan = plan.default_plan(type(parser).__name__, grammar, self.output)
        self._backend: Backend | None = None
        needs_weights = self.output in (Output.RANKED, Output.NLTKS_BEST)
        try:
            check_is_grammar(grammar, "CFG")
            if isinstance(grammar, FeatureGrammar) and self.output is Output.DESCENT_ORDER:
                raise TypeError("Recursive descent ignores the features of a FeatureGrammar")
            settings = Settings(None, None, max_time, None, needs_weights)
            backend = Backend(grammar, settings, self._plan)
            backend.build_tables()  # which NLTK's time limit is not meant for
        except (TypeError, ValueError) as error:  # NLTK may get by, or fail in its own way
            self._plan = self._plan._replace(obstacle=str(error).partition(". ")[0])
        else:
            self._backend = backend
            self._plan = backend.plan = self._plan_for(parser, backend)

    @classmethod
    def of(cls: type[D], parser: Any) -> D:
        """Return the delegate for one of NLTK's parsers."""
        known, options = vars(parser).get(_ATTRIBUTE), cls._options_of(parser)
        if type(known) is not cls or known.options != options:
            known = vars(parser)[_ATTRIBUTE] = cls(parser, options)
        return known

    @property
    def backend(self) -> Backend:
        """The backend, if our engines can use the grammar."""
        if self._backend is None:
            cause = self._plan.obstacle
            raise TypeError(f"Only NLTK's own code can parse with this grammar. {cause}.")
        return self._backend

    def answer(self, parser: Any, tokens: Iterable[Any], *trace: int | None) -> Any:
        """Return what `theirs` would."""
        tokens = list(tokens)
        level = trace[0] if trace and trace[0] is not None else own_settings(parser)[1]
        if reason := plan.compat_hand_over_reason(self._plan, tokens, level):
            return self._hand_over(plan.route_to_nltk(self._plan, reason), parser, tokens, *trace)
        return self._watched(parser, tokens)

    def ours(self, parser: Any, tokens: list[Any]) -> Any:
        """Return our answer to a call that is not handed over at once."""
        return self.backend.trees(self.backend.start(tokens))

    def untraced(self, parser: Any, tokens: list[Any]) -> Any:
        """Return NLTK's answer to the same call."""
        return type(self).theirs(parser, tokens)

    def forest(self, tokens: Input) -> Forest:
        """Return all the parses of `tokens`, packed."""
        return Forest(self.backend.listing(self.backend.start(tokens)))

    @classmethod
    def _options_of(cls, parser: Any) -> tuple[Any, ...]:
        grammar, _, max_time = own_settings(parser)
        return id(grammar), grammar, max_time, getattr(parser, "beam_size", None)

    def _plan_for(self, parser: Any, backend: Backend) -> Plan:
        return plan.compat_plan(parser, backend.start([]), self.output)

    def _watched(self, parser: Any, tokens: list[Any]) -> Any:
        for watcher in WATCHERS:
            watcher.answering(self, parser, tokens)
        return self.ours(parser, tokens)

    def _hand_over(self, route: Route, parser: Any, *arguments: Any) -> Any:
        for watcher in WATCHERS:
            watcher.handing_over(route)
        return type(self).theirs(parser, *arguments)


class ChartDelegate(Delegate):
    """Stands in for ``chart_parse``, which NLTK's own ``parse`` calls."""

    theirs, output = parse.ChartParser.chart_parse, Output.CHART_ORDER

    def ours(self, parser: Any, tokens: list[Any]) -> Any:
        """Return the chart."""
        return self.backend.chart(self.backend.start(tokens))

    def untraced(self, parser: Any, tokens: list[Any]) -> Any:
        """Return NLTK's chart. The call may have turned off the parser's trace."""
        return type(self).theirs(parser, tokens, 0)

    @classmethod
    def _options_of(cls, parser: Any) -> tuple[Any, ...]:
        return super()._options_of(parser) + chart_settings(parser)

    def _plan_for(self, parser: Any, backend: Backend) -> Plan:
        return plan.chart_plan(parser, backend.grammar, isinstance(self, IncrementalDelegate))


class IncrementalDelegate(ChartDelegate):
    """Stands in for the ``chart_parse`` of an `IncrementalChartParser`."""

    theirs = parse.IncrementalChartParser.chart_parse


class RecursiveDescentDelegate(Delegate):
    """Stands in for the ``parse`` of a `RecursiveDescentParser`."""

    theirs, output = parse.RecursiveDescentParser.parse, Output.DESCENT_ORDER

    def ours(self, parser: Any, tokens: list[Any]) -> Any:
        """Return the trees. As in NLTK, only an unknown word raises before the first is taken."""
        return self._trees(parser, tokens, self.backend.start(tokens))

    def _watched(self, parser: Any, tokens: list[Any]) -> Any:
        trees = self.ours(parser, tokens)
        for watcher in WATCHERS:
            trees = watcher.following(self, parser, tokens, trees)
        return trees

    def _trees(self, parser: Any, tokens: list[Any], call: Call) -> Iterator[Any]:
        call.budget.restart()
        listing = Listing(call.build_forest(), Order(), call.budget.remainder())
        route = plan.after_descent_sweep(self._plan, call, listing.walk(call.budget))
        if route.engine is Engine.NLTK:
            yield from self._hand_over(route, parser, tokens)
        elif route.output is not Output.DESCENT_ORDER:
            yield from listing
        elif listing:
            positions = call.tables.cached(rule_positions, call.budget)
            yield from RecursiveDescentOrder(listing.forest, positions, call.budget).trees()


class ViterbiDelegate(Delegate):
    """Stands in for the ``parse`` of a `ViterbiParser`."""

    theirs, output = parse.ViterbiParser.parse, Output.NLTKS_BEST


class InsideDelegate(Delegate):
    """Stands in for the ``parse`` of an `InsideChartParser`."""

    theirs, output = parse.InsideChartParser.parse, Output.RANKED

    def ours(self, parser: Any, tokens: list[Any]) -> Any:
        """Return our trees up to the first two that tie, and then NLTK's if it can find them."""
        return self._trees(parser, tokens, super().ours(parser, tokens))

    def _trees(self, parser: Any, tokens: list[Any], ranked: Iterator[Any]) -> Iterator[Any]:
        ahead, count = list(islice(ranked, 2)), 0
        while ahead and ahead[0].prob() > 0:
            if len(ahead) == 2 and isclose(ahead[0].prob(), ahead[1].prob()):
                break
            yield ahead.pop(0)
            ahead.extend(islice(ranked, 1))
            count += 1
        rest: Iterable[Any] = chain(ahead, ranked)
        if ahead:
            route = plan.after_tie(self._plan, self.backend.start(tokens), ahead[0].prob() == 0)
            if route.engine is Engine.NLTK:
                with suppress(RecursionError, ValueError):  # trees too deep, or too many, for NLTK
                    rest = islice(self._hand_over(route, parser, tokens), count, None)
        yield from rest
