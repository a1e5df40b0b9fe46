"""Compares our answer to each call with NLTK's answer, for ``nltk-cad run --check``."""

import re
import sys
from collections import Counter
from collections.abc import Callable, Iterator
from itertools import count, islice, zip_longest
from threading import RLock
from time import perf_counter
from typing import Any, NamedTuple

from nltk.parse.chart import Chart
from nltk.tree import ProbabilisticTree

from nltk_cad.base.text import clipped, printable, with_noun
from nltk_cad.compat.delegates import Delegate
from nltk_cad.nltk_private import fresh_variable_count, parser_settings, rewind_fresh_variables
from nltk_cad.parsers.plan import Route

_MAX_SHOWN = 10
_FRESH_NAME = re.compile(r"\b(?:z|F|e0)\d+\b")


class Outcome(NamedTuple):
    """The result of one call: the trees that it gave, and the error that stopped it, if any."""

    trees: list[Any]
    chart: Any
    error: Exception | None
    seconds: float


class Checker:
    """A `Watcher` that compares the two answers, without changing what the caller receives."""

    def __init__(self) -> None:
        self._calls = 0
        self._our_seconds = self._their_seconds = 0.0
        self._differences: list[str] = []
        self._hand_overs: Counter[tuple[str, str]] = Counter()
        self._lock = RLock()
        self._is_comparing = False

    def on_call(self, delegate: Delegate, parser: Any, tokens: list[Any]) -> None:
        """Parse `tokens` both ways, and then rewind NLTK's counter of fresh variables."""
        with self._lock:
            names, self._is_comparing = fresh_variable_count(), True
            try:
                root = parser_settings(parser)[0].start()
                theirs = _outcome(lambda: delegate.nltk_answer(parser, tokens), None, root)
                rewind_fresh_variables(names)
                most = len(theirs.trees) + 1
                ours = _outcome(lambda: delegate.our_answer(parser, tokens), most, root)
                difference = _difference(ours, theirs)
            finally:
                self._is_comparing = False
                rewind_fresh_variables(names)
            self._calls += 1
            self._record(parser, tokens, ours, theirs, difference)

    def on_lazy_call(
        self, delegate: Delegate, parser: Any, tokens: list[Any], trees: Iterator[Any]
    ) -> Iterator[Any]:
        """Compare only the trees that the caller takes, as NLTK's search for more may not end."""
        others = delegate.nltk_answer(parser, tokens)
        for place in count(1):
            ours, theirs = _outcome(lambda: trees, 1), _outcome(lambda: others, 1)
            difference = _difference(ours, theirs, place)
            with self._lock:
                self._calls += place == 1
                self._record(parser, tokens, ours, theirs, difference)
            if ours.error is not None:
                raise ours.error
            yield from ours.trees
            if difference or not ours.trees:
                break
        yield from trees

    def after_fork(self) -> None:
        """Replace the lock, which may be held by a thread that the child process lacks."""
        self._lock, self._is_comparing = RLock(), False

    def on_hand_over(self, route: Route) -> None:
        with self._lock:
            if not self._is_comparing:
                self._hand_overs[route.parser_name, route.reason] += 1

    def report(self) -> list[str]:
        differences = len(self._differences)
        found = with_noun(differences, "difference") if differences else "no differences"
        lines = [f"nltk-cad: {with_noun(self._calls, 'parse')} compared with NLTK's, {found}."]
        lines += [f"  {each}" for each in self._differences[:_MAX_SHOWN]]
        if differences > _MAX_SHOWN:
            lines.append(f"  and {differences - _MAX_SHOWN} more")
        ours, theirs = self._our_seconds, self._their_seconds
        lines.append(f"They took {ours:.3g} s, and in NLTK {theirs:.3g} s.")
        lines.append("Handed to NLTK:" if self._hand_overs else "Nothing was handed to NLTK.")
        for (kind, obstacle), calls in self._hand_overs.most_common():
            lines.append(f"  {with_noun(calls, 'call')} of {kind}, because of {obstacle}")
        if "multiprocessing.pool" in sys.modules or "concurrent.futures.process" in sys.modules:
            lines.append("Parses in other processes, if there were any, are not counted.")
        return [printable(line) for line in lines]

    def _record(
        self, parser: Any, tokens: list[Any], ours: Outcome, theirs: Outcome, difference: str | None
    ) -> None:
        self._our_seconds += ours.seconds
        self._their_seconds += theirs.seconds
        if difference:
            sentence = clipped(" ".join(map(str, tokens)), 60)
            self._differences.append(f"{type(parser).__name__} on {sentence!r}: {difference}")


def _outcome(answer: Callable[[], Any], most: int | None, root: Any = None) -> Outcome:
    """Take up to `most` trees from what `answer` returns: trees, or a chart with `root`."""
    trees: list[Any] = []
    chart, error, began = None, None, perf_counter()
    try:
        found = answer()
        if isinstance(found, Chart):
            chart = found
            found = chart.parses(root)
        trees.extend(islice(found, most))
    except Exception as raised:
        error = raised
    return Outcome(trees, chart, error, perf_counter() - began)


def _difference(ours: Outcome, theirs: Outcome, first: int = 1) -> str | None:
    """Describe the first thing that differs. The trees are numbered from `first`."""
    if type(ours.error) is not type(theirs.error):
        return f"NLTK {_ending(theirs)}, and nltk-cad {_ending(ours)}"
    try:
        if place := _first_mismatch(ours.trees, theirs.trees):
            return f"the trees differ from number {place + first - 1} on"
        has_charts = ours.chart is not None and theirs.chart is not None
        if has_charts and (place := _first_mismatch(ours.chart.edges(), theirs.chart.edges())):
            return f"the trees are the same, but the edges differ from number {place} on"
    except (RecursionError, TimeoutError, MemoryError) as error:
        return f"the results could not be compared ({type(error).__name__})"
    return None


def _first_mismatch(ours: list[Any], theirs: list[Any]) -> int | None:
    pairs = zip_longest(map(_comparable, ours), map(_comparable, theirs))
    return next((place for place, (a, b) in enumerate(pairs, 1) if a != b), None)


def _ending(outcome: Outcome) -> str:
    if outcome.error is not None:
        return f"raised {type(outcome.error).__name__}"
    return "gave trees" if outcome.trees else "found no tree"


def _comparable(thing: Any) -> tuple[str, float | None]:
    """Return the text and probability of a tree or edge, with its fresh variables renumbered."""
    numbers: dict[str, int] = {}
    text = _FRESH_NAME.sub(lambda m: f"#{numbers.setdefault(m[0], len(numbers))}", repr(thing))
    return text, thing.prob() if isinstance(thing, ProbabilisticTree) else None
