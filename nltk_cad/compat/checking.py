"""Answer each call both ways, and keep a tally of how they compare."""

import re
import sys
from collections import Counter
from collections.abc import Callable, Iterator
from itertools import count, islice, zip_longest
from threading import RLock
from time import perf_counter
from typing import Any, NamedTuple

from nltk.tree import ProbabilisticTree

from nltk_cad.base.text import clipped, printable, with_noun
from nltk_cad.compat.delegates import ChartDelegate, Delegate
from nltk_cad.nltk_private import names_made_up, own_settings, rewind_names
from nltk_cad.parsers.plan import Route

_MOST_SHOWN = 10
_MADE_UP = re.compile(r"\b(?:z|F|e0)\d+\b")


class Outcome(NamedTuple):
    """What came of one call: its trees as far as they went, and what stopped them, if anything."""

    trees: list[Any]
    chart: Any
    error: Exception | None
    seconds: float


class Checker:
    """A `Watcher` that compares. The call is then answered afresh, as if it were not there."""

    def __init__(self) -> None:
        self._calls = 0
        self._our_seconds = self._their_seconds = 0.0
        self._differences: list[str] = []
        self._handed: Counter[tuple[str, str]] = Counter()
        self._lock = RLock()
        self._is_trying = False

    def answering(self, delegate: Delegate, parser: Any, tokens: list[Any]) -> None:
        """Parse `tokens` both ways."""
        with self._lock:
            names, self._is_trying = names_made_up(), True
            try:
                theirs = _outcome(delegate.untraced, delegate, parser, tokens, None)
                rewind_names(names)
                ours = _outcome(delegate.ours, delegate, parser, tokens, len(theirs.trees) + 1)
                difference = _difference(ours, theirs)
            finally:
                self._is_trying = False
                rewind_names(names)
            self._calls += 1
            self._note(parser, tokens, ours, theirs, difference)

    def following(
        self, delegate: Delegate, parser: Any, tokens: list[Any], trees: Iterator[Any]
    ) -> Iterator[Any]:
        """Compare only the trees that are taken: NLTK's search for one more may never end."""
        others = delegate.untraced(parser, tokens)
        for place in count(1):
            ours, theirs = _next_outcome(trees), _next_outcome(others)
            difference = _difference(ours, theirs, place)
            with self._lock:
                self._calls += place == 1
                self._note(parser, tokens, ours, theirs, difference)
            if ours.error is not None:
                raise ours.error
            yield from ours.trees
            if difference or not ours.trees:
                break
        yield from trees

    def after_fork(self) -> None:
        """Let go of the lock, which a thread that the child lacks may hold."""
        self._lock, self._is_trying = RLock(), False

    def handing_over(self, route: Route) -> None:
        """Count a call that goes to NLTK."""
        with self._lock:
            if not self._is_trying:
                self._handed[route.parser_name, route.reason] += 1

    def report(self) -> list[str]:
        """Return the lines that sum it all up."""
        found = (
            with_noun(len(self._differences), "difference")
            if self._differences
            else "no differences"
        )
        lines = [f"nltk-cad: {with_noun(self._calls, 'parse')} compared with NLTK's, {found}."]
        lines += [f"  {each}" for each in self._differences[:_MOST_SHOWN]]
        if len(self._differences) > _MOST_SHOWN:
            lines.append(f"  and {len(self._differences) - _MOST_SHOWN} more")
        lines.append(
            f"They took {self._our_seconds:.3g} s, and in NLTK {self._their_seconds:.3g} s."
        )
        lines.append("Handed to NLTK:" if self._handed else "Nothing was handed to NLTK.")
        for (kind, obstacle), calls in self._handed.most_common():
            lines.append(f"  {with_noun(calls, 'call')} of {kind}, because of {obstacle}")
        if "multiprocessing.pool" in sys.modules or "concurrent.futures.process" in sys.modules:
            lines.append("Parses in other processes, if there were any, are not counted.")
        return [printable(line) for line in lines]

    def _note(
        self, parser: Any, tokens: list[Any], ours: Outcome, theirs: Outcome, difference: str | None
    ) -> None:
        self._our_seconds += ours.seconds
        self._their_seconds += theirs.seconds
        if difference:
            sentence = clipped(" ".join(map(str, tokens)), 60)
            self._differences.append(f"{type(parser).__name__} on {sentence!r}: {difference}")


def _outcome(
    answer: Callable[..., Any], delegate: Delegate, parser: Any, tokens: list[Any], most: int | None
) -> Outcome:
    trees: list[Any] = []
    chart, error, began = None, None, perf_counter()
    try:
        if isinstance(delegate, ChartDelegate):
            chart = answer(parser, tokens)
            found = chart.parses(own_settings(parser)[0].start())
        else:
            found = answer(parser, tokens)
        trees.extend(islice(found, most))
    except Exception as raised:
        error = raised
    return Outcome(trees, chart, error, perf_counter() - began)


def _next_outcome(trees: Iterator[Any]) -> Outcome:
    began = perf_counter()
    try:
        return Outcome(list(islice(trees, 1)), None, None, perf_counter() - began)
    except Exception as error:
        return Outcome([], None, error, perf_counter() - began)


def _difference(ours: Outcome, theirs: Outcome, first: int = 1) -> str | None:
    """Describe the first thing that differs. The trees are numbered from `first`."""
    if type(ours.error) is not type(theirs.error):
        return f"NLTK {_ending(theirs)}, and nltk-cad {_ending(ours)}"
    try:
        pairs = zip_longest(map(_text, ours.trees), map(_text, theirs.trees))
        if place := _first_unlike(pairs):
            return f"the trees differ from number {place + first - 1} on"
        if ours.chart is not None and theirs.chart is not None:
            pairs = zip_longest(map(_text, ours.chart.edges()), map(_text, theirs.chart.edges()))
            if place := _first_unlike(pairs):
                return f"the trees are the same, but the edges differ from number {place} on"
    except (RecursionError, TimeoutError, MemoryError) as error:
        return f"the results could not be compared ({type(error).__name__})"
    return None


def _first_unlike(pairs: Iterator[tuple[Any, Any]]) -> int | None:
    return next((place for place, (a, b) in enumerate(pairs, 1) if a != b), None)


def _ending(outcome: Outcome) -> str:
    if outcome.error is not None:
        return f"raised {type(outcome.error).__name__}"
    return "gave trees" if outcome.trees else "found no tree"


def _text(thing: Any) -> tuple[str, float | None]:
    """Spell out a tree or an edge, but for the numbers of the variables that logic makes up."""
    numbers: dict[str, int] = {}
    text = _MADE_UP.sub(lambda name: f"#{numbers.setdefault(name[0], len(numbers))}", repr(thing))
    return text, thing.prob() if isinstance(thing, ProbabilisticTree) else None
