"""`sentences` and `sample`, against brute force."""

from collections import Counter
from itertools import islice, takewhile
from math import prod, sqrt

import nltk
import pytest
from hypothesis import assume, given, settings
from nltk import CFG, PCFG
from nltk.grammar import FeatureGrammar

from nltk_cad import CADParser, FeatureCADParser, sample, sentences
from nltk_cad.generation import sampling
from support.languages import chances, closure, language, strings
from support.needs import data, large_text
from support.oracle import flat, unless_nltk_refuses_a_value
from support.random_cases import (
    random_feature_case,
    random_grammar,
    random_pcfg,
    random_semantic_case,
    randoms,
    words_of,
)

fewer = settings(max_examples=settings().max_examples // 4)
COUNTING = """
    S -> A[n=?n] B[n=?n] C[n=?n]
    A[n=[s=?n]] -> 'a' A[n=?n]
    B[n=[s=?n]] -> 'b' B[n=?n]
    C[n=[s=?n]] -> 'c' C[n=?n]
    A[n=z] -> 'a'
    B[n=z] -> 'b'
    C[n=z] -> 'c'
"""


def first(trees, count):
    return list(islice(trees, count))


def assert_drawn_by(drawn, weights):
    counts, total = Counter(drawn), sum(weights.values())
    assert set(counts) <= {key for key, weight in weights.items() if weight}
    for key, weight in weights.items():
        mean = len(drawn) * weight / total
        assert abs(counts[key] - mean) <= 5 * sqrt(mean) + 3


@given(randoms)
def test_every_sentence_comes_once_and_shortest_first(random):
    grammar = random_grammar(random)
    wanted = language(grammar, 4)
    found = [tuple(s) for s in takewhile(lambda s: len(s) <= 4, sentences(grammar))]
    assert sorted(found) == sorted(wanted)
    assert found == sorted(found, key=len)
    length = random.randint(0, 4)
    assert list(map(tuple, sentences(grammar, length=length))) == [
        each for each in found if len(each) == length
    ]


@fewer
@given(randoms)
def test_it_ends_just_if_the_language_is_finite(random):
    grammar = random_grammar(random, (0, 1, 1, 2))  # so a finite one has at most 32 words
    lengths = closure(grammar, lambda string: (0,) * min(len(string), 40))[grammar.start()]
    if (0,) * 40 in lengths:
        assert len(first(sentences(grammar), 12)) == 12
    else:
        assume(max(map(len, lengths), default=0) < 8)
        assert set(map(tuple, sentences(grammar))) == language(grammar, 8)


def test_long_sentences_and_gaps_between_lengths():
    rules = [f"A{k} -> A{k + 1} A{k + 1}" for k in range(8)]
    grammar = CFG.fromstring(["S -> 'b' | A0", *rules, "A8 -> 'a'"])
    assert list(sentences(grammar)) == [["b"], ["a"] * 256]
    chain = CFG.fromstring("S -> 'a' S | 'b' | 'c'")
    assert list(sentences(chain, length=1500)) == [["a"] * 1499 + [end] for end in "bc"]
    assert len(next(sample(chain, length=1500))) == 2
    assert list(sentences(grammar, length=10**12)) == []


@fewer
@given(randoms)
def test_a_cfgs_trees_are_equally_likely(random):
    grammar, length = random_grammar(random), random.randint(0, 3)
    forests = [CADParser(grammar).forest(s) for s in language(grammar, 3) if len(s) == length]
    if not forests:
        with pytest.raises(ValueError, match=f"no sentence of {length} word"):
            sample(grammar, length=length)
        return
    drawn = first(sample(grammar, length=length, seed=random.random()), 400)
    if any(forest.is_cyclic for forest in forests):
        assert {rule for tree in drawn for rule in tree.productions()} <= {*grammar.productions()}
        assert {(tree.label(), len(tree.leaves())) for tree in drawn} == {("S", length)}
    else:
        assume(sum(forest.count() for forest in forests) < 2000)
        assert_drawn_by(list(map(flat, drawn)), {flat(t): 1 for each in forests for t in each})


@fewer
@given(randoms)
def test_a_pcfgs_sentences_follow_their_probabilities(random):
    grammar, length = random_pcfg(random), random.randint(0, 2)
    assume(cut := chances(grammar, 3, rounds=150))
    weights = {string: p for string, p in cut.items() if len(string) == length and p}
    if not weights:
        with pytest.raises(ValueError, match="no sentence"):
            sample(grammar, length=length)
        return
    drawn = first(sample(grammar, length=length, seed=random.random()), 400)
    assert_drawn_by([tuple(tree.leaves()) for tree in drawn], weights)
    by_rule = {(rule.lhs(), rule.rhs()): rule.prob() for rule in grammar.productions()}
    used = [by_rule[rule.lhs(), rule.rhs()] for rule in drawn[0].productions()]
    assert drawn[0].prob() == pytest.approx(prod(used))


def test_with_no_length_sentences_are_readable():
    def lengths(grammar):
        return [len(tree.leaves()) for tree in first(sample(grammar, seed=0), 1000)]

    assert_drawn_by(lengths(CFG.fromstring("N -> N N | 'x'")), dict.fromkeys(range(1, 16), 1))
    assert max(lengths(PCFG.fromstring("N -> N N [0.9] | 'x' [0.1]"))) <= 30
    halving = {length: 2**-length for length in range(31)}
    assert_drawn_by(lengths(PCFG.fromstring("S -> 'x' S [0.5] | [0.5]")), halving)
    assert set(lengths(CFG.fromstring("S -> " + "'x' " * 40))) == {40}
    assert set(lengths(CFG.fromstring("S -> S |"))) == {0}


@pytest.mark.parametrize(
    "grammar", [CFG.fromstring("N -> N N | 'a' | 'b'"), FeatureGrammar.fromstring(COUNTING)]
)
def test_a_seed_repeats(grammar):
    drawn = [first(sample(grammar, seed=seed), 20) for seed in (1, 1, 2)]
    assert drawn[0] == drawn[1] != drawn[2]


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


def test_a_part_of_a_grammar_grows_until_it_has_a_sentence(monkeypatch):
    monkeypatch.setattr(sampling, "_EFFORT", 1)
    tree = next(sample(FeatureGrammar.fromstring(COUNTING), length=9, seed=0))
    assert "".join(tree.leaves()) == "aaabbbccc"


@pytest.mark.parametrize("name", ["feat0", "feat1", "german", "simple-sem", "sql0", "storage"])
def test_the_books_grammars_give_nltks_trees(name):
    data(path := f"grammars/book_grammars/{name}.fcfg")
    grammar = nltk.data.load(path)
    theirs = nltk.FeatureChartParser(grammar)
    assert all(theirs.parse_one(words) for words in first(sentences(grammar), 10))
    for tree in first(sample(grammar, seed=0, length=4 if name != "sql0" else 6), 5):
        assert tree.label() in [each.label() for each in theirs.parse(tree.leaves())]


@pytest.mark.large
def test_alvey_can_be_sampled():
    grammar = FeatureGrammar.fromstring(large_text("alvey.fcfg"))
    drawn = first(sample(grammar, length=5, seed=0, max_time=None), 4)
    assert len({tuple(tree.leaves()) for tree in drawn}) == 4
    assert nltk.FeatureChartParser(grammar).parse_one(drawn[0].leaves())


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
