"""The private names of NLTK that we rest on are where we expect them."""

import nltk
import pytest
from nltk import CFG, FeatStruct, Nonterminal, ProbabilisticTree, Tree
from nltk.parse.chart import Chart, LeafEdge, TreeEdge
from nltk.sem import logic

from support.private_names import check, parameters

GRAMMAR = CFG.fromstring("S -> 'a'")
S = Nonterminal("S")


def index_is_replaced():
    before = GRAMMAR._rhs_index
    GRAMMAR._calculate_indexes()
    return GRAMMAR._rhs_index is not before


def left_corners_can_wait():
    grammar = CFG(S, GRAMMAR.productions(), calculate_leftcorners=False)
    before = set(vars(grammar))
    grammar._calculate_leftcorners()
    added = set(vars(grammar)) - before
    return "_start" in before and "_leftcorners" in added and all("leftcorner" in n for n in added)


def frozen_is_a_flag():
    structure = FeatStruct(a=1)
    structure.freeze()
    return vars(structure) == {"_frozen": True}


NLTK = {
    "Tree._label": lambda: vars(Tree("S", [])) == {"_label": "S"},
    "ProbabilisticTree's attributes": lambda: (
        set(vars(ProbabilisticTree("S", [], prob=1)))
        == {"_label", "_ProbabilisticMixIn__prob", "_ProbabilisticMixIn__logprob"}
    ),
    "TreeEdge's attributes": lambda: (
        set(vars(TreeEdge((0, 0), S, []))) == {"_span", "_lhs", "_rhs", "_dot", "_comparison_key"}
    ),
    "Nonterminal._symbol": lambda: S._symbol == "S",
    "CFG._rhs_index": index_is_replaced,
    "CFG._calculate_leftcorners": left_corners_can_wait,
    "LeafEdge._comparison_key": lambda: LeafEdge("a", 0)._comparison_key == ("a", 0),
    "Chart's attributes": lambda: (
        set(vars(Chart("a"))) == {"_tokens", "_num_leaves", "_edges", "_edge_to_cpls", "_indexes"}
    ),
    "Chart._trees": lambda: parameters(Chart._trees)[:2] == ["self", "edge"],
    "IncrementalChart._edgelists": lambda: (
        nltk.parse.earleychart.IncrementalChart("a")._edgelists == ([], [])
    ),
    "a chart parser's settings": lambda: (
        {"_grammar", "_trace", "_axioms", "_inference_rules", "_chart_class"}
        <= set(vars(nltk.EarleyChartParser(GRAMMAR)))
        and {"_strategy", "_use_agenda"} <= set(vars(nltk.ChartParser(GRAMMAR)))
    ),
    "a parser's _max_time": lambda: all(
        ("max_time" in parameters(kind)) == ("_max_time" in vars(kind(GRAMMAR)))
        for kind in (nltk.ChartParser, nltk.RecursiveDescentParser, nltk.ViterbiParser)
    ),
    "FeatStruct._frozen": frozen_is_a_flag,
    "logic._counter._value": lambda: logic.unique_variable().name == f"z{logic._counter._value}",
}


@pytest.mark.parametrize("name", NLTK)
def test_nltk(name):
    check(nltk, name, NLTK[name], "nltk_cad/nltk_private.py")
