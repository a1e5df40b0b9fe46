"""The hints that take a search."""

from nltk import PCFG

from nltk_cad import lint


def test_the_ambiguous_sentence_is_a_shortest():
    (hint,) = lint(PCFG.fromstring("N -> N N [0.5] | 'x' [0.5]"), hints=True)
    assert hint.message == "'x x x' is ambiguous: it has 2 trees."
