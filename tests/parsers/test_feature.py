"""`FeatureCADParser` against `FeatureChartParser`."""

import copy
import os
import pickle
import random as random_module
from contextlib import suppress
from functools import cache
from pathlib import Path

import nltk
import pytest
from hypothesis import assume, given, settings
from nltk.grammar import FeatStructNonterminal, FeatureGrammar
from nltk.parse.featurechart import FeatureChart, InstantiateVarsChart

from nltk_cad import FeatureCADParser, Lattice, Lexicon, Unit, lint, load_parser
from support.grammars import AGREEMENT
from support.needs import data, large_suite, large_text
from support.oracle import TooBigError, small_feature_chart, without_limit
from support.random_cases import random_feature_case, random_sentence_of_types, randoms

# Where the published count is not NLTK's: the sentence's index, and NLTK's count.
ALVEY_DIFFERENCES = {212: 375, 224: 360, 228: 62}


@cache
def alvey():
    grammar = FeatureGrammar.fromstring(large_text("alvey.fcfg"))
    return grammar, large_suite("alvey", grammar)


def assert_same_trees(grammar, tokens, **options):
    expected = without_limit(nltk.FeatureChartParser, grammar, **options).parse_all(tokens)
    assert FeatureCADParser(grammar, max_time=None, **options).parse_all(tokens) == expected
    return expected


@settings(max_examples=settings().max_examples // 4)
@given(randoms)
def test_random_grammars_down_to_the_names_of_variables(random):
    grammar, tokens = random_feature_case(random)
    try:
        theirs, expected = small_feature_chart(grammar, tokens)
    except TooBigError:
        assume(False)
    parser = FeatureCADParser(grammar, max_time=None)
    assert parser.parse_all(tokens) == expected
    assert parser.forest(tokens).count() == len(expected)
    assert parser.explain(tokens).parsed == bool(expected)
    ours = parser.chart_parse(tokens)
    assert isinstance(ours, FeatureChart)
    assert ours.edges() == theirs.edges()
    assert all(
        list(ours.child_pointer_lists(e)) == list(theirs.child_pointer_lists(e)) for e in ours
    )


def test_most_random_cases_have_trees_and_some_have_none():
    cases = []
    for seed in range(60):
        grammar, tokens = random_feature_case(random_module.Random(seed))
        with suppress(TooBigError):
            cases.append((len(tokens), len(small_feature_chart(grammar, tokens)[1])))
    lengths = [length for length, trees in cases if trees]
    assert len(cases) >= 40
    assert 0.75 <= len(lengths) / len(cases) < 1
    assert sum(length > 1 for length in lengths) > len(lengths) / 2


@pytest.mark.parametrize(
    ("rules", "sentence", "count"),
    [
        ("S[f=?x] -> A B[f=?x]\nS[f=1] -> A B[f=1]\nA -> 'a'\nB[f=1] -> 'b'", "a b", 1),
        ("S -> A B\nS -> A B\nA[f=?x] -> 'a'\nB -> 'b'", "a b", 1),
        ("S -> NP | VP\n?t[f=1] -> W[t=?t]\nW[t=NP] -> 'a'\nW[t=VP] -> 'a'", "a", 2),
        ("% start S\n?t[f=1] -> W[t=?t]\nW[t=S] -> 'a'", "a", 1),
        ("S -> [f=1] 'b'\n[f=1] -> 'a'", "a b", 1),
        ("% start S[f=1]\nS[f=?x] -> A[f=?x]\nA[f=1] -> 'a'\nA[f=2] -> 'a'\nA -> 'a'", "a", 2),
        ("S -> N S/N\nS/?x -> 'v' N/?x\nN/N ->\nN -> 'n'", "n v", 1),
        ("% start S\nS[f=(?x+?y), g={?x+?y}] -> A[f=?x] A[f=?y]\nA[f=(a, b)] -> 'a'", "a a", 1),
        ("S[f=?x] -> A[f=?x, g=?x]\nA[f=(1)[h->(1)], g=[k=1]] -> 'a'", "a", 1),
    ],
)
def test_corners_of_the_notation(rules, sentence, count):
    assert len(assert_same_trees(FeatureGrammar.fromstring(rules), sentence.split())) == count


@pytest.mark.parametrize("extra", ["", "Z[sem=<z>] -> 'z'"], ids=["plain", "general"])
@pytest.mark.parametrize("value", ["1", "2"])
def test_structures_that_meet_twice_where_nltks_unifier_never_returns(extra, value):
    parser = FeatureCADParser(
        FeatureGrammar.fromstring(f"""
            S[r=?x] -> A[a=?x, b=?y] B[c=?x, d=?y, e=?y, f=?x, g=1]
            A[a=[p=1], b=[q=2]] -> 'a'
            B[c=?u, d=?u, e=?v, f=?v, g={value}] -> 'b'
            {extra}
        """)
    )
    labels = [repr(tree.label()) for tree in parser.parse("ab")]
    assert labels == (["S[r=[p=1, q=2]]"] if value == "1" else [])
    assert ("g: 1 against 2" in str(parser.explain("ab"))) == (value == "2")


def test_every_grammar_in_nltks_data():
    random, grammars, parsed = random_module.Random(0), 0, 0
    for folder in ("book_grammars", "sample_grammars"):
        for path in sorted(Path(data(f"grammars/{folder}")).glob("*.fcfg")):
            options = {"logic_parser": nltk.sem.drt.DrtParser()} if path.stem == "drt" else {}
            try:
                grammar = nltk.data.load(f"grammars/{folder}/{path.name}", cache=False, **options)
            except ValueError:
                continue
            grammars += 1
            for _ in range(6):
                tokens = random_sentence_of_types(random, grammar)
                parsed += bool(assert_same_trees(grammar, tokens))
    assert grammars >= 15
    assert parsed >= 30


def test_instantiated_variables(monkeypatch):
    data("grammars/book_grammars/storage.fcfg")
    grammar, results = nltk.data.load("grammars/book_grammars/storage.fcfg"), []
    for parser_class in (nltk.FeatureChartParser, FeatureCADParser):
        monkeypatch.setattr(nltk.sem.logic._counter, "_value", 0)
        parser = parser_class(grammar, chart_class=InstantiateVarsChart)
        results.append(parser.parse_all(["every", "girl", "chases", "a", "dog"]))
    assert results[0] == results[1] != []


@pytest.mark.large
def test_alvey_counts():
    grammar, suite = alvey()
    parser = FeatureCADParser(grammar, max_time=None)
    assert len(suite) == 229
    step = 12 if os.environ.get("SAMPLE_ONLY") else 1
    for index, (tokens, count) in list(enumerate(suite))[::step]:
        assert parser.forest(tokens).count() == ALVEY_DIFFERENCES.get(index, count)


def test_alvey_trees():
    grammar, suite = alvey()
    short = sorted((tokens for tokens, count in suite if count > 1), key=len)[:2]
    long = [suite[index][0] for index in ALVEY_DIFFERENCES if os.environ.get("SLOW_TESTS")]
    for tokens in short + long:
        assert len(assert_same_trees(grammar, tokens)) > 1


@pytest.mark.parametrize("growth", ["[g=?x]", "<more(?x)>", "(?x,)", "(?x+?x+?x+?x+?x+?x+?x+?x)"])
def test_features_that_grow_without_end(growth):
    seed = "(a, b)" if growth[0] == "(" else "<a>" if "<" in growth else "a"
    grammar = FeatureGrammar.fromstring(f"S[f={growth}] -> S[f=?x] | 'b'\nS[f={seed}] -> 'a'")
    with pytest.raises(TimeoutError, match="max_time"):
        FeatureCADParser(grammar, max_time=0.5, max_memory=None).parse(["a"])


def test_a_variable_of_the_start_symbol_is_never_confused_with_another():
    grammar = FeatureGrammar.fromstring("% start S[f=?x, h=b]\nS[f=a, g=?x, h=?x2] -> 'a'")
    assert len(FeatureCADParser(grammar).parse_all("a")) == 1


def test_roots_lattices_and_lexicons():
    plural = FeatStructNonterminal("N[AGR=[NUM=pl]]")
    parser = FeatureCADParser(AGREEMENT, roots=["NP", plural], lexicon=Lexicon(unknown=[plural]))
    assert [parser.recognize(s.split()) for s in ("the wugs", "this wugs", "dogs", "dog")] == [
        True,
        False,
    ] * 2
    lattice = Lattice(
        [Unit("this", 0, 1), Unit("dog", 1, 2), Unit("dogs", 1, 2), Unit("x", 1, 2, "N")]
    )
    assert sorted(tree.leaves()[1] for tree in parser.parse(lattice)) == ["dog", "x"]


def test_trace_copies_and_views(capsys):
    parser = copy.deepcopy(pickle.loads(pickle.dumps(FeatureCADParser(AGREEMENT, trace=1))))
    forest = parser.forest(["the", "dogs", "bark"])
    assert "[0:2] NP[AGR=[NUM='pl', PER=3]]" in capsys.readouterr().out
    assert (forest.count(), forest.ambiguities(), forest.stats.useful_nodes) == (1, [], 5)
    assert "S[] 0:3" in forest.to_dot()
    assert lint(AGREEMENT) == []
    assert [f.code for f in lint(FeatureGrammar.fromstring("S -> A[f=1] | 'a'"))] == ["undefined"]


def test_which_class_takes_which_grammar():
    data("grammars/book_grammars/feat0.fcfg")
    assert type(load_parser("grammars/book_grammars/feat0.fcfg")) is FeatureCADParser
    with pytest.raises(TypeError, match="use CADParser"):
        FeatureCADParser(nltk.CFG.fromstring("S -> 'a'"))
