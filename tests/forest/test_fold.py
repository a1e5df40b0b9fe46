"""The fold's two drivers."""

import pytest
from hypothesis import given

from nltk_cad import ViterbiCADParser
from nltk_cad.forest.fold import fold
from nltk_cad.forest.semirings import InsideSemiring
from support.random_cases import random_pcfg, random_sentence, randoms


@given(randoms)
def test_folding_a_finished_forest_agrees_with_folding_it_as_it_is_built(random):
    grammar = random_pcfg(random)
    parser, tokens = ViterbiCADParser(grammar), random_sentence(random, grammar)
    call = parser._backend.start(tokens)
    forest = call.build_forest()
    total = InsideSemiring(forest, call.weights(), call.budget)
    fold(forest.walk(call.budget), total)
    expected = sum(2 ** total.log_weight[root] for root in forest.roots)
    assert 2 ** parser.logprob(tokens) == pytest.approx(expected, rel=1e-9)
