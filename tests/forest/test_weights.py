"""Weights are an argument: the tables and the forest hold none."""

from math import inf, log2

from nltk import CFG

from nltk_cad.forest.semirings import InsideSemiring
from nltk_cad.nltk_order.viterbi import MostProbable
from support.weighted import close, folded, start, weights_for


def test_the_copies_of_a_rule_give_their_best_and_their_sum():
    weights = weights_for(start(CFG.fromstring("S -> 'a' | 'b' | 'a'"), "a"), [2, 0, 6])
    assert weights.by_rule == [6, 0]
    assert (list(weights.log_max), list(weights.log_sum)) == ([log2(6), -inf], [3, -inf])


def test_with_units_leaves_the_original_as_it_was():
    weights = weights_for(start(CFG.fromstring("S -> 'a'"), "a"), [2])
    assert (weights.with_units([5]).by_unit, weights.by_unit) == ([5], ())


def test_one_plain_grammar_serves_with_different_weights_and_nothing_is_rebuilt():
    grammar = CFG.fromstring("S -> A | B \n A -> 'x' \n B -> 'x'")
    forest = start(grammar, "x").build_forest()

    def results(by_production):
        call = start(grammar, "x")
        weights = weights_for(call, by_production)
        best = MostProbable(call, weights).tree()
        total = folded(InsideSemiring, forest, weights, call.budget).log_weight[forest.roots[0]]
        return best[0].label(), best.prob(), 2**total

    first = start(grammar, "x")
    for _ in range(2):
        assert results([3, 1, 2, 2]) == ("A", 6, close(8))
        assert results([0, 1, 2, 0.5]) == ("B", 0.5, close(0.5))
    last = start(grammar, "x")
    assert last.tables is first.tables
    assert last.prefix_engine() is first.prefix_engine()
