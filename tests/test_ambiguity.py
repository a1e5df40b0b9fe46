"""Seeing the choices in a forest without listing its trees."""

import json
import subprocess

import pytest
from hypothesis import assume, given
from nltk import CFG, Nonterminal, Production, Tree

from nltk_cad import CADParser
from support.engines import each_engine
from support.needs import large_grammar, large_suite, program
from support.oracle import chart_trees
from support.random_cases import cases

FISH = CFG.fromstring("N -> N N | 'x'")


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


def drawn(forest):
    run = subprocess.run(
        [program("dot"), "-Tjson"], input=forest.to_dot().encode(), capture_output=True
    )
    assert (run.returncode, run.stderr) == (0, b"")
    return json.loads(run.stdout).get("objects", [])


def texts(vertices):
    return [op["text"] for each in vertices for op in each.get("_ldraw_", []) if "text" in op]


def test_graphviz_draws_the_packed_forest():
    vertices = drawn(CADParser(FISH).forest("xxx"))
    nodes = [f"N {i}:{j}" for i in range(3) for j in range(i + 1, 4)]
    assert sorted(texts(vertices)) == [*nodes, "x", "x", "x"]
    assert [each.get("shape") for each in vertices].count("point") == 2


@pytest.mark.parametrize("rules", ["S -> S S S | S | 'x' |", "S -> 'x'"])
def test_graphviz_draws_cycles_and_failures(rules):
    forest = CADParser(CFG.fromstring(rules)).forest("xx")
    assert ("S 0:2" in texts(drawn(forest))) == bool(forest)


def test_words_stay_text():
    s, words = Nonterminal("S"), ['"];', "\\N", "&lt;", "<b>", "é\\"]
    forest = CADParser(CFG(s, [Production(s, words)])).forest(words)
    assert texts(drawn(forest)) == [f"S 0:{len(words)}", *words]
    assert "<b>" not in forest._repr_html_()


def test_summaries_list_no_trees():
    forest = CADParser(FISH).forest("x" * 30)
    assert repr(forest).endswith("x x': parsed>")
    assert "1002242216651368 trees" in forest._repr_html_()
    assert repr(CADParser(FISH).forest([])) == "<Forest of '': no parse>"
