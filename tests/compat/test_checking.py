"""The comparison behind ``run --check`` notices a wrong answer."""

import pytest
from nltk import CFG, PCFG

from nltk_cad import compat
from nltk_cad.compat import delegates
from nltk_cad.compat.checking import Checker


def report_with_a_wrong_grammar(parser, other, delegate, tokens, monkeypatch):
    """Check `parser`, while our side of the comparison answers as the `other` parser does."""
    checker, answer = Checker(), delegate.our_answer
    monkeypatch.setattr(
        delegate, "our_answer", lambda _, __, words: answer(delegate.of(other), other, words)
    )
    monkeypatch.setattr(delegates, "WATCHERS", [checker])
    list(parser.parse(tokens))
    return "\n".join(checker.report())


@pytest.mark.parametrize(
    ("wrong", "expected"),
    [
        ("S -> 'x' | A \n A -> 'x'", "no differences"),
        ("S -> 'x' | B \n B -> 'x'", "the trees differ from number 2 on"),
        ("S -> 'x'", "the trees differ from number 2 on"),
        ("S -> 'x' | A \n A -> 'x' \n B -> 'x'", "the trees are the same, but the edges differ"),
    ],
)
def test_other_trees_and_other_edges_are_reported(wrong, expected, monkeypatch):
    right = "S -> 'x' | A \n A -> 'x'"
    parsers = [compat.ChartParser(CFG.fromstring(text)) for text in (right, wrong)]
    assert expected in report_with_a_wrong_grammar(
        *parsers, delegates.ChartDelegate, "x", monkeypatch
    )


def test_another_probability_is_reported(monkeypatch):
    texts = "S -> 'x' [0.5] | 'y' [0.5]", "S -> 'x' [0.5000001] | 'y' [0.4999999]"
    parsers = [compat.ViterbiParser(PCFG.fromstring(text)) for text in texts]
    report = report_with_a_wrong_grammar(*parsers, delegates.ViterbiDelegate, "x", monkeypatch)
    assert "the trees differ from number 1 on" in report
