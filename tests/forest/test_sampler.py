"""The sampler's distribution with arbitrary weights."""

from collections import Counter
from random import Random

from hypothesis import assume, given
from nltk import CFG, Tree

from nltk_cad.forest.sampler import Sampler
from nltk_cad.forest.semirings import InsideSemiring
from nltk_cad.forest.trees import TreeBuilder
from support.generating import assert_drawn_by, fewer
from support.oracle import flat
from support.random_cases import randoms
from support.weighted import WeightedCase, folded, start, weights_for


def draws(total, random, count):
    sampler, (root,) = Sampler(total, random.random), total.forest.roots
    for _ in range(count):
        drawn = sampler.draw(root, total.budget)
        yield flat(*TreeBuilder(drawn, Tree).trees([(drawn.count - 1, drawn.count)]))


@fewer
@given(randoms)
def test_trees_are_drawn_in_proportion_to_their_weights(random):
    case, weights = WeightedCase(random), Counter()
    for parse in case.parses:
        weights[flat(parse.tree)] += case.weight(parse.steps, sum)
    assume(weights.total() > 0)
    assert_drawn_by(list(draws(case.folded(InsideSemiring), random, 300)), weights)


def test_the_copies_of_a_rule_add_up_and_a_weight_of_zero_is_never_drawn():
    grammar = CFG.fromstring("S -> A | B | C | A \n A -> 'x' \n B -> 'x' \n C -> 'x'")
    call = start(grammar, "x")
    weights = weights_for(call, [3, 1, 0, 3, 1, 2, 9])
    total = folded(InsideSemiring, call.build_forest(), weights, call.budget)
    assert_drawn_by(list(draws(total, Random(0), 2000)), {"(S (A x))": 6, "(S (B x))": 2})
