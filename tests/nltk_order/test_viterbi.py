"""The most probable tree, and `ViterbiParser`'s choice among trees that tie."""

import nltk
from hypothesis import given
from nltk import PCFG, Nonterminal

from nltk_cad import ViterbiCADParser, compat
from support import namesakes
from support.namesakes import exactly
from support.random_cases import randoms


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
