"""A diagnosis names the features that clash."""

import pytest
from nltk.grammar import FeatureGrammar

from nltk_cad import FeatureCADParser, load_parser
from support.files import read
from support.grammars import AGREEMENT
from support.needs import data


@pytest.mark.parametrize(
    ("sentence", "phrases"),
    [
        ("this dogs bark", ["NP[AGR=?a] -> Det", "'this dogs'", "AGR.NUM: sg against pl"]),
        ("the dog bark", ["S[] -> NP", "'the dog bark', at 'bark'", "AGR.NUM: sg against pl"]),
        ("the bark", ["stuck at word 2", "Expected N"]),
    ],
)
def test_explain(sentence, phrases):
    found = FeatureCADParser(AGREEMENT).explain(sentence.split())
    assert not found.parsed
    assert [phrase for phrase in phrases if phrase not in str(found)] == []


def test_a_clash_with_the_start_symbol():
    grammar = FeatureGrammar.fromstring("% start S[f=a]\nS[f=b] -> 'x'")
    assert "start symbol S[f='a']\nover 'x':\n  as S[f='b']\n    f: a against b" in str(
        FeatureCADParser(grammar).explain("x")
    )


def test_a_rule_that_needs_gaps_is_not_blamed():
    data("grammars/book_grammars/feat1.fcfg")
    parser = load_parser("grammars/book_grammars/feat1.fcfg")
    assert "SUBCAT: " in str(parser.explain(["you", "sing", "cats"]))
    assert "must be S.\nThis goes by the categories' types" in str(parser.explain(["cats"]))


def test_each_reading_has_its_clash():
    grammar = read(
        "S -> NP[NUM=?n] Adv V[NUM=?n, FORM=fin]\nNP[NUM=sg] -> 'Kim'\nAdv -> 'too'\n"
        "V[FORM=fin, NUM=pl] -> 'bark'\nV[FORM=base] -> 'bark'"
    )
    assert str(FeatureCADParser(grammar).explain(["Kim", "too", "bark"])).splitlines()[1:] == [
        "In the rule S[] -> NP[NUM=?n] Adv[] V[FORM='fin', NUM=?n] (line 1)",
        "over 'Kim too bark', at 'bark':",
        "  as V[FORM='fin', NUM='pl'] (line 4)",
        "    NUM: sg against pl; 'Kim' made it sg, but 'bark' has pl",
        "  as V[FORM='base'] (line 5)",
        "    FORM: fin against base; the rule wants fin, but 'bark' has base",
    ]
