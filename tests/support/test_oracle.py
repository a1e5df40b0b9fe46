"""The oracle sets aside the cases that NLTK fails on, and none that we fail on."""

from unittest import mock

import pytest
from nltk import CFG
from nltk.grammar import FeatureGrammar

from nltk_cad import CADParser, FeatureCADParser
from support import oracle
from support.oracle import unless_nltk_refuses_a_value


@pytest.fixture
def assume(monkeypatch):
    """Return a stand-in for Hypothesis's `assume`, by which a case is set aside."""
    monkeypatch.setattr(oracle, "assume", stand_in := mock.Mock())
    return stand_in


@pytest.mark.parametrize(
    ("error", "mistake"),
    [
        (ValueError, lambda grammar: CADParser(grammar, engine="none")),
        (TypeError, FeatureCADParser),
    ],
)
def test_an_error_in_our_own_code_is_passed_on(error, mistake, assume):
    with pytest.raises(error), unless_nltk_refuses_a_value():
        mistake(CFG.fromstring("S -> 'a'"))
    assume.assert_not_called()


def test_a_value_that_nltk_refuses_sets_the_case_aside(assume):
    grammar = FeatureGrammar.fromstring("S[s=<run(?a)>] -> A[s=?a] \n A[s=3] -> 'a'")
    with unless_nltk_refuses_a_value():
        FeatureCADParser(grammar).parse_all("a")
    assume.assert_called_once_with(False)
