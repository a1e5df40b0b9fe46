"""The inside and Viterbi semirings with arbitrary weights, against brute force."""

from math import inf

import pytest
from hypothesis import given
from nltk import CFG

from nltk_cad.forest.semirings import InsideSemiring, ViterbiSemiring
from support.random_cases import randoms
from support.weighted import WeightedCase, close, folded, start, weights_for


@pytest.mark.parametrize(("kind", "combine"), [(InsideSemiring, sum), (ViterbiSemiring, max)])
@given(random=randoms)
def test_every_node_has_the_sum_or_the_best_of_its_subtrees(kind, combine, random):
    case = WeightedCase(random)
    expected = {
        node: combine(case.weight(steps, combine) for steps in subtrees)
        for node, subtrees in case.subtrees().items()
    }
    assert case.by_node(case.folded(kind).log_weight) == close(expected)


def root_weight(kind, by_production):
    call = start(CFG.fromstring("S -> A | 'x' \n A -> S"), "x")
    forest = call.build_forest()
    semiring = folded(kind, forest, weights_for(call, by_production), call.budget)
    return 2 ** semiring.log_weight[forest.roots[0]]


def test_a_cycle_that_weighs_more_than_one_has_no_best_tree_and_no_finite_sum():
    with pytest.raises(ValueError, match="cycle"):
        root_weight(ViterbiSemiring, [4, 3, 0.26])
    assert root_weight(InsideSemiring, [4, 3, 0.26]) == inf


def test_a_rule_on_a_cycle_may_weigh_more_than_one_if_the_cycle_does_not():
    assert root_weight(ViterbiSemiring, [4, 3, 0.25]) == close(3)
    assert root_weight(ViterbiSemiring, [4, 3, 0.125]) == close(3)
    assert root_weight(InsideSemiring, [4, 3, 0.125]) == close(6)
