"""The lines of a test suite, as linguists write them."""

import pytest

from nltk_cad.cli.suites import cases
from nltk_cad.notation.decoding import Line


@pytest.mark.parametrize(
    ("text", "words", "expected", "tokens"),
    [
        ("*a b", "", False, "a b"),
        ("* a", "*", True, "* a"),
        ("*pro* a", "*pro*", True, "*pro* a"),
        ("TRUE: a", "", True, "a"),
        ("FALSE\t*a", "", False, "a"),
        ("2\ta b", "", 2, "a b"),
        ("2\t2 + 2", "2 +", 2, "2 + 2"),
        ("2\t+\t2", "2 +", True, "2 + 2"),
        ("(1) a", "", True, "a"),
        ("(12b) *a  # why", "", False, "a"),
        ("(3) a. 2 : b % c", "", 2, "b % c"),
        ("*(1) a", "", False, "a"),
        ("b. *a", "a b", False, "a"),
        ("3. a", "", True, "a"),
        ("(iv) a.", "", True, "a."),
        ("(1) + 1", "( ) 1", True, "(1) + 1"),
        ("a # b", "#", True, "a # b"),
    ],
)
def test_a_line_of_a_suite(text, words, expected, tokens):
    (case,) = cases([Line("s", 1, text)], words.split(), str.split)
    assert (repr(case.expected), case.tokens) == (repr(expected), tokens.split())
