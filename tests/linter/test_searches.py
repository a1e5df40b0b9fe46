"""The hints that take a search."""

import pytest
from nltk import CFG, PCFG, Nonterminal, Production

from nltk_cad import lint
from nltk_cad.linter import CHECKS, run_checks


def test_the_ambiguous_sentence_is_a_shortest():
    (hint,) = lint(PCFG.fromstring("N -> N N [0.5] | 'x' [0.5]"), hints=True)
    assert hint.message == "'x x x' is ambiguous: it has 2 trees."


@pytest.mark.parametrize(
    "word", ["x", "it's", '"', "' is ambiguous", "w" * 150], ids=lambda word: word[:14]
)
def test_the_hint_carries_its_whole_sentence(word, monkeypatch):
    monkeypatch.setattr("nltk_cad.linter.searches._MAX_SECONDS", 600)  # for a busy machine
    n = Nonterminal("N")
    grammar = CFG(n, [Production(n, [n, n]), Production(n, [word])])
    (found,) = run_checks(grammar, [check for check in CHECKS if check.code == "ambiguous"])
    assert (found.is_hint, found.sentence) == (True, f"{word} {word} {word}")
    assert (found.sentence in found.finding.message) == (len(found.sentence) <= 300)


def test_other_findings_carry_no_sentence():
    found = list(run_checks(CFG.fromstring("S -> 'a' | B |"), CHECKS))
    assert {each.finding.code: each.sentence for each in found} == {
        "undefined": None,
        "stray-bar": None,
    }
