"""Answers the calls of `compat`'s parsers, with our engines or by handing over to NLTK.

A *delegate* stands in for one method of one parser. The parser stores its delegate, and gets a new
delegate when its grammar or options change.
"""

from collections.abc import Callable, Iterable, Iterator
from contextlib import suppress
from itertools import chain, islice
from math import isclose
from typing import Any, ClassVar, Protocol, TypeVar

from nltk import parse

from nltk_cad.call.call import Call, Input
from nltk_cad.call.settings import Settings
from nltk_cad.forest.listing import Listing, Order
from nltk_cad.grammar.tables import rule_positions
from nltk_cad.nltk_order.recursive_descent import RecursiveDescentOrder
from nltk_cad.nltk_private import chart_settings, parser_settings
from nltk_cad.parsers import plan
from nltk_cad.parsers.backend import Backend
from nltk_cad.parsers.forest import Forest
from nltk_cad.parsers.plan import Engine, Output, Plan, Route

D = TypeVar("D", bound="Delegate")
_ATTRIBUTE = "_nltk_cad_delegate"


class Delegate:
    """Holds the `Plan` and the `Backend` for one parser with the given `options`."""

    #: NLTK's own method, for which `answer` stands in.
    nltk_method: ClassVar[Callable[..., Any]]
    output: ClassVar[Output]

    def __init__(self, parser: Any, options: tuple[Any, ...]) -> None:
        self.options = options
        grammar, _, max_time = parser_settings(parser)
        self._plan = plan.default_plan(type(parser).__name__, grammar, self.output)
        self._backend: Backend | None = None
        needs_weights = self.output in (Output.RANKED, Output.NLTKS_BEST)
        try:
            plan.check_compat_grammar(grammar, self.output)
            settings = Settings(None, None, max_time, None, needs_weights)
            backend = Backend(grammar, settings, self._plan)
            backend.build_tables()  # now, so that no call's time limit applies
        except (TypeError, ValueError) as error:  # NLTK may accept the grammar, or raise itself
            self._plan = plan.refused_plan(self._plan, error)
        else:
            self._backend = backend
            self._plan = backend.plan = self._plan_for(parser, backend)

    @classmethod
    def of(cls: type[D], parser: Any) -> D:
        """Return the parser's stored delegate, or a new delegate if the options have changed."""
        known, options = vars(parser).get(_ATTRIBUTE), cls._options_of(parser)
        if type(known) is not cls or known.options != options:
            known = vars(parser)[_ATTRIBUTE] = cls(parser, options)
        return known

    @property
    def backend(self) -> Backend:
        """The backend. Raises `TypeError` if our engines cannot use the grammar."""
        if self._backend is None:
            raise TypeError(f"Only NLTK's own code can parse, because of {self._plan.obstacle}.")
        return self._backend

    def answer(self, parser: Any, tokens: Iterable[Any], *trace: int | None) -> Any:
        """Return what `nltk_method` would return."""
        tokens = list(tokens)
        level = trace[0] if trace and trace[0] is not None else parser_settings(parser)[1]
        if reason := plan.compat_hand_over_reason(self._plan, tokens, level):
            return self._hand_over(plan.route_to_nltk(self._plan, reason), parser, tokens, *trace)
        return self._watched_answer(parser, tokens)

    def our_answer(self, parser: Any, tokens: list[Any]) -> Any:
        """Return our answer to a call that is not handed over at once."""
        return self.backend.trees(self.backend.start(tokens))

    def nltk_answer(self, parser: Any, tokens: list[Any]) -> Any:
        """Return NLTK's answer to the same call, with no trace."""
        return type(self).nltk_method(parser, tokens)

    def forest(self, tokens: Input) -> Forest:
        return Forest(self.backend.listing(self.backend.start(tokens)))

    @classmethod
    def _options_of(cls, parser: Any) -> tuple[Any, ...]:
        """Return all that the plan depends on. When that changes, a new delegate is made."""
        grammar, _, max_time = parser_settings(parser)
        return id(grammar), grammar, max_time, getattr(parser, "beam_size", None)

    def _plan_for(self, parser: Any, backend: Backend) -> Plan:
        return plan.compat_plan(parser, backend.start([]), self.output)

    def _watched_answer(self, parser: Any, tokens: list[Any]) -> Any:
        for watcher in WATCHERS:
            watcher.on_call(self, parser, tokens)
        return self.our_answer(parser, tokens)

    def _hand_over(self, route: Route, parser: Any, *arguments: Any) -> Any:
        for watcher in WATCHERS:
            watcher.on_hand_over(route)
        return type(self).nltk_method(parser, *arguments)


class Watcher(Protocol):
    """An observer of every call, such as the `Checker` of ``nltk-cad run --check``."""

    def on_call(self, delegate: Delegate, parser: Any, tokens: list[Any]) -> None:
        """Note a call that we are about to answer."""

    def on_lazy_call(
        self, delegate: Delegate, parser: Any, tokens: list[Any], trees: Iterator[Any]
    ) -> Iterator[Any]:
        """Yield the `trees` of a call for which NLTK, too, finds each tree only on demand."""

    def on_hand_over(self, route: Route) -> None:
        """Note the route of a call that goes to NLTK."""


WATCHERS: list[Watcher] = []


class ChartDelegate(Delegate):
    """Stands in for ``chart_parse``, which NLTK's own ``parse`` calls."""

    nltk_method, output = parse.ChartParser.chart_parse, Output.CHART_ORDER

    def our_answer(self, parser: Any, tokens: list[Any]) -> Any:
        return self.backend.chart(self.backend.start(tokens))

    def nltk_answer(self, parser: Any, tokens: list[Any]) -> Any:
        return type(self).nltk_method(parser, tokens, 0)  # overrides the parser's own trace

    @classmethod
    def _options_of(cls, parser: Any) -> tuple[Any, ...]:
        return super()._options_of(parser) + chart_settings(parser)

    def _plan_for(self, parser: Any, backend: Backend) -> Plan:
        return plan.chart_plan(parser, backend.grammar, isinstance(self, IncrementalDelegate))


class IncrementalDelegate(ChartDelegate):
    """Stands in for the ``chart_parse`` of an `IncrementalChartParser`."""

    nltk_method = parse.IncrementalChartParser.chart_parse


class RecursiveDescentDelegate(Delegate):
    """Stands in for the ``parse`` of a `RecursiveDescentParser`."""

    nltk_method, output = parse.RecursiveDescentParser.parse, Output.DESCENT_ORDER

    def our_answer(self, parser: Any, tokens: list[Any]) -> Any:
        """Check the words at once, but parse only when the first tree is taken, as NLTK does."""
        return self._trees(parser, tokens, self.backend.start(tokens))

    def _watched_answer(self, parser: Any, tokens: list[Any]) -> Any:
        trees = self.our_answer(parser, tokens)
        for watcher in WATCHERS:
            trees = watcher.on_lazy_call(self, parser, tokens, trees)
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

    nltk_method, output = parse.ViterbiParser.parse, Output.NLTKS_BEST


class InsideDelegate(Delegate):
    """Stands in for the ``parse`` of an `InsideChartParser`."""

    nltk_method, output = parse.InsideChartParser.parse, Output.RANKED

    def our_answer(self, parser: Any, tokens: list[Any]) -> Any:
        """Return our trees up to the first tie, and then NLTK's trees if NLTK can find them."""
        return self._trees(parser, tokens, super().our_answer(parser, tokens))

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
