"""Outside weights with arbitrary weights, against brute force."""

from hypothesis import given

from nltk_cad.forest.outside import Outside
from nltk_cad.forest.semirings import InsideSemiring
from support.random_cases import randoms
from support.weighted import WeightedCase, close


@given(randoms)
def test_every_node_has_the_sum_of_its_contexts(random):
    case = WeightedCase(random)
    subtrees = case.subtrees()
    expected = dict.fromkeys(subtrees, 0.0)
    for _, steps, nodes in case.parses:
        for node, own in nodes:  # each context occurs once with each subtree of the node
            context = steps[: own.start] + steps[own.stop :]
            expected[node] += case.weight(context, sum) / len(subtrees[node])
    outside = Outside(case.walk, case.folded(InsideSemiring))
    assert case.by_node(outside.log_weight) == close(expected)
