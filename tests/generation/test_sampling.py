"""`sample`, against brute force."""

from math import prod

import nltk
import pytest
from hypothesis import assume, given
from nltk import CFG, PCFG
from nltk.grammar import FeatureGrammar

from nltk_cad import CADParser, sample
from nltk_cad.generation import sampling
from support.generating import COUNTING, assert_drawn_by, fewer, first
from support.languages import chances, language
from support.needs import large_text
from support.oracle import flat
from support.random_cases import random_grammar, random_pcfg, randoms


@fewer
@given(randoms)
def test_a_cfgs_trees_are_equally_likely(random):
    grammar, length = random_grammar(random), random.randint(0, 3)
    forests = [CADParser(grammar).forest(s) for s in language(grammar, 3) if len(s) == length]
    if not forests:
        with pytest.raises(ValueError, match=f"no sentence of {length} word"):
            sample(grammar, length=length)
        return
    drawn = first(sample(grammar, length=length, seed=random.random()), 400)
    if any(forest.is_cyclic for forest in forests):
        assert {rule for tree in drawn for rule in tree.productions()} <= {*grammar.productions()}
        assert {(tree.label(), len(tree.leaves())) for tree in drawn} == {("S", length)}
    else:
        assume(sum(forest.count() for forest in forests) < 2000)
        assert_drawn_by(list(map(flat, drawn)), {flat(t): 1 for each in forests for t in each})


@fewer
@given(randoms)
def test_a_pcfgs_sentences_follow_their_probabilities(random):
    grammar, length = random_pcfg(random), random.randint(0, 2)
    assume(cut := chances(grammar, 3, rounds=150))
    weights = {string: p for string, p in cut.items() if len(string) == length and p}
    if not weights:
        with pytest.raises(ValueError, match="no sentence"):
            sample(grammar, length=length)
        return
    drawn = first(sample(grammar, length=length, seed=random.random()), 400)
    assert_drawn_by([tuple(tree.leaves()) for tree in drawn], weights)
    by_rule = {(rule.lhs(), rule.rhs()): rule.prob() for rule in grammar.productions()}
    used = [by_rule[rule.lhs(), rule.rhs()] for rule in drawn[0].productions()]
    assert drawn[0].prob() == pytest.approx(prod(used))


def test_with_no_length_sentences_are_readable():
    def lengths(grammar):
        return [len(tree.leaves()) for tree in first(sample(grammar, seed=0), 1000)]

    assert_drawn_by(lengths(CFG.fromstring("N -> N N | 'x'")), dict.fromkeys(range(1, 16), 1))
    assert max(lengths(PCFG.fromstring("N -> N N [0.9] | 'x' [0.1]"))) <= 30
    halving = {length: 2**-length for length in range(31)}
    assert_drawn_by(lengths(PCFG.fromstring("S -> 'x' S [0.5] | [0.5]")), halving)
    assert set(lengths(CFG.fromstring("S -> " + "'x' " * 40))) == {40}
    assert set(lengths(CFG.fromstring("S -> S |"))) == {0}


@pytest.mark.parametrize(
    "grammar", [CFG.fromstring("N -> N N | 'a' | 'b'"), FeatureGrammar.fromstring(COUNTING)]
)
def test_a_seed_repeats(grammar):
    drawn = [first(sample(grammar, seed=seed), 20) for seed in (1, 1, 2)]
    assert drawn[0] == drawn[1] != drawn[2]


def test_a_part_of_a_grammar_grows_until_it_has_a_sentence(monkeypatch):
    monkeypatch.setattr(sampling, "_EFFORT", 1)
    tree = next(sample(FeatureGrammar.fromstring(COUNTING), length=9, seed=0))
    assert "".join(tree.leaves()) == "aaabbbccc"


@pytest.mark.large
def test_alvey_can_be_sampled():
    grammar = FeatureGrammar.fromstring(large_text("alvey.fcfg"))
    drawn = first(sample(grammar, length=5, seed=0, max_time=None), 4)
    assert len({tuple(tree.leaves()) for tree in drawn}) == 4
    assert nltk.FeatureChartParser(grammar).parse_one(drawn[0].leaves())
