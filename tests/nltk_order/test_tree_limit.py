"""NLTK's limit on the number of trees."""

from itertools import islice

import nltk
import pytest
from nltk import CFG
from nltk.parse import chart

from nltk_cad import CADParser
from nltk_cad.nltk_order import chart_order, tree_limit
from support.oracle import flat
from support.parsers import FISH


def test_iteration_goes_on_past_the_limit(monkeypatch):
    parser = CADParser(FISH)
    expected = sorted(map(flat, nltk.ChartParser(FISH).parse("x" * 7)))
    for module in chart_order, tree_limit:
        monkeypatch.setattr(module, "TREE_LIMIT", 10)
    monkeypatch.setattr(nltk.parse.chart, "MAX_PARSE_TREES", 10)
    assert sorted(map(flat, parser.forest("x" * 7))) == expected
    trees = parser.parse("x" * 7)
    assert len(list(islice(trees, 10))) == 10
    with pytest.raises(ValueError, match=r"132 trees.*forest\(\)"):
        next(trees)


def test_parse_all_refuses_at_once():
    made = []
    with pytest.raises(ValueError, match=r"2674440 trees.*forest\(\)"):
        CADParser(FISH).parse_all("x" * 15, tree_class=lambda *parts: made.append(parts))
    assert not made


def test_a_count_too_long_for_str_is_still_reported():
    grammar = CFG.fromstring("S -> S W | W\nW -> A | B\nA -> 'x'\nB -> 'x'")
    with pytest.raises(ValueError, match=r"has about 10\^4515 trees"):
        CADParser(grammar, max_time=None).parse_all("x" * 15000)


def test_the_limit_on_trees_is_the_installed_nltks(monkeypatch):
    parser = CADParser(CFG.fromstring("N -> N N | 'x'"))
    monkeypatch.setattr("nltk.parse.chart.MAX_PARSE_TREES", 2_000_000, raising=False)
    with pytest.raises(ValueError, match="at most 2,000,000"):
        parser.parse_all("x" * 16)
    monkeypatch.delattr(chart, "MAX_PARSE_TREES")
    assert parser.parse("x" * 16).check_limit() is None
