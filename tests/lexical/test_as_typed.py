"""Sentences as people type them."""

import sys

import pytest
from hypothesis import given
from nltk import CFG, PCFG, Nonterminal, Production

from nltk_cad import CADParser, Lexicon, ViterbiCADParser
from support.oracle import chart_trees
from support.random_cases import random_case, randoms

TYPED = Lexicon(as_typed=True)


def readings(words, typed):
    s = Nonterminal("S")
    rules = [Production(s, []), *(Production(s, [s, word]) for word in words.split())]
    parser = CADParser(CFG(s, rules), lexicon=TYPED)
    return sorted(" ".join(tree.leaves()) for tree in parser.parse(typed.split()))


@pytest.mark.parametrize(
    ("words", "typed", "wanted"),
    [
        ("the Mary", "The MARY.", ["the Mary"]),
        ("the The", "THE The", ["The The", "the The"]),
        ("a . ,", "A, a.", ["a , a ."]),
        ("a", '- "a" , (a) ... !', ["a a"]),
        ("Mary 's", "Mary\u2019s", ["Mary 's"]),
        ("is n't isn't", "Isn\u2019t?", ["is n't", "isn't"]),
        ("l' été", "L'ÉTÉ", ["l' été"]),
        ("Mr. Mr .", "mr.", ["Mr .", "Mr."]),
        ("1 2 + ( )", "(1+2)", ["( 1 + 2 )"]),
        ("नमस्ते", "नमस्ते।", ["नमस्ते"]),
    ],
)
def test_the_grammars_words_decide(words, typed, wanted):
    assert readings(words, typed) == wanted


@pytest.mark.parametrize("typed", ["1.2", "-1", "1*2", "1+2", "a's", "as", "b."])
def test_nothing_that_has_a_meaning_is_dropped(typed):
    with pytest.raises(ValueError, match="does not cover"):
        readings("1 2 a s", typed)


@given(randoms)
def test_typing_changes_no_tree(random):
    grammar, tokens = random_case(random)
    typed = []
    for token in tokens:
        typed += [random.choice(["", '"']) + random.choice([token, token.upper()])]
        typed[-1] += random.choice(["", "", ",", "?!"])
        typed += random.choice([[], [], ["-"]])
    parser = CADParser(grammar, lexicon=TYPED)
    assert chart_trees(grammar, tokens) == parser.parse_all(["...", *typed])
    if parser.recognize(tokens):
        reader = parser.reader()
        for token in ["...", *typed]:
            reader.read(token)
        assert reader.is_sentence


def test_with_the_rest_of_a_lexicon():
    grammar = CFG.fromstring("S -> Num N 'de' 'el' 'New York'")
    splits, patterns = {"del": ["de", "el"]}, {r"\d+": "Num"}
    parser = CADParser(grammar, lexicon=Lexicon("N", patterns, splits, True, as_typed=True))
    tree = parser.parse_one(["(12)", "wugs,", "Del", "new", "York."])
    assert tree.leaves() == ["12", "wugs", "de", "el", "New York"]


def test_a_diagnosis_points_into_what_was_typed():
    parser = CADParser(CFG.fromstring("S -> 'the' 'dog' 'ran'"), lexicon=TYPED)
    found = parser.explain(['"', "The", ",", "dgo,", "ran."])
    assert (found.position, found.unknown) == (3, {"dgo": ["dog"]})
    assert str(found).endswith("\n  the [dgo -> dog] ran")
    assert parser.next_tokens(["The", ","]) == {"dog"}


def test_a_dropped_mark_is_no_surprise():
    reader = ViterbiCADParser(PCFG.fromstring("S -> 'a' [0.5] | 'b' [0.5]"), lexicon=TYPED).reader()
    assert [reader.read(token) or reader.logprob for token in "(A)"] == [0, -1, -1]
    reader.undo(2)
    assert reader.expected == {"a", "b"}


@pytest.mark.skipif(sys.version_info < (3, 11), reason="errors have notes from Python 3.11")
@pytest.mark.parametrize(("token", "helps"), [("Dog.", True), ("cat.", False)])
def test_the_error_points_to_it_when_it_would_help(token, helps):
    with pytest.raises(ValueError, match="does not cover") as caught:
        CADParser(CFG.fromstring("S -> 'dog'")).parse([token])
    assert ("as_typed=True" in str(getattr(caught.value, "__notes__", ""))) == helps
