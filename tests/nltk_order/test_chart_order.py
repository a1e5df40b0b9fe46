"""Replaying NLTK's agenda only as far as is needed."""

from unittest import mock

import pytest
from hypothesis import given
from nltk import CFG
from nltk.parse.chart import BU_LC_STRATEGY, BU_STRATEGY, TD_STRATEGY

from nltk_cad import CADParser
from nltk_cad.nltk_order import chart_order
from nltk_cad.parsers.forest import listing_of
from support.oracle import chart_trees
from support.random_cases import cases


def test_the_first_tree_does_not_wait_for_a_long_replay():
    grammar = CFG.fromstring(f"S -> {'X ' * 22}\nX -> 'a' |")
    parser = CADParser(grammar, max_time=None, max_memory=50 << 20)
    assert parser.parse_one("a" * 11).leaves() == ["a"] * 11


@given(cases)
def test_a_replay_cut_short_has_the_right_first_tree(case):
    expected = chart_trees(*case)
    with mock.patch.object(chart_order, "_MAX_OPTIONAL_RUNS", -(10**9)):
        assert list(CADParser(case[0]).parse(case[1])) == expected


@pytest.mark.parametrize("rule", ["L -> L 'x' | 'x'", "L -> 'x' L | 'x'", "L -> 'x' 'x' L |"])
@pytest.mark.parametrize("strategy", [BU_LC_STRATEGY, BU_STRATEGY, TD_STRATEGY])
def test_a_replay_is_not_cut_short_only_because_the_input_is_long(rule, strategy):
    dead_ends = "".join(f"L -> 'x' 'k{n}'\n" for n in range(10))
    grammar = CFG.fromstring(f"S -> L A\n{rule}\n{dead_ends}A -> B | C\nB -> 'y'\nC -> 'y'")
    trees = listing_of(CADParser(grammar, strategy).forest("x" * 60 + "y"))
    with mock.patch.object(chart_order, "_MAX_OPTIONAL_RUNS", 0):
        assert trees.numbering(1, trees.new_budget()).total == 2
