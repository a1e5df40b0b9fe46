"""Seeing the choices in a forest without listing its trees."""

from hypothesis import assume, given
from nltk import CFG, Nonterminal, Tree

from nltk_cad import CADParser
from support.engines import each_engine
from support.needs import large_grammar, large_suite
from support.oracle import chart_trees
from support.random_cases import cases


def choices(tree, start, found):
    points = [start]
    for child in tree:
        is_tree = isinstance(child, Tree)
        points.append(choices(child, points[-1], found) if is_tree else points[-1] + 1)
    rules = found.setdefault((Nonterminal(tree.label()), start, points[-1]), {})
    rules.setdefault(tree.productions()[0], set()).add(tuple(points))
    return points[-1]


@each_engine
@given(case=cases)
def test_ambiguities_are_where_the_trees_differ(make, case):
    forest, found = make(case[0]).forest(case[1]), {}
    assume(not forest.is_cyclic)
    for tree in chart_trees(*case):
        choices(tree, 0, found)
    ways = {node: {r: len(each) for r, each in rules.items()} for node, rules in found.items()}
    expected = {node: rules for node, rules in ways.items() if sum(rules.values()) > 1}
    assert {(a.symbol, a.start, a.end): a.rules for a in forest.ambiguities()} == expected


def test_a_cycle_is_a_choice():
    (found,) = CADParser(CFG.fromstring("S -> S | 'x'")).forest("x").ambiguities()
    assert str(found) == "[0:1] S -> S | S -> 'x'"


def test_the_most_ambiguous_atis_sentence():
    grammar = large_grammar("atis")
    tokens = next(t for t, count in large_suite("atis", grammar) if count == 36122)
    assert 0 < len(CADParser(grammar).forest(tokens).ambiguities()) < 200
