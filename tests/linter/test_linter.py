"""`lint`'s hints: one for each slip, and none for what is meant."""

import pytest
from nltk.grammar import FeatureGrammar

from nltk_cad import lint
from support.files import read
from support.grammars import SOUND
from support.needs import data


@pytest.mark.parametrize(
    ("added", "code", "phrase"),
    [
        (
            "V[Num=pl] -> 'run' | 'go' | 'sit'",
            "feature-slip",
            "Num is used only once. Did you mean NUM?",
        ),
        ("V[PERS=3] -> 'runs'", "feature-slip", "Did you mean PER?"),
        ("V[NUM=plur] -> 'run'", "value-slip", "Did you mean NUM=pl?"),
        ("V[NUM=sf] -> 'runs'", "value-slip", "Did you mean NUM=sg?"),
        ("S -> NP[NUM=?n] 'do' VP[NUM=?n]\nVP -> V", "never-given", "any VP agrees in NUM"),
        ("V[NUM=sing] -> 'runs'", "value-slip", "Did you mean NUM=sg?"),
        ("NP[NUM=n] -> 'the' 'sheep'", "value-slip", "Did you mean NUM=?n?"),
        ("V[PER='3'] -> 'runs'", "value-slip", "PER='3' is used only once. Did you mean PER=3?"),
        ("NP[NUM=?n] -> 'old' NP[NUM=?m]", "lone-variable", "?m and ?n in"),
        ("S -> 'oh' NP[PER=1]", "unsatisfiable", "No words have features that fit"),
        ("S -> A[F=?f] B[F=?f]\nA[F=1] -> 'a'\nB[F=2] -> 'b'", "unsatisfiable", "A[F=?f]"),
        ("V[NUM=sg] -> 'runs' |", "stray-bar", "The last | lets V[NUM='sg'] be empty"),
        ("NP[NUM=pl] -> NP 'and' NP", "ambiguous", "is ambiguous: it has 2 trees"),
    ],
)
def test_one_slip_is_one_hint(added, code, phrase):
    grammar = FeatureGrammar.fromstring(SOUND + added)
    assert lint(grammar) == []
    (hint,) = lint(grammar, hints=True)
    assert (hint.code, phrase in hint.message) == (code, True)


@pytest.mark.parametrize("added", ["", "V[NUM=du] -> 'run'", "V[NUM=?n] -> 'ran'", "V[NUM=sg] ->"])
def test_what_is_meant_gets_no_hint(added):
    assert lint(FeatureGrammar.fromstring(SOUND + added), hints=True) == []


@pytest.mark.parametrize(
    ("name", "codes"),
    [("feat0", []), ("german", []), ("simple-sem", ["feature-slip"]), ("drt", ["ambiguous"])],
)
@pytest.mark.large
def test_the_books_grammars(name, codes):
    with data(f"grammars/book_grammars/{name}.fcfg").open() as file:
        grammar = read(file.read().decode())
    assert [f.code for f in lint(grammar, hints=True)[len(lint(grammar)) :]] == codes
