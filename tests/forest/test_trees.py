"""Building trees: of any class, shared or not, and at any depth."""

from itertools import islice

import nltk
import pytest
from hypothesis import given
from nltk import CFG, Tree
from nltk.tree import ImmutableTree, MultiParentedTree, ParentedTree

from nltk_cad import CADParser
from support.oracle import chart_trees
from support.parsers import FISH
from support.processes import IS_SAMPLE, output_of
from support.random_cases import cases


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


def test_a_tree_too_large_to_build_unshared():
    grammar = CFG.fromstring("".join(f"E{n} -> E{n + 1} E{n + 1}\n" for n in range(30)) + "E30 ->")
    with pytest.raises(MemoryError, match="max_memory"):
        CADParser(grammar, max_memory=10**6).parse_one([], ParentedTree)


def test_building_and_dropping_a_very_deep_tree(tmp_path):
    levels = 30_000 if IS_SAMPLE else 1_000_000
    program = f"""if True:
        grammar = CFG.fromstring("L -> 'x' L | 'x'")
        tree, depth = CADParser(grammar, max_time=None).parse_one("x" * {levels}), 1
        node = tree
        while len(node) == 2:
            node, depth = node[1], depth + 1
        del tree
        print(depth)
    """
    assert output_of(program, tmp_path) == f"{levels}\n"
