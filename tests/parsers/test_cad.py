"""`CADParser`: the same trees as `ChartParser` in the same order, its interface, and bad input."""

import inspect
import json
from pathlib import Path

import nltk
import pytest
from hypothesis import given
from nltk import CFG, PCFG, Nonterminal, Production, Tree
from nltk.grammar import FeatureGrammar

from nltk_cad import CADParser
from support.engines import each_engine, each_variant
from support.grammars import CATS_RULES
from support.needs import large_grammar, large_suite
from support.oracle import chart_trees, count_like_nltk, depth, flat, is_spanned, without_limit
from support.parsers import FISH
from support.random_cases import cases

AWKWARD = json.loads((Path(__file__).parents[1] / "cases/awkward.json").read_text())["cases"]
SHORT = [case for case in AWKWARD if "repeat" not in case]
LONG = [case for case in AWKWARD if "repeat" in case]


@each_variant
@given(case=cases)
def test_random_grammars(make, case):
    grammar, tokens = case
    expected = chart_trees(grammar, tokens)
    parser = make(grammar)
    assert list(parser.parse(tokens)) == expected
    assert parser.forest(tokens).count() == len(expected)
    assert parser.recognize(tokens) == (bool(expected) or is_spanned(grammar, tokens))


@each_engine
def test_an_input_whose_trees_are_all_cut_is_still_recognised(make):
    rules = ["A -> B A", "S -> S 'a' B A | B B", "B -> S", "S ->", "A -> B", "B -> A", "S -> B"]
    grammar = CFG.fromstring(["% start S", *rules])
    assert make(grammar).parse_all("aaaa") == nltk.ChartParser(grammar).parse_all("aaaa") == []
    assert make(grammar).recognize("aaaa")


@each_variant
@pytest.mark.parametrize("case", SHORT, ids=lambda case: case["case"])
def test_awkward_grammars(make, case):
    grammar = CFG.fromstring(case["grammar"])
    trees = make(grammar).parse_all(case["tokens"])
    assert len(trees) == case["count"]
    assert [flat(tree) for tree in trees[:8]] == case["trees"]
    assert trees == nltk.ChartParser(grammar).parse_all(case["tokens"])


@each_engine
@pytest.mark.parametrize("case", LONG, ids=lambda case: case["case"])
def test_awkward_lengths(make, case):
    tokens = case["tokens"] * case["repeat"]
    forest = make(CFG.fromstring(case["grammar"]), max_time=None).forest(tokens)
    assert forest.count() == case["count"]
    first = next(iter(forest))
    assert depth(first) == len(tokens) if case["count"] == 1 else first.leaves() == tokens


@pytest.mark.parametrize(
    ("name", "sentences", "trees"), [("atis", 94, 92125), ("commandtalk", 155, 868)]
)
@pytest.mark.large
def test_published_counts(name, sentences, trees):
    grammar = large_grammar(name)
    parser, suite = CADParser(grammar, max_time=None), large_suite(name, grammar)
    assert (len(suite), sum(count for _, count in suite)) == (sentences, trees)
    for tokens, count in suite:
        assert parser.forest(tokens).count() == count
        assert sum(1 for _ in parser.parse(tokens)) == count


@pytest.mark.parametrize("name", ["atis", "commandtalk"])
def test_sample_of_a_large_grammar(name):
    grammar = large_grammar(name)
    ours, theirs = CADParser(grammar, max_time=None), without_limit(nltk.ChartParser, grammar)
    sample = [
        tokens for tokens, count in large_suite(name, grammar) if count > 1 and len(tokens) < 10
    ]
    assert len(sample) >= 5
    for tokens in sample[:5]:
        assert ours.parse_all(tokens) == theirs.parse_all(tokens)


@each_engine
def test_words_may_be_any_hashable_value(make):
    s = Nonterminal("S")
    words = [1, 2.5, ("a", "b"), frozenset("c"), b"d"]
    grammar = CFG(s, [Production(s, [s, s]), *(Production(s, [word]) for word in words)])
    tokens = [1.0, *words[1:]]
    trees = make(grammar).parse_all(tokens)
    assert trees == nltk.ChartParser(grammar).parse_all(tokens)
    assert type(trees[0].leaves()[0]) is float  # the leaves are the caller's own tokens


@each_engine
@pytest.mark.parametrize("word", ["", 0, None, ()])
def test_a_false_word_matches_only_itself(make, word):
    """`ChartParser` takes such a word for the first symbol of every rule."""
    s, a = Nonterminal("S"), Nonterminal("A")
    grammar = CFG(s, [Production(s, [a]), Production(s, ["x"]), Production(a, [word])])
    assert make(grammar).parse_all([word]) == [Tree("S", [Tree("A", [word])])]


@each_engine
def test_labels_need_not_be_strings(make):
    s = Nonterminal(("S", 1))
    grammar = CFG(s, [Production(s, ["x"])])
    assert make(grammar).parse_all("x") == [Tree(("S", 1), ["x"])]


@each_engine
def test_a_start_symbol_that_no_rule_mentions(make):
    assert make(CFG.fromstring("%start T\nS -> 'x'")).parse_all("x") == []


def test_a_pcfg_is_parsed_as_a_cfg():
    grammar = PCFG.fromstring("S -> S S [0.3] | S S [0.2] | 'x' [0.5]")
    trees = CADParser(grammar).parse_all("xxxx")
    assert trees == nltk.ChartParser(grammar).parse_all("xxxx")
    assert {type(tree) for tree in trees} == {Tree}


@each_engine
def test_a_cyclic_count_past_the_limit_is_still_nltks(make):
    grammar = CFG.fromstring("S -> S S | A | 'x'\nA -> B | 'x'\nB -> S | A")
    chart = nltk.ChartParser(grammar).chart_parse("x" * 6)
    roots = chart.select(start=0, end=6, lhs=grammar.start(), is_complete=True)
    expected = sum(count_like_nltk(chart, edge, {}) for edge in roots)
    assert expected > 10**6
    assert make(grammar).forest("x" * 6).count() == expected


def test_takes_chart_parsers_arguments():
    theirs = list(inspect.signature(nltk.ChartParser).parameters.values())
    ours = list(inspect.signature(CADParser).parameters.values())[: len(theirs)]
    assert [(p.name, p.default) for p in ours] == [(p.name, p.default) for p in theirs]


def test_parser_interface():
    parser, expected = CADParser(FISH), nltk.ChartParser(FISH).parse_all("xxx")
    assert isinstance(parser, nltk.parse.ParserI)
    assert parser.grammar() is FISH
    assert parser.parse_one("xxx") == next(parser.parse("xxx")) == expected[0]
    assert parser.parse_one([]) is None
    assert [list(trees) for trees in parser.parse_sents(["xxx", []])] == [expected, []]


@pytest.mark.parametrize("method", ["parse", "parse_one", "parse_all", "forest", "recognize"])
def test_unknown_words_raise_nltks_error_at_the_call(method):
    tokens = ["x", "y", "it's", "y", 3]
    with pytest.raises(ValueError, match="does not cover") as theirs:
        nltk.ChartParser(FISH).parse(tokens)
    with pytest.raises(ValueError, match="does not cover") as ours:
        getattr(CADParser(FISH), method)(tokens)
    assert str(ours.value) == str(theirs.value)


def test_a_grammar_that_waives_the_word_check():
    class Lenient(CFG):
        def check_coverage(self, tokens):
            pass

    assert CADParser(Lenient.fromstring("N -> N N | 'x'")).parse_all("xyx") == []


def test_a_feature_grammar_is_refused():
    with pytest.raises(TypeError, match="FeatureCADParser"):
        CADParser(FeatureGrammar.fromstring("S[N=1] -> 'x'"))


@pytest.mark.parametrize("grammar", ["S -> 'x'", Path("toy.cfg"), None, FISH.productions()])
def test_what_is_no_grammar_is_refused(grammar):
    with pytest.raises(TypeError, match=r"nltk\.CFG\.fromstring"):
        CADParser(grammar)


def test_a_rule_for_a_string_is_refused():
    with pytest.raises(TypeError, match="not a Nonterminal"):
        CADParser(CFG(Nonterminal("S"), [Production("S", ["x"])]))


@pytest.mark.parametrize("convert", [tuple, iter, "".join, lambda tokens: (t for t in tokens)])
def test_tokens_may_be_any_iterable(convert):
    grammar = CFG.fromstring("N -> N N | 'x'")
    parser = CADParser(grammar)
    assert parser.parse_all(convert(["x"] * 3)) == nltk.ChartParser(grammar).parse_all("xxx")
    assert parser.explain(convert(["x"] * 3)).parsed


@pytest.mark.parametrize("method", ["parse", "chart_parse"])
def test_a_subclass_is_called_where_nltk_would_call_it(method):
    def lowered(self, tokens, *args):
        return getattr(CADParser, method)(self, [token.lower() for token in tokens], *args)

    parser = type("Lowering", (CADParser,), {method: lowered})(CFG.fromstring(CATS_RULES))
    assert parser.parse_all(["Cats", "FISH"]) == [parser.parse_one(["Cats", "FISH"])] != [None]
