"""Trees are built in batches, which bound the work and the memory."""

import sys
from collections import deque
from itertools import islice

import pytest
from nltk import CFG

from nltk_cad import CADParser
from support.parsers import FISH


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
