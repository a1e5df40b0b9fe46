"""A chart answers as NLTK's does, and makes only the edges that it is asked for."""

import copy
import gc

import nltk
import pytest
from hypothesis import assume, given, settings
from nltk import CFG, Nonterminal
from nltk.parse.chart import TreeEdge

from nltk_cad import CADParser, FeatureCADParser, Lattice, Unit
from support.oracle import TooBigError, small_chart, small_feature_chart
from support.random_cases import random_case, random_feature_grammar, randoms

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
