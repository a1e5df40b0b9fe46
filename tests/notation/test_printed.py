"""What ``print(grammar)`` writes can be read back."""

import nltk
from hypothesis import given
from nltk import CFG, Nonterminal, Tree

from nltk_cad import load_parser
from support.files import saved
from support.random_cases import random_feature_grammar, randoms


def test_a_printed_treebank_grammar_is_read_back(tmp_path):
    tree = Tree.fromstring(
        "(TOP (S (VP (NP (PRP$ my) (JJ 1\\/2) (NN cafe\u0301)"
        " ('' '') (, ,) (# #) (POS 's)) (`` \"'))))"
    )
    tree.collapse_unary()
    tree.chomsky_normal_form()
    rules = [*tree.productions(), nltk.Production(Nonterminal("JJ"), ["two words", "|", "[1]"])]
    rules.append(nltk.Production(Nonterminal("JJ"), []))
    for grammar in (
        CFG(Nonterminal("TOP"), rules[::-1]),
        nltk.induce_pcfg(Nonterminal("TOP"), rules),
    ):
        for encoding in "utf-8", "utf-16":
            (tmp_path / "g.txt").write_text(f"{grammar}\n", encoding)
            parser = load_parser(tmp_path / "g.txt")
            assert str(parser.grammar()) == str(grammar)
            assert [r.rhs() for r in parser.grammar().productions()] == [
                r.rhs() for r in grammar.productions()
            ]
            assert Tree.convert(parser.parse_one(tree.leaves())) == tree


@given(random=randoms)
def test_a_printed_feature_grammar_is_read_back(random, tmp_path):
    grammar = random_feature_grammar(random)
    assert str(load_parser(saved(tmp_path, str(grammar), "g.txt")).grammar()) == str(grammar)
