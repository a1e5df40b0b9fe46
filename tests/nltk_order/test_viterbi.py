"""The most probable tree, and `ViterbiParser`'s choice among trees that tie."""

import nltk
import pytest
from hypothesis import assume, given
from nltk import CFG, PCFG, Nonterminal, ProbabilisticProduction

from nltk_cad import ViterbiCADParser, compat
from nltk_cad.base.graphs import Walk
from nltk_cad.nltk_order.viterbi import MostProbable
from support import namesakes
from support.namesakes import exactly
from support.oracle import viterbi_trees
from support.random_cases import random_ambiguous_case, randoms
from support.weighted import WeightedCase, close, start, weights_for, with_repeats


@given(randoms)
def test_viterbis_very_tree_where_trees_tie(random):
    namesakes.compare_viterbi(random)


def test_viterbi_gives_nltks_tree_when_probabilities_underflow():
    grammar = PCFG.fromstring("N -> N N [0.0001] | 'y' [0.9999]\n")
    rules = [nltk.ProbabilisticProduction(Nonterminal("N"), ["x"], prob=1e-90)]
    grammar = PCFG(grammar.start(), grammar.productions() + rules)
    expected = exactly(nltk.ViterbiParser(grammar).parse("xxyxxx"))
    assert exactly(compat.ViterbiParser(grammar).parse("xxyxxx")) == expected


def test_viterbi_tries_each_copy_of_a_rule_in_its_place():
    grammar = PCFG.fromstring("S -> S S [0.2] | 'a' S [0.2] | S S [0.6] | 'a' [0]")
    expected = exactly(nltk.ViterbiParser(grammar).parse("aa"))
    assert expected == [("(S (S a) (S a))", 0)]
    for kind in compat.ViterbiParser, ViterbiCADParser:
        assert exactly(kind(grammar).parse("aa")) == expected


def test_viterbi_gives_nltks_tree_when_the_ties_are_too_many_to_note():
    grammar = PCFG.fromstring("N -> N N [0.5] | 'x' [0.5]")  # so that the products are exact
    tree = namesakes.without_limit(compat.ViterbiParser, grammar).parse_one("x" * 80)
    assert all(len(part[0].leaves()) == 1 for part in tree.subtrees() if len(part) == 2)
    assert ViterbiCADParser(grammar).parse_one("x" * 80).prob() == tree.prob()


@given(randoms)
def test_with_any_weights_the_tree_is_a_heaviest_parse(random):
    case = WeightedCase(random)
    # Items that are in no parse are weighed too, and a heavy cycle among those is an error.
    count = case.forest.item_count
    assume(not Walk(case.forest, range(count), count, case.budget).cycles)
    tree = MostProbable(case.call, case.weights).tree()
    assert tree.prob() == close(case.ranked_weights()[0])
    case.assert_are_parses([tree])


@pytest.mark.parametrize(
    "values", [[1.0], [0.0, 0.5, 1.0, 1.0, 2.0, 2.0], [0.1, 0.3, 3.0, 7.0]], ids=str
)
@given(random=randoms)
def test_with_any_weights_a_tie_goes_as_in_nltk(values, random):
    """Few distinct weights make trees tie: exactly, or but for the rounding of their products."""
    grammar, tokens = random_ambiguous_case(random)
    grammar = with_repeats(random, grammar)
    by_production = random.choices(values, k=len(grammar.productions()))
    rules = [
        ProbabilisticProduction(rule.lhs(), rule.rhs(), prob=weight)
        for rule, weight in zip(grammar.productions(), by_production, strict=True)
    ]
    expected = viterbi_trees(CFG(grammar.start(), rules), tokens)  # a PCFG would check the sums
    call = start(grammar, tokens)
    found = MostProbable(call, weights_for(call, by_production))
    assert found.tree() == found.nltks_tree() == next(iter(expected), None)
