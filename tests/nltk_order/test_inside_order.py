"""`RankedTrees` with arbitrary weights, against brute force."""

from hypothesis import given

from nltk_cad.forest.semirings import ViterbiSemiring
from nltk_cad.nltk_order.inside_order import RankedTrees
from support.random_cases import randoms
from support.weighted import WeightedCase, close


@given(randoms)
def test_every_parse_comes_once_and_the_weight_never_rises(random):
    case = WeightedCase(random)
    count, ranked = RankedTrees(case.walk, case.folded(ViterbiSemiring)).with_count()
    trees = list(ranked)
    weights = [tree.prob() for tree in trees]
    assert count == len(case.parses)
    assert weights == sorted(weights, reverse=True) == close(case.ranked_weights())
    case.assert_are_parses(trees)
