import copy
import pickle
import sys
from collections import deque
from itertools import islice
from unittest import mock

import nltk
import pytest
from hypothesis import assume, given
from nltk import CFG, Tree
from nltk.grammar import FeatureGrammar
from nltk.parse.chart import BU_LC_STRATEGY, BU_STRATEGY, TD_STRATEGY
from nltk.tree import ImmutableTree, MultiParentedTree, ParentedTree

from nltk_cad import CADParser, FeatureCADParser
from nltk_cad.nltk_order import chart_order, tree_limit
from support.engines import each_engine
from support.needs import large_grammar, large_suite
from support.oracle import TooBigError, chart_trees, flat, small_chart
from support.random_cases import cases, random_grammar, random_lattice, random_sentence, randoms

FISH = CFG.fromstring("N -> N N | 'x'")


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


@pytest.mark.large
def test_a_huge_cyclic_forest_has_a_count_and_trees():
    forest = CADParser(CFG.fromstring("N -> N N | N | 'x'"), max_time=None).forest("x" * 75)
    acyclic = CADParser(FISH, max_time=None).forest("x" * 75)
    assert forest.is_cyclic
    assert forest.count() == acyclic.count() * 2**149  # each node once or twice
    assert forest.tree(-1).leaves() == ["x"] * 75


@pytest.mark.parametrize("length", [13, 40])
def test_the_first_tree_costs_one_tree(length):
    made = []
    next(CADParser(FISH).parse("x" * length, lambda *parts: made.append(parts)))
    assert len(made) == 2 * length - 1


@pytest.mark.large
def test_iterating_takes_bounded_memory():
    parser = CADParser(FISH, max_memory=20 << 20)  # so that batches soon stop growing
    trees, before, blocks = iter(parser.forest("x" * 30)), sys.getallocatedblocks(), []
    for _ in range(100):
        deque(islice(trees, 400), maxlen=0)
        blocks.append(sys.getallocatedblocks() - before)
    assert max(blocks[50:]) < 1.3 * max(blocks[:50])


def test_each_iteration_makes_its_own_trees():
    forest = CADParser(FISH).forest("xxx")
    next(iter(forest))[0].set_label("changed")
    assert list(forest) == nltk.ChartParser(FISH).parse_all("xxx")


def test_plain_trees_are_just_what_the_constructor_makes():
    tree = CADParser(FISH).parse_one("x")
    assert (type(tree), vars(tree)) == (Tree, vars(Tree("N", ["x"])))


@pytest.mark.parametrize("tree_class", [ImmutableTree, ParentedTree, MultiParentedTree])
@given(case=cases)
def test_tree_classes(tree_class, case):
    expected = [tree_class.convert(tree) for tree in chart_trees(*case)[:20]]
    assert list(islice(CADParser(case[0]).parse(case[1], tree_class), 20)) == expected


def test_parented_trees_share_nothing():
    grammar = CFG.fromstring("S -> S S | 'x' E E\nE ->")
    trees = CADParser(grammar).parse_all("xxxx", tree_class=ParentedTree)
    assert len(trees) == 5
    assert all(subtree.root() is tree for tree in trees for subtree in tree.subtrees())


@pytest.mark.parametrize(
    ("rules", "tokens"),
    [
        ("L -> L 'x' | 'x'", "x" * 500),
        ("L -> 'x' L | 'x'", "x" * 500),
        ("L -> 'x' L E | 'x'\nE ->", "x" * 500),
        ("S -> 'a' S 'b' |", "a" * 250 + "b" * 250),
        ("S -> A 'b' | B 'c'\nA -> A 'a' | 'a'\nB -> B B | 'a'", "a" * 499 + "b"),
        ("S -> A E 'b' | B E 'c'\nA -> A 'a' | 'a'\nB -> B B | 'a'\nE ->", "a" * 499 + "b"),
    ],
)
def test_no_node_is_wasted_and_events_are_linear(rules, tokens):
    stats = CADParser(CFG.fromstring(rules)).forest(tokens).stats
    assert stats.nodes == stats.useful_nodes >= 250
    assert stats.events <= 4 * len(tokens)


@pytest.mark.parametrize(("name", "ratio"), [("atis", 1.95), ("commandtalk", 1.2)])
@pytest.mark.large
def test_waste_on_large_grammars(name, ratio):
    grammar = large_grammar(name)
    parser = CADParser(grammar, max_time=None)
    stats = [parser.forest(tokens).stats for tokens, count in large_suite(name, grammar) if count]
    assert sum(each.nodes for each in stats) <= ratio * sum(each.useful_nodes for each in stats)


def test_the_first_tree_does_not_wait_for_a_long_replay():
    grammar = CFG.fromstring(f"S -> {'X ' * 22}\nX -> 'a' |")
    parser = CADParser(grammar, max_time=None, max_memory=50 << 20)
    assert parser.parse_one("a" * 11).leaves() == ["a"] * 11


@given(cases)
def test_a_replay_cut_short_has_the_right_first_tree(case):
    expected = chart_trees(*case)
    with mock.patch.object(chart_order, "_MOST_OPTIONAL_RUNS", -(10**9)):
        assert list(CADParser(case[0]).parse(case[1])) == expected


@pytest.mark.parametrize("rule", ["L -> L 'x' | 'x'", "L -> 'x' L | 'x'", "L -> 'x' 'x' L |"])
@pytest.mark.parametrize("strategy", [BU_LC_STRATEGY, BU_STRATEGY, TD_STRATEGY])
def test_a_replay_is_not_cut_short_only_because_the_input_is_long(rule, strategy):
    dead_ends = "".join(f"L -> 'x' 'k{n}'\n" for n in range(10))
    grammar = CFG.fromstring(f"S -> L A\n{rule}\n{dead_ends}A -> B | C\nB -> 'y'\nC -> 'y'")
    trees = CADParser(grammar, strategy)._listing("x" * 60 + "y")
    with mock.patch.object(chart_order, "_MOST_OPTIONAL_RUNS", 0):
        assert trees.numbering(1, trees.new_budget()).total == 2


def test_a_tree_too_large_to_build_unshared():
    grammar = CFG.fromstring("".join(f"E{n} -> E{n + 1} E{n + 1}\n" for n in range(30)) + "E30 ->")
    with pytest.raises(MemoryError, match="max_memory"):
        CADParser(grammar, max_memory=10**6).parse_one([], ParentedTree)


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


def test_large_trees_that_share_much_are_not_each_built_whole():
    grammar, made = CFG.fromstring("S -> S A | A\nA -> B | C\nB -> 'x'\nC -> 'x'"), []
    trees = CADParser(grammar, max_memory=64 << 20).parse("x" * 300, lambda *_: made.append(1))
    assert len(list(islice(trees, 20_000))) == 20_000
    assert len(made) < 400_000  # and not 900 for each


def test_a_batch_that_proves_too_large_is_tried_again_smaller():
    grammar = CFG.fromstring("S -> L T\nL -> L 'x' | A\nA -> A A | 'a'\nT -> T T | 't'")
    tokens = "a" * 7 + "x" * 100 + "t" * 5
    trees = CADParser(grammar, max_memory=3 << 20).parse_all(tokens)
    assert trees[::97] == CADParser(grammar).parse_all(tokens)[::97]
    assert len(trees) == 132 * 14
