"""NLTK's own answers."""

import re
import signal
import string
import traceback
from contextlib import contextmanager
from math import prod
from unittest import mock

import nltk
from hypothesis import assume
from nltk.parse import pchart
from nltk.parse.featurechart import FeatureTreeEdge
from nltk.sem.logic import Expression

# What NLTK raises on odd feature structures.
FEATURE_ERRORS = (ValueError, TypeError, AssertionError, AttributeError, RecursionError)
MADE_UP = re.compile(r"\b(z|F|e0)\d+\b")


@contextmanager
def unless_nltk_refuses_a_value():
    """Set a case aside if it meets a limit, or if NLTK's logic or features raise an error.

    An error of the same class that arises in our own code fails the test.
    """
    try:
        yield
    except (MemoryError, TimeoutError):
        assume(False)
    except FEATURE_ERRORS as error:
        *_, (frame, _) = traceback.walk_tb(error.__traceback__)
        if frame.f_globals["__name__"] not in ("nltk.sem.logic", "nltk.featstruct"):
            raise
        assume(False)


def report(event):
    """Do nothing. The campaign puts its own in, to learn whose work it is waiting for."""


@contextmanager
def nltks_turn():
    """Mark work that is NLTK's alone: it is no fault of ours if that never ends."""
    report("NLTK")
    try:
        yield
    finally:
        report("ours")


def answer(trees):
    """Return NLTK's trees as a list, reporting whether there are any to compare."""
    if trees := list(trees):
        report("trees")
    return trees


def without_limit(parser_class, grammar, **options):
    """Return one of NLTK's parsers with no time limit. Before NLTK 3.10 they have none."""
    try:
        return parser_class(grammar, max_time=None, **options)
    except TypeError:
        return parser_class(grammar, **options)


class TooBigError(Exception):
    pass


class SmallChart(nltk.parse.chart.Chart):
    """Gives up on a case that would keep NLTK busy for long."""

    lists_left = 20_000

    def insert(self, edge, *lists):
        self.lists_left -= len(lists)
        if self.lists_left < 0:
            raise TooBigError
        return super().insert(edge, *lists)


def count_like_nltk(chart, edge, memo):
    """Return how many trees `chart.trees(edge)` would make, by the same walk."""
    if edge not in memo:
        memo[edge] = 0
        memo[edge] = sum(
            prod([count_like_nltk(chart, child, memo) for child in children])
            for children in chart.child_pointer_lists(edge)
        )
    return memo[edge]


def small(chart_class):
    """Return a subclass of one of NLTK's charts that gives up as `SmallChart` does."""
    has_features = issubclass(chart_class, nltk.parse.featurechart.FeatureChart)
    limited = SmallFeatureChart if has_features else SmallChart
    bases = (limited,) if issubclass(limited, chart_class) else (limited, chart_class)
    return type("Small", bases, {})


def small_chart(grammar, tokens):
    return without_limit(nltk.ChartParser, grammar, chart_class=SmallChart).chart_parse(tokens)


def trees_if_few(chart, root):
    for edge in chart.select(start=0, end=chart.num_leaves(), lhs=root, is_complete=True):
        memo = {}
        count_like_nltk(chart, edge, memo)
        if sum(memo.values()) > 3000:
            raise TooBigError
    return answer(chart.parses(root))


@nltks_turn()
def chart_trees(grammar, tokens):
    """Return `ChartParser`'s trees, or have Hypothesis drop the case if there are very many."""
    try:
        return trees_if_few(small_chart(grammar, tokens), grammar.start())
    except TooBigError:
        assume(False)


@nltks_turn()
def is_spanned(grammar, tokens):
    """Tell whether `ChartParser` finds a root. Its cut of cycles may yet leave that no tree."""
    chart = small_chart(grammar, tokens)
    return any(chart.select(start=0, end=len(tokens), lhs=grammar.start(), is_complete=True))


@nltks_turn()
def viterbi_trees(grammar, tokens):
    return answer(without_limit(nltk.ViterbiParser, grammar).parse(tokens))


class SmallInsideChart(SmallChart):
    lists_left = 2000  # it has an edge for each probability, and sorts them at every step


@nltks_turn()
def inside_trees(grammar, tokens):
    with mock.patch.object(pchart, "Chart", SmallInsideChart):
        return answer(without_limit(nltk.InsideChartParser, grammar).parse(tokens))


def flat(tree):
    return tree.pformat(margin=10**9)


def renumbered(things):
    """Return trees or edges as text, with made-up variables numbered afresh in each."""

    def text_of(thing):
        numbers = {}
        return MADE_UP.sub(lambda m: f"#{numbers.setdefault(m[0], len(numbers))}", repr(thing))

    return [text_of(thing) for thing in things]


def depth(tree):
    """Return the height of a tree of any depth, which `Tree.height` cannot."""
    level, height = [tree], 0
    while level:
        level = [child for each in level for child in each if isinstance(child, nltk.Tree)]
        height += 1
    return height


@contextmanager
def unless_it_loops():
    """Give up after a second of processor time: on some structures NLTK's unifier never returns."""

    def give_up(*_):
        raise TooBigError

    if not hasattr(signal, "setitimer"):  # Windows
        yield
        return
    before = signal.signal(signal.SIGVTALRM, give_up)
    signal.setitimer(signal.ITIMER_VIRTUAL, 1, 1)
    try:
        yield
    finally:
        signal.setitimer(signal.ITIMER_VIRTUAL, 0)
        signal.signal(signal.SIGVTALRM, before)


class SmallFeatureChart(SmallChart, nltk.parse.featurechart.FeatureChart):
    lists_left = 400

    def insert(self, edge, *lists):
        if len(str(edge)) > 600:  # features that grow without end
            raise TooBigError
        return super().insert(edge, *lists)


def is_renamed_by_chance(label):
    """Tell whether a term has variables such as ``y`` and ``y2``, beside a made-up one.

    NLTK renames them in the order of a set, which the made-up number can change. So two of its own
    parses in one process can differ.
    """
    for value in (value for structure in label.walk() for value in _values(structure)):
        if isinstance(value, Expression) and MADE_UP.search(str(value)):
            stems = [variable.name.rstrip(string.digits) for variable in value.variables()]
            if len(set(stems)) < len(stems):
                return True
    return False


def _values(structure):
    return structure.values() if isinstance(structure, dict) else structure


@nltks_turn()
@unless_it_loops()
def small_feature_chart(
    grammar, tokens, kind=nltk.FeatureChartParser, chart_class=SmallFeatureChart
):
    """Return `FeatureChartParser`'s chart and trees. NLTK itself fails on some odd grammars."""
    parser = without_limit(kind, grammar, chart_class=small(chart_class))
    try:
        chart = parser.chart_parse(tokens)
    except FEATURE_ERRORS as error:
        raise TooBigError from error
    if any(is_renamed_by_chance(e.lhs()) for e in chart.edges() if isinstance(e, FeatureTreeEdge)):
        raise TooBigError
    for edge in chart.select(start=0, end=len(tokens), is_complete=True):
        memo = {}
        count_like_nltk(chart, edge, memo)
        if sum(memo.values()) > 3000:
            raise TooBigError
    try:
        return chart, answer(chart.parses(grammar.start()))
    except ValueError as error:  # the start symbol puts an atom into a logic expression
        raise TooBigError from error
