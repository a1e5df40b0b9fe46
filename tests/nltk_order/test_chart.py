"""A chart answers as NLTK's does, and makes only the edges that it is asked for."""

import copy
import gc
import pickle

import nltk
import pytest
from hypothesis import assume, given, settings
from nltk import CFG, Nonterminal, Tree
from nltk.parse import chart as charts
from nltk.parse.chart import TreeEdge

from nltk_cad import CADParser, FeatureCADParser, Lattice, Unit
from support.engines import each_engine
from support.grammars import CATS_RULES, CATS_TOKENS
from support.namesakes import contents
from support.needs import large_grammar
from support.oracle import (
    TooBigError,
    small_chart,
    small_feature_chart,
    trees_if_few,
    without_limit,
)
from support.random_cases import cases, random_case, random_feature_grammar, randoms

PROPERTIES = "start end span length lhs rhs dot nextsym is_complete is_incomplete".split()  # noqa: SIM905


def assert_same_answers(random, ours, theirs):
    assert ours.num_edges() == theirs.num_edges()
    for edge in random.choices(theirs.edges(), k=6) if theirs.num_edges() else ():
        names = random.sample(PROPERTIES, random.randint(1, 3))
        wanted = {name: getattr(edge, name)() for name in names}
        assert list(ours.select(**wanted)) == list(theirs.select(**wanted))
        assert list(ours.child_pointer_lists(edge)) == list(theirs.child_pointer_lists(edge))
    assert list(ours.select(start=99)) == list(ours.select(lhs=Nonterminal("none"))) == []
    for chart in (ours, copy.copy(ours)):
        assert chart.edges() == list(chart.select()) == theirs.edges()


@given(randoms)
def test_context_free_charts(random):
    grammar, tokens = random_case(random)
    try:
        theirs = small_chart(grammar, tokens)
    except TooBigError:
        assume(False)
    ours = CADParser(grammar).chart_parse(tokens)
    assert_same_answers(random, ours, theirs)
    new = TreeEdge((0, 0), Nonterminal("New"), [], 0)
    assert list(ours.child_pointer_lists(new)) == list(ours.child_pointer_lists("x")) == []
    begun = [chart.select(end=0) for chart in (ours, theirs)]
    assert ours.insert(new, ()) == theirs.insert(new, ())
    assert list(begun[0]) == list(begun[1])
    assert_same_answers(random, ours, theirs)


@settings(max_examples=settings().max_examples // 8)
@given(randoms)
def test_feature_charts(random):
    grammar, tokens = random_feature_grammar(random), random.choices("ab", k=2)
    try:
        theirs, _ = small_feature_chart(grammar, tokens)
    except TooBigError:
        assume(False)
    assert_same_answers(random, FeatureCADParser(grammar).chart_parse(tokens), theirs)


def test_counting_and_selecting_make_few_edges():
    def edges_alive():
        return sum(type(each) is TreeEdge for each in gc.get_objects())

    gc.collect()
    before, chart = edges_alive(), CADParser(CFG.fromstring("N -> N N | 'x'")).chart_parse("x" * 30)
    assert (chart.num_edges(), edges_alive()) == (960, before)
    assert len(list(chart.select(start=0, end=30, is_complete=True))) == 1
    assert edges_alive() < before + 10


def test_a_tag_that_is_also_a_rule_is_one_edge():
    parser = CADParser(CFG.fromstring("S -> N\nN -> 'dog'"))
    chart = parser.chart_parse(Lattice([Unit("dog", 0, 1), Unit("dog", 0, 1, "N")]))
    assert chart.num_edges() == len(set(chart.edges())) == 3


def test_a_bad_restriction_is_nltks_error():
    grammar = CFG.fromstring("S -> 'a'")
    for parser in (CADParser(grammar), nltk.ChartParser(grammar)):
        with pytest.raises(ValueError, match="Bad restriction: colour"):
            parser.chart_parse("a").select(colour=1)


@given(cases)
def test_the_chart_has_the_same_edges_and_lists_in_the_same_order(case):
    grammar, tokens = case
    symbol = grammar.productions()[0].lhs()
    try:
        theirs = small_chart(grammar, tokens)
        expected = [trees_if_few(theirs, root) for root in (grammar.start(), symbol)]
    except TooBigError:
        assume(False)
    ours = CADParser(grammar).chart_parse(tokens)
    assert [list(ours.parses(root)) for root in (grammar.start(), symbol)] == expected
    assert contents(ours) == contents(theirs)


@each_engine
@pytest.mark.parametrize("tokens", [CATS_TOKENS, ["eat", "fish", "eat"], []])
def test_the_charts_methods(make, tokens):
    grammar = CFG.fromstring(CATS_RULES)
    theirs = nltk.ChartParser(grammar).chart_parse(tokens)
    for read in [
        lambda chart: chart.num_edges(),
        lambda chart: (chart.leaves(), chart.num_leaves(), list(chart)),
        lambda chart: list(chart.select(is_complete=True, start=0)),
        lambda chart: [list(chart.trees(edge)) for edge in chart],
        lambda chart: chart.pretty_format(),
        lambda chart: chart.dot_digraph(),
    ]:
        ours = make(grammar).chart_parse(tokens)
        assert isinstance(ours, charts.Chart)
        assert read(ours) == read(theirs)
    for clone in (copy.deepcopy, lambda chart: pickle.loads(pickle.dumps(chart))):
        assert contents(clone(make(grammar).chart_parse(tokens))) == contents(theirs)


def test_an_atis_chart():
    grammar, tokens = large_grammar("atis"), ["show", "me", "flights", "to", "detroit", "."]
    theirs = without_limit(nltk.ChartParser, grammar).chart_parse(tokens)
    assert contents(CADParser(grammar, max_time=None).chart_parse(tokens)) == contents(theirs)


def test_parses_of_the_start_symbol_need_no_edges():
    grammar = CFG.fromstring(CATS_RULES)
    chart = CADParser(grammar).chart_parse(CATS_TOKENS)
    assert (
        len(list(chart.parses(grammar.start())))
        == len(CADParser(grammar).parse_all(CATS_TOKENS))
        > 1
    )
    assert "_edges" not in vars(chart)


def test_an_inserted_edge_counts():
    grammar = CFG.fromstring(CATS_RULES)
    chart = CADParser(grammar).chart_parse(["eat"])
    chart.insert(charts.TreeEdge((0, 1), grammar.start(), ["eat"], 1), (charts.LeafEdge("eat", 0),))
    assert list(chart.parses(grammar.start())) == [Tree("S", ["eat"])]


def test_the_chart_of_a_lattice():
    units = [Unit("cats", 0, 1), Unit("fish", 1, 2), Unit("catfish", 0, 2, "NP")]
    chart = CADParser(CFG.fromstring(CATS_RULES)).chart_parse(Lattice(units))
    trees = sorted(map(str, chart.parses(Nonterminal("NP"))))
    assert trees == ["(NP (NP (N cats)) (NP (N fish)))", "(NP catfish)"]
    assert "[0:2] 'catfish'" in map(str, chart.select(end=2))
