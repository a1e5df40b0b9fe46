"""Every route is logged, with its engine and its reason."""

import logging
from itertools import islice
from unittest import mock

import pytest
from nltk import CFG, PCFG
from nltk.grammar import FeatureGrammar
from nltk.parse import chart, earleychart, featurechart

from nltk_cad import (
    CADParser,
    FeatureCADParser,
    InsideCADParser,
    Lattice,
    Lexicon,
    ViterbiCADParser,
    compat,
)
from nltk_cad.nltk_order.strategies import DEFAULT
from nltk_cad.parsers.plan import Engine, Output, Route
from support.grammars import QUANTIFIERS
from support.parsers import FISH, WEIGHTED, each_parser
from support.processes import python

FEATURED = FeatureGrammar.fromstring("N -> N[f=?x] N[f=?x] | 'x'")
UNTYPED = FeatureGrammar.fromstring("% start S \n ?t[f=1] -> W[t=?t] \n W[t=S] -> 'x'")
WITH_EMPTY = PCFG.fromstring("S -> 'x' S [0.5] | [0.5]")
ENDLESS = CFG.fromstring("S -> 'x' | S")
TAGGED = Lattice.from_tagged([("x", "N")])


class OwnRule(chart.LeafInitRule):
    pass


class OwnChart(chart.Chart):
    pass


class OwnGrammar(CFG):
    def productions(self, *arguments, **options):
        return super().productions(*arguments, **options)


class OwnQueue(compat.InsideChartParser):
    def sort_queue(self, queue, chart):
        super().sort_queue(queue, chart)


def parse(kind, grammar, tokens="x", **options):
    """Return a function that takes the first trees of `tokens`."""
    return lambda: list(islice(kind(grammar, **options).parse(tokens), 2))


@pytest.fixture
def routes_of(caplog):
    """Return a function that runs another, and returns the routes that were logged."""

    def run(action):
        caplog.clear()
        with caplog.at_level(logging.DEBUG, "nltk_cad"):
            action()
        for record in caplog.records:
            (route,), message = record.args, record.getMessage()
            assert (record.name, record.levelno) == ("nltk_cad", logging.DEBUG)
            assert all(s in message for s in (route.parser_name, route.engine.value, route.reason))
        return [record.args[0] for record in caplog.records]

    return run


# Each case has an action, and the engine and a key word of the reason in the last route logged.
WITHOUT_FEATURES = {
    "default": (parse(CADParser, FISH), Engine.SWEEP, "without features"),
    "stepwise": (parse(CADParser, FISH, engine="stepwise"), Engine.STEPWISE, "engine="),
    "trace 1": (parse(CADParser, FISH, trace=1), Engine.SWEEP, "without features"),
    "trace 2": (parse(CADParser, FISH, trace=2), Engine.STEPWISE, "trace"),
    "edges": (
        lambda: CADParser(FISH, engine="stepwise").chart_parse("x").edges(),
        Engine.SWEEP,
        "edges",
    ),
    "one tree": (parse(compat.RecursiveDescentParser, FISH), Engine.SWEEP, "one tree"),
    "many ties": (parse(compat.InsideChartParser, WEIGHTED, "x" * 15), Engine.SWEEP, "too many"),
    "endless ties": (
        parse(
            compat.InsideChartParser, PCFG.fromstring("N -> N N [.3] | N [.1] | 'x' [.6]"), "xxx"
        ),
        Engine.SWEEP,
        "too many",
    ),
}


@pytest.mark.parametrize(
    ("action", "engine", "word"), WITHOUT_FEATURES.values(), ids=WITHOUT_FEATURES
)
def test_routes_without_features(action, engine, word, routes_of):
    route = routes_of(action)[-1]
    assert route.engine is engine
    assert word in route.reason


@pytest.mark.parametrize(
    ("kind", "output"),
    [
        (CADParser, Output.CHART_ORDER),
        (ViterbiCADParser, Output.BEST),
        (InsideCADParser, Output.RANKED),
        (compat.EarleyChartParser, Output.CHART_ORDER),
        (compat.RecursiveDescentParser, Output.DESCENT_ORDER),
        (compat.ViterbiParser, Output.NLTKS_BEST),
        (compat.InsideChartParser, Output.RANKED),
    ],
)
def test_an_ordinary_call_logs_one_route_with_its_class_and_output(kind, output, routes_of):
    grammar = PCFG.fromstring("S -> A [0.4] | 'x' [0.6] \n A -> 'x' [1.0]")
    (route,) = routes_of(parse(kind, grammar))
    assert (route.parser_name, route.engine, route.output) == (kind.__name__, Engine.SWEEP, output)


@pytest.mark.parametrize(
    "options",
    [{"roots": "N"}, {"lexicon": Lexicon("N"), "tokens": "y"}, {"tokens": TAGGED}],
    ids=["roots", "lexicon", "lattice"],
)
def test_what_nltk_lacks_is_not_handed_over_and_has_the_default_order(options, routes_of):
    (route,) = routes_of(parse(CADParser, FISH, use_agenda=False, **options))
    assert route.engine is Engine.SWEEP
    assert "an order of their own" in route.reason
    (usual,) = routes_of(parse(CADParser, FISH, strategy=chart.TD_STRATEGY))
    (route,) = routes_of(parse(CADParser, FISH, strategy=chart.TD_STRATEGY, **options))
    assert usual.strategy != route.strategy == DEFAULT
    assert "lattice" in route.reason


def test_a_trace_is_handed_over_only_if_our_trees_could_differ(routes_of):
    (route,) = routes_of(parse(CADParser, FISH, trace=1, use_agenda=False))
    assert route.engine is Engine.SWEEP
    (route,) = routes_of(parse(CADParser, FISH, trace=1, chart_class=OwnChart))
    assert route.engine is Engine.NLTK


def features(grammar=FEATURED, tokens="x", **options):
    return parse(FeatureCADParser, grammar, tokens, **options)


# These have also whether the backbone filters.
WITH_FEATURES = {
    "default": (features(), Engine.FEATURE_CHART, "feature grammar", True),
    "no type": (features(UNTYPED), Engine.FEATURE_CHART, "type", False),
    "ambiguous": (
        lambda: FeatureCADParser(FEATURED, max_time=None).recognize("x" * 45),
        Engine.FEATURE_CHART,
        "ambiguous",
        False,
    ),
    "edges": (
        lambda: FeatureCADParser(FEATURED).chart_parse("x").edges(),
        Engine.FEATURE_AGENDA,
        "edges",
        False,
    ),
    "instantiated": (
        features(chart_class=featurechart.InstantiateVarsChart),
        Engine.FEATURE_AGENDA,
        "InstantiateVarsChart",
        False,
    ),
    "top down": (
        features(strategy=featurechart.TD_FEATURE_STRATEGY),
        Engine.FEATURE_AGENDA,
        "strategy",
        False,
    ),
    "incremental": (
        parse(compat.FeatureIncrementalBottomUpLeftCornerChartParser, FEATURED),
        Engine.FEATURE_AGENDA,
        "strategy",
        True,
    ),
    "incremental with no type": (
        parse(compat.FeatureIncrementalBottomUpLeftCornerChartParser, UNTYPED),
        Engine.FEATURE_AGENDA,
        "strategy",
        False,
    ),
    "fresh variable": (
        features(FeatureGrammar.fromstring(QUANTIFIERS), ["all", "see", "all"]),
        Engine.FEATURE_AGENDA,
        "variable",
        True,
    ),
}


@pytest.mark.parametrize(
    ("action", "engine", "word", "filters"), WITH_FEATURES.values(), ids=WITH_FEATURES
)
def test_routes_with_features(action, engine, word, filters, routes_of):
    route = routes_of(action)[-1]
    assert (route.engine, route.uses_backbone) == (engine, filters)
    assert word in route.reason


def test_a_diagnosis_and_its_repairs_ignore_the_strategy(routes_of):
    parser = FeatureCADParser(FEATURED, featurechart.TD_FEATURE_STRATEGY)
    for action, output in [
        (lambda: parser.explain("x"), Output.CLASHES),
        (lambda: list(parser.repairs("x", 0)), Output.AGREEMENT),
    ]:
        found = {(route.engine, route.output, route.strategy) for route in routes_of(action)}
        assert found == {(Engine.FEATURE_CHART, output, DEFAULT)}


# By a key word of the reason.
HANDED_OVER = {
    "ignore features": parse(compat.ChartParser, FEATURED),
    "custom chart rules": parse(CADParser, FISH, strategy=[OwnRule(), *chart.BU_LC_STRATEGY[1:]]),
    "chart_class": parse(CADParser, FISH, chart_class=OwnChart),
    "order": parse(CADParser, FISH, use_agenda=False),
    "incremental": parse(
        CADParser, CFG.fromstring("S -> 'x'"), chart_class=earleychart.IncrementalChart
    ),
    "left-corner": parse(CADParser, WITH_EMPTY, strategy=chart.LC_STRATEGY),
    "productions()": parse(CADParser, OwnGrammar.fromstring("S -> 'x'")),
    "sort_queue()": parse(OwnQueue, WEIGHTED),
    "beam_size": parse(compat.InsideChartParser, WEIGHTED, beam_size=5),
    "empty rules": parse(compat.InsideChartParser, WITH_EMPTY, []),  # NLTK fails on any word
    "twice": parse(compat.InsideChartParser, PCFG.fromstring("S -> 'x' [0.5] | 'x' [0.5]")),
    "trace": parse(compat.ChartParser, FISH, trace=1),
    "false": parse(compat.ChartParser, CFG.fromstring("S -> ''"), [""]),
    "cycle": parse(compat.RecursiveDescentParser, ENDLESS),
    "tie": parse(compat.InsideChartParser, WEIGHTED, "xxx"),
}


@pytest.mark.parametrize("word", HANDED_OVER)
def test_routes_to_nltk(word, routes_of):
    route = routes_of(HANDED_OVER[word])[-1]
    assert route.engine is Engine.NLTK
    assert word in route.reason


@each_parser
def test_no_route_is_formatted_unless_debugging(make, caplog):
    with mock.patch.object(Route, "__str__", return_value="") as formatting:
        with caplog.at_level(logging.INFO, "nltk_cad"):
            assert make().parse_all("xxx")
        assert (formatting.called, caplog.records) == (False, [])
        with caplog.at_level(logging.DEBUG, "nltk_cad"):
            assert make().parse_all("xxx")
        assert formatting.called


def test_the_library_adds_no_handler_and_sets_no_level(tmp_path):
    program = """if True:
        import logging, nltk
        def state():
            loggers = logging.getLogger(), logging.getLogger("nltk_cad")
            return [(list(each.handlers), each.level, each.propagate) for each in loggers]
        before = state()
        import nltk_cad.cli, nltk_cad.compat
        grammar = nltk.CFG.fromstring("S -> 'x'")
        for uses_agenda in True, False:
            assert nltk_cad.compat.ChartParser(grammar, use_agenda=uses_agenda).parse_all("x")
        assert state() == before
    """
    assert python(tmp_path, "-c", program) == (0, "", "")
