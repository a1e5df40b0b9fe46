"""The k-best search with arbitrary weights, against brute force."""

from hypothesis import given

from nltk_cad.forest.derivations import Derivations
from nltk_cad.forest.k_best import KBest
from nltk_cad.forest.semirings import ViterbiSemiring
from nltk_cad.forest.weighted_trees import WeightedTreeBuilder
from support.random_cases import randoms
from support.weighted import WeightedCase, close


@given(randoms)
def test_every_parse_comes_once_and_the_heaviest_first(random):
    case = WeightedCase(random)
    search = KBest(Derivations(case.forest, case.budget), case.folded(ViterbiSemiring))
    costs, selections = zip(*search.selections(), strict=True)
    assert [2**-cost for cost in costs] == close(case.ranked_weights())
    rows = [search.rows(selection) for selection in selections]
    trees = WeightedTreeBuilder(search.derivations, case.weights).trees(rows)
    assert [tree.prob() for tree in trees] == close(case.ranked_weights())
    case.assert_are_parses(trees)
