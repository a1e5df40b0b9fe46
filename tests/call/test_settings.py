"""A parser's options: roots, the lexicon and the limits."""

import inspect

import nltk
import pytest
from hypothesis import given
from nltk import CFG, Nonterminal, Production

from nltk_cad import CADParser, FeatureCADParser, Lexicon, ViterbiCADParser
from support.engines import each_engine
from support.grammars import ENGLISH
from support.oracle import chart_trees
from support.parsers import FISH
from support.random_cases import cases, randoms


@pytest.mark.parametrize("name", ["max_time", "max_memory"])
@pytest.mark.parametrize(
    ("value", "error"), [("5", TypeError), (-1, ValueError), (float("nan"), ValueError)]
)
def test_bad_limits(name, value, error):
    with pytest.raises(error, match=name):
        CADParser(FISH, **{name: value})


def test_tables_that_take_too_long_fail_the_parse_not_the_constructor():
    s = Nonterminal("S")
    parser = CADParser(CFG(s, [Production(s, [n]) for n in range(1, 9000)]), max_time=0)
    with pytest.raises(TimeoutError, match=r"tables.*max_time"):
        parser.parse([1])


@pytest.mark.parametrize(
    ("options", "error", "message"),
    [
        (lambda: {"lexicon": Lexicon(unknown=["Nm"])}, ValueError, "'Nm'. Did you mean 'Num'"),
        (lambda: {"lexicon": Lexicon(patterns={"x": "num"})}, ValueError, "Did you mean 'Num'"),
        (lambda: {"lexicon": Lexicon(patterns={"(": "N"})}, ValueError, "not a regular expression"),
        (lambda: {"lexicon": Lexicon(splits={"del": "de el"})}, ValueError, "list of words"),
        (lambda: {"lexicon": {"dogs": "N"}}, TypeError, "must be a Lexicon"),
        (lambda: {"roots": ["np"]}, ValueError, "root 'np'. Did you mean 'NP'"),
        (lambda: {"roots": []}, ValueError, "at least one"),
    ],
)
def test_bad_options(options, error, message):
    with pytest.raises(error, match=message):
        CADParser(ENGLISH, **options())


@each_engine
@given(case=cases, random=randoms)
def test_trees_come_root_by_root(make, case, random):
    grammar, tokens = case
    roots = random.choices([rule.lhs() for rule in grammar.productions()], k=3)
    expected = [
        tree
        for root in dict.fromkeys(roots)
        for tree in chart_trees(CFG(root, grammar.productions()), tokens)
    ]
    assert make(grammar, roots=[str(roots[0]), *roots[1:]]).parse_all(tokens) == expected


def test_a_root_inside_another():
    parser = CADParser(CFG.fromstring("A -> S\nS -> S S | 'a'"), roots={"S", "A"})
    assert [tree.label() for tree in parser.parse("aaaa")] == ["A"] * 5 + ["S"] * 5


def test_default_limits_are_the_installed_nltks():
    def limit(kind):
        return getattr(inspect.signature(kind).parameters.get("max_time"), "default", None)

    assert limit(CADParser) == limit(FeatureCADParser) == limit(nltk.ChartParser)
    assert limit(ViterbiCADParser) == limit(nltk.ViterbiParser)
