"""Trees that carry arbitrary weights, against brute force."""

from hypothesis import given

from nltk_cad.forest.derivations import AllDerivations, Derivations
from nltk_cad.forest.weighted_trees import WeightedTreeBuilder
from support.random_cases import randoms
from support.weighted import WeightedCase


@given(randoms)
def test_every_subtree_has_the_product_of_its_weights(random):
    case = WeightedCase(random)
    derivations = Derivations(case.forest, case.budget)
    rows = AllDerivations(derivations, case.walk).rows(case.root)
    trees = WeightedTreeBuilder(derivations, case.weights).trees([rows])
    assert len(trees) == len(case.parses)
    case.assert_are_parses(trees)
