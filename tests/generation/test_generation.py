"""What holds for both `sentences` and `sample`."""

import nltk
import pytest
from hypothesis import given
from nltk import CFG
from nltk.grammar import FeatureGrammar

from nltk_cad import FeatureCADParser, sample, sentences
from support.generating import COUNTING, fewer, first
from support.languages import strings
from support.needs import data
from support.oracle import unless_nltk_refuses_a_value
from support.random_cases import random_feature_case, random_semantic_case, randoms, words_of


def test_long_sentences_and_gaps_between_lengths():
    rules = [f"A{k} -> A{k + 1} A{k + 1}" for k in range(8)]
    grammar = CFG.fromstring(["S -> 'b' | A0", *rules, "A8 -> 'a'"])
    assert list(sentences(grammar)) == [["b"], ["a"] * 256]
    chain = CFG.fromstring("S -> 'a' S | 'b' | 'c'")
    assert list(sentences(chain, length=1500)) == [["a"] * 1499 + [end] for end in "bc"]
    assert len(next(sample(chain, length=1500))) == 2
    assert list(sentences(grammar, length=10**12)) == []


@pytest.mark.parametrize("generate", [sentences, sample])
def test_arguments_are_checked_at_once(generate):
    grammar = CFG.fromstring("S -> NP NP \n NP -> 'a'")
    with pytest.raises(ValueError, match="Did you mean 'NP'"):
        generate(grammar, start="Np")
    with pytest.raises(ValueError, match="length must be 0 or more"):
        generate(grammar, length=-1)
    with pytest.raises(TypeError, match="length must be a whole number"):
        generate(grammar, length=1.5)
    with pytest.raises(TypeError, match="Expected an NLTK grammar"):
        generate("S -> 'a'")
    assert list(next(generate(grammar, start="NP"))) == ["a"]


@pytest.mark.parametrize("generate", [sentences, sample])
def test_the_limits_hold(generate):
    grammar = CFG.fromstring("N -> N N | 'x'")
    with pytest.raises(TimeoutError):
        next(generate(grammar, length=10**6, max_time=0.05))
    with pytest.raises(MemoryError):
        next(generate(grammar, length=1000, max_memory=200_000, max_time=None))
    assert (
        len(
            first(
                generate(
                    CFG.fromstring("S -> W W W W \n W -> 'a' | 'b' | 'c' | 'd'"), max_memory=50_000
                ),
                256,
            )
        )
        == 256
    )


@fewer
@given(randoms)
def test_feature_grammars_give_what_parses(random):
    grammar, _ = random.choice([random_feature_case, random_semantic_case])(random)
    limits = {"max_time": None, "max_memory": 1_000_000}
    parser = FeatureCADParser(grammar, **limits)
    with unless_nltk_refuses_a_value():
        wanted = {s for s in strings(words_of(grammar), 3) if parser.recognize(s)}
        found = [tuple(s) for k in range(4) for s in sentences(grammar, length=k, **limits)]
        length = random.choice([len(each) for each in sorted(wanted)] or [None])
        drawn = first(sample(grammar, length=length, seed=0, **limits), 3) if wanted else []
    assert sorted(found) == sorted(wanted)
    assert {tuple(tree.leaves()) for tree in drawn} <= {s for s in wanted if len(s) == length}


def test_features_can_count_and_can_make_a_language_finite():
    grammar = FeatureGrammar.fromstring(COUNTING)
    assert list(map("".join, first(sentences(grammar), 3))) == ["abc", "aabbcc", "aaabbbccc"]
    assert "".join(next(sample(grammar, length=30)).leaves()) == "a" * 10 + "b" * 10 + "c" * 10
    with pytest.raises(ValueError, match="no sentence of 4 words"):
        sample(grammar, length=4)
    finite = FeatureGrammar.fromstring("X[l=1] -> X[l=0] X[l=0] \n X[l=0] -> 'x'")
    assert list(sentences(finite)) == [["x", "x"]]


@pytest.mark.parametrize("name", ["feat0", "feat1", "german", "simple-sem", "sql0", "storage"])
def test_the_books_grammars_give_nltks_trees(name):
    data(path := f"grammars/book_grammars/{name}.fcfg")
    grammar = nltk.data.load(path)
    theirs = nltk.FeatureChartParser(grammar)
    assert all(theirs.parse_one(words) for words in first(sentences(grammar), 10))
    for tree in first(sample(grammar, seed=0, length=4 if name != "sql0" else 6), 5):
        assert tree.label() in [each.label() for each in theirs.parse(tree.leaves())]


@pytest.mark.parametrize(
    "rules",
    [
        "S[G=1] -> S[G=[H=?x]] 'a' \n S[G=2] -> 'b'",
        "S -> 'b' \n A[F=[H=?x]] -> A[F=?x] \n A[F=1] -> 'a' \n B -> A[F=1]",
    ],
)
def test_rules_that_no_sentence_uses_do_no_harm(rules):
    grammar = FeatureGrammar.fromstring(f"% start S \n {rules}")
    assert list(sentences(grammar)) == [next(sample(grammar)).leaves()] == [["b"]]
