"""`repairs`, against brute force, and the repairs in a printed diagnosis."""

from itertools import islice, pairwise

import pytest
from hypothesis import given, settings
from nltk import CFG, PCFG
from nltk.grammar import FeatureGrammar

from nltk_cad import CADParser, FeatureCADParser, Lattice, Lexicon, ViterbiCADParser
from nltk_cad.diagnosis import suggestions
from support.languages import distance, language, strings
from support.oracle import unless_nltk_refuses_a_value
from support.random_cases import random_feature_case, random_grammar, random_pcfg, randoms, words_of

ENGLISH = CFG.fromstring("""
    S -> NP V NP
    NP -> Det N | 'we' | 'they'
    Det -> 'the' | 'a'
    N -> 'heron' | 'boat'
    V -> 'saw'
""")
AGREEING = FeatureGrammar.fromstring("""
    S -> NP[n=?n] V[n=?n]
    NP[n=sg] -> 'Kim'
    NP[n=pl] -> 'dogs'
    V[n=sg] -> 'sleeps' | 'barks'
    V[n=pl] -> 'bark'
""")


def assert_nearest_first(found, tokens, wanted, most):
    found = list(map(tuple, found))
    assert sorted(found) == sorted(s for s in wanted if distance(tokens, s) <= most)
    assert found == sorted(found, key=lambda s: distance(tokens, s))


@given(randoms)
def test_all_that_are_near_enough_come_once_and_nearest_first(random):
    grammar, most = random_grammar(random), random.randint(0, 3)
    tokens = random.choices([*words_of(grammar), "?"], k=random.randint(0, 5 - most))
    wanted = language(grammar, len(tokens) + most)
    assert_nearest_first(CADParser(grammar).repairs(tokens, most), tokens, wanted, most)


@given(randoms)
def test_the_more_probable_come_first(random):
    grammar = random_pcfg(random)
    tokens = random.choices([*words_of(grammar), "?"], k=random.randint(0, 3))
    parser = ViterbiCADParser(grammar)
    found = list(parser.repairs(tokens))
    assert_nearest_first(found, tokens, language(grammar, len(tokens) + 2), 2)
    for before, after in pairwise(found):
        if distance(tokens, before) == distance(tokens, after):
            assert parser.logprob(before) >= parser.logprob(after) - 1e-6


@settings(max_examples=settings().max_examples // 4)
@given(randoms)
def test_features_must_agree(random):
    grammar, tokens = random_feature_case(random)
    parser, tokens = FeatureCADParser(grammar, max_time=None, max_memory=1_000_000), tokens[:2]
    with unless_nltk_refuses_a_value():
        wanted = {s for s in strings(words_of(grammar), len(tokens) + 1) if parser.recognize(s)}
    assert_nearest_first(parser.repairs(tokens, 1), tokens, wanted, 1)


def test_a_hole_deep_in_right_recursion():
    parser = CADParser(CFG.fromstring("S -> L 'a' 'a' \n L -> 'a' L | 'b' L | 'a'"))
    tokens = ["a"] * 200 + ["?"] + ["a"] * 200
    assert ["".join(each[200:-200]) for each in parser.repairs(tokens, 1)] == ["", "a", "b"]


@pytest.mark.parametrize("typed", ["boat", "Boat", "baot", "bot", "boatt", "boaats", "goat"])
def test_a_likely_misspelling_comes_before_the_more_probable(typed):
    grammar = PCFG.fromstring("S -> 'a' N [1] \n N -> 'heron' [0.9] | 'boat' [0.1]")
    assert list(ViterbiCADParser(grammar).repairs(["a", typed], 1)) == [
        ["a", "boat"],
        ["a", "heron"],
    ]


def test_a_known_word_may_be_a_misspelling():
    repairs = FeatureCADParser(AGREEING).repairs(["Kim", "bark"], 1)
    assert list(repairs) == [["Kim", "barks"], ["Kim", "sleeps"], ["dogs", "bark"]]


def test_a_lexicon_applies():
    grammar = CFG.fromstring("S -> 'New York' 'is' 'not' Num 'km'")
    lexicon = Lexicon(patterns={r"\d+": "Num"}, splits={"isn't": ["is", "not"]}, multiwords=True)
    repairs = CADParser(grammar, lexicon=lexicon).repairs(["New", "York", "isn't", "12"], 1)
    assert list(repairs) == [["New", "York", "isn't", "12", "km"]]


def test_misuse_and_limits():
    parser = CADParser(ENGLISH, max_time=0.2)
    with pytest.raises(ValueError, match="max_edits must be 0 or more"):
        parser.repairs(["we"], -1)
    with pytest.raises(TypeError, match="not a Lattice"):
        parser.repairs(Lattice.from_tagged([("we", "NP")]))
    with pytest.raises(TimeoutError):
        list(parser.repairs(["we"] * 100, 90))
    endless = CADParser(CFG.fromstring("S -> 'a' S | 'b' S |"), max_memory=200_000)
    with pytest.raises(MemoryError):
        list(islice(endless.repairs([], 30), 10_000))


@pytest.mark.parametrize(
    ("typed", "shown"),
    [
        ("we saw heron", ["we saw [+ a Det] heron", "we saw [heron -> an NP]"]),
        ("we saw teh heron", ["we saw [teh -> the] heron"]),
        ("we saw saw they", ["we saw [- saw] they"]),
        (
            "the boat heron",
            ["the boat [+ saw] [+ a Det] heron", "the boat [+ saw] [heron -> an NP]"],
        ),
        ("saw saw saw saw saw saw saw", []),
    ],
)
def test_a_diagnosis_shows_them(typed, shown):
    text = str(CADParser(ENGLISH).explain(typed.split()))
    lines = [line.strip() for line in text.partition("Nearest sentence")[2].splitlines()[1:]]
    assert lines == shown


def test_a_diagnosis_names_no_category_whose_words_differ_in_their_features():
    assert str(FeatureCADParser(AGREEING).explain(["Kim"])).endswith(
        "Nearest sentences:\n  Kim [+ sleeps]\n  Kim [+ barks]"
    )


def test_a_long_input_is_cut_short():
    text = str(CADParser(CFG.fromstring("S -> 'a' S | 'a'")).explain("a" * 30 + "?" + "a" * 30))
    assert "\n  ... a a a a a a [- ?] a a a a a a ...\n" in text


def test_a_diagnosis_does_without_those_that_take_too_much_work(monkeypatch):
    monkeypatch.setattr(suggestions, "_MAX_WORK", 0)
    assert str(CADParser(ENGLISH).explain(["we", "saw"])).endswith("Pieces: [NP we] [V saw]")
