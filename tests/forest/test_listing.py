"""A `Listing` in the base `Order`, and in orders that it has never heard of."""

import pickle
from array import array

import pytest
from hypothesis import assume, given
from nltk import CFG

from nltk_cad.base.budget import Budget
from nltk_cad.base.columns import NONE
from nltk_cad.forest.listing import Listing, Order
from nltk_cad.forest.numbering import TreeNumbering
from nltk_cad.forest.semirings import ViterbiSemiring
from support.oracle import chart_trees, flat
from support.parsers import FISH
from support.random_cases import random_ambiguous_case, random_case, randoms
from support.weighted import folded, start, weights_for

CYCLIC = CFG.fromstring("S -> S | A | B \n A -> 'x' \n B -> 'x'")


class Backwards(Order):
    """Takes the hyperedges of every item in the reverse of their usual order."""

    def number(self, forest, walk, stop, budget):
        first, left, right, following = (array("i") for _ in range(4))
        for item in range(forest.item_count):
            first.append(NONE)
            for parts in forest.sorted_hyperedges(item):  # each goes to the front of the chain
                following.append(first[item])
                first[item] = len(left)
                left.append(parts[0])
                right.append(parts[1])
        reverse = forest.with_hyperedges([first, left, right, following], forest.roots)
        return TreeNumbering(reverse, reverse.walk(budget), stop + 1, budget)


class OnlyTheBest(Order):
    def __init__(self, weights):
        self.weights = weights

    def number(self, forest, walk, stop, budget):
        best = folded(ViterbiSemiring, forest, self.weights, budget).best_forest(forest.roots)
        return TreeNumbering(best, best.walk(budget), stop + 1, budget)

    def drops_trees(self, walk):
        return True


def acyclic_case(random):
    grammar, tokens = random.choice([random_case, random_ambiguous_case])(random)
    call = start(grammar, tokens)
    listing = Listing(call.build_forest(), Order(), Budget)
    assume(not listing.walk().cycles and listing.count() < 300)
    return call, tokens, listing


@given(randoms)
def test_the_base_order_lists_each_tree_once_whichever_engine_built_the_forest(random):
    call, tokens, listing = acyclic_case(random)
    trees = list(listing)
    assert sorted(map(flat, trees)) == sorted(map(flat, chart_trees(call.grammar, tokens)))
    assert (listing.count(), bool(listing)) == (len(trees), bool(trees))
    assert list(Listing(call.stepwise(None)[0], Order(), Budget)) == trees
    assert list(pickle.loads(pickle.dumps(listing))) == trees
    for k in random.choices(range(-len(trees), len(trees)), k=3) if trees else ():
        assert Listing(listing.forest, Order(), Budget).tree(k) == trees[k]
    with pytest.raises(IndexError):
        listing.tree(len(trees))


def test_the_base_order_goes_by_rule_and_then_by_where_the_last_child_begins():
    grammar = CFG.fromstring("S -> 'x' 'x' 'x' | N N \n N -> 'x' | 'x' 'x'")
    listing = Listing(start(grammar, "xxx").build_forest(), Order(), Budget)
    assert list(map(flat, listing)) == ["(S x x x)", "(S (N x) (N x x))", "(S (N x x) (N x))"]


@pytest.mark.parametrize("use", [list, Listing.count, lambda listing: listing.tree(0)])
def test_the_base_order_refuses_a_cycle(use):
    listing = Listing(start(CYCLIC, "x").build_forest(), Order(), Budget)
    assert listing
    with pytest.raises(ValueError, match="cycle"):
        use(listing)


@given(randoms)
def test_a_subclass_decides_the_order(random):
    *_, listing = acyclic_case(random)
    assert list(Listing(listing.forest, Backwards(), Budget)) == list(listing)[::-1]


def test_a_subclass_orders_a_huge_forest_without_listing_it():
    forest = start(FISH, "x" * 20).build_forest()
    forwards, backwards = (Listing(forest, order, Budget) for order in (Order(), Backwards()))
    for k in (0, 10**3, 10**9):
        assert backwards.tree(k) == forwards.tree(-1 - k)


def test_a_subclass_that_drops_trees_decides_the_count_even_on_a_cycle():
    call = start(CYCLIC, "x")
    order = OnlyTheBest(weights_for(call, [0.5, 1, 2, 1, 1]))
    listing = Listing(call.build_forest(), order, Budget)
    assert (listing.count(), list(map(flat, listing))) == (1, ["(S (B x))"])
