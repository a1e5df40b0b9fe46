"""What `lint` is sure is wrong."""

import pytest
from nltk import CFG

from nltk_cad import lint
from support.needs import large_grammar


@pytest.mark.parametrize(
    ("rules", "code", "phrase"),
    [
        ("S -> 'a' | Noum\nS -> Noun\nNoun -> 'b'", "undefined", "Did you mean Noun?"),
        ("S -> 'a' | dog", "undefined", "in quotes: 'dog'"),
        ("S -> A B\nA -> 'a'\nB -> 'b'\nC -> 'c'", "unreachable", "uses C"),
        ("S -> 'a' | A\nA -> A 'a'", "unproductive", "make A: every rule leads to a recursion"),
        ("S -> A E | 'a'\nA -> S\nE ->", "cycle", "S -> A E and A -> S"),
        ("S -> 'a' | 'b' | 'a'", "repeated", "S -> 'a' is written 2 times"),
        ("S -> 'a' | ''", "empty-string", "nothing after the arrow"),
        ("S -> 'New York'", "space", "multiwords"),
    ],
)
def test_one_mistake_is_one_finding(rules, code, phrase):
    (finding,) = lint(CFG.fromstring(rules))
    assert finding.code == code
    assert phrase in finding.message


@pytest.mark.parametrize(
    "rules", ["NP -> 'a'\nS -> NP 'b'", "NP -> 'a'\nS -> NP VP\nVP -> 'b'", "%start T\nS -> 'a'"]
)
def test_a_poor_start_symbol(rules):
    finding = lint(CFG.fromstring(rules))[0]
    assert finding.code == "start"
    assert "If S is meant" in finding.message


def test_a_sound_grammar_is_clean():
    assert lint(CFG.fromstring("S -> S 'and' S | A 'b'\nA -> 'a' A |")) == []
    assert lint(large_grammar("atis")) == []


def test_commandtalk_is_readable():
    findings = lint(large_grammar("commandtalk"))
    assert 0 < len(findings) <= 25
    assert max(len(finding.message) for finding in findings) < 800


def test_what_is_no_grammar():
    with pytest.raises(TypeError, match="fromstring"):
        lint("S -> 'a'")


@pytest.mark.parametrize(
    ("rules", "phrase"),
    [
        ("S -> 'a' | \u03b5", "write nothing after the arrow"),
        ("S -> 'a' | 1", "put it in quotes: '1'"),
        ("S -> 'a' | S N' | N'", "write Nbar"),
    ],
)
def test_what_nltk_misreads_is_explained(rules, phrase):
    assert any(phrase in finding.message for finding in lint(CFG.fromstring(rules)))
