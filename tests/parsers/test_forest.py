"""`Forest`: counting, indexing, iterating and pickling."""

import copy
import pickle
from itertools import islice

import pytest
from hypothesis import assume, given
from nltk import CFG
from nltk.grammar import FeatureGrammar

from nltk_cad import CADParser, FeatureCADParser
from support.engines import each_engine
from support.oracle import TooBigError, chart_trees, flat, small_chart
from support.parsers import FISH
from support.random_cases import cases, random_grammar, random_lattice, random_sentence, randoms


def test_summaries_list_no_trees():
    forest = CADParser(FISH).forest("x" * 30)
    assert repr(forest).endswith("x x': parsed>")
    assert "1002242216651368 trees" in forest._repr_html_()
    assert repr(CADParser(FISH).forest([])) == "<Forest of '': no parse>"


@given(cases)
def test_tree_k_is_the_kth_tree(case):
    expected = chart_trees(*case)
    forest = CADParser(case[0]).forest(case[1])
    for k in range(0, len(expected), 1 + len(expected) // 10):
        assert forest.tree(k) == forest.tree(k - len(expected)) == expected[k]
    for k in (len(expected), -len(expected) - 1):
        with pytest.raises(IndexError, match=f"has {len(expected)}"):
            forest.tree(k)


@each_engine
@given(case=cases)
def test_cycles_and_useful_nodes_agree_with_the_chart(make, case):
    grammar, tokens = case
    try:
        chart = small_chart(grammar, tokens)
    except TooBigError:
        assume(False)

    def below(edges):
        found, todo = set(), list(edges)
        while todo:
            fresh = {e for children in chart.child_pointer_lists(todo.pop()) for e in children}
            todo += fresh - found
            found |= fresh
        return found

    tops = set(chart.select(start=0, end=len(tokens), lhs=grammar.start(), is_complete=True))
    useful = tops | below(tops)
    nodes = {(e.lhs(), e.span()) for e in useful if e.length() and not isinstance(e.lhs(), str)}
    forest = make(grammar).forest(tokens)
    assert forest.is_cyclic == any(edge in below([edge]) for edge in useful)
    assert forest.stats.useful_nodes == len(nodes) <= forest.stats.nodes


def test_a_huge_forest_lists_distinct_trees_in_the_order_of_tree_k():
    forest = CADParser(FISH).forest("x" * 30)
    trees = list(islice(forest, 3000))
    assert len({flat(tree) for tree in trees}) == 3000
    assert all(forest.tree(k) == trees[k] for k in range(0, 3000, 97))
    assert forest.tree(-1) == forest.tree(forest.count() - 1) != forest.tree(-2)


@pytest.mark.large
def test_a_huge_cyclic_forest_has_a_count_and_trees():
    forest = CADParser(CFG.fromstring("N -> N N | N | 'x'"), max_time=None).forest("x" * 75)
    acyclic = CADParser(FISH, max_time=None).forest("x" * 75)
    assert forest.is_cyclic
    assert forest.count() == acyclic.count() * 2**149  # each node once or twice
    assert forest.tree(-1).leaves() == ["x"] * 75


def views(forest):
    last = forest.tree(-1) if forest.count() else None
    shown = forest.is_cyclic, forest.stats, forest.ambiguities(), forest.to_dot(), repr(forest)
    return bool(forest), list(islice(forest, 50)), last, shown


@each_engine
@given(random=randoms)
def test_a_forest_survives_pickling(make, random):
    grammar = random_grammar(random, lengths=(0, 1, 1, 2, 2, 3))
    tokens = random.choice([random_sentence, random_lattice])(random, grammar)
    forest = make(grammar, max_time=None).forest(tokens)
    assert views(pickle.loads(pickle.dumps(forest))) == views(forest)


@pytest.mark.parametrize("value", ["a", "<a>"])
def test_a_feature_forest_survives_pickling(value):
    rules = f"S[f=?x] -> S[f=?x] S[f=?y]\nS[f={value}] -> S[f={value}] S[f=?y] | 'x'"
    forest = FeatureCADParser(FeatureGrammar.fromstring(rules)).forest("xxxx")
    assert views(copy.deepcopy(pickle.loads(pickle.dumps(forest)))) == views(forest)


def test_a_pickled_forest_keeps_its_limits_and_leaves_the_grammar_behind():
    words = " | ".join(f"'w{n}'" for n in range(5000))
    grammar = CFG.fromstring(f"S -> {'X ' * 22}\nX -> 'a' |\nZ -> {words}")
    pickled = pickle.dumps(CADParser(grammar, max_memory=10**7).forest("a" * 11))
    assert len(pickled) < 20_000
    with pytest.raises(MemoryError, match="max_memory=10000000"):
        pickle.loads(pickled).tree(5)
