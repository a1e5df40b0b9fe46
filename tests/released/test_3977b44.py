"""Programs written for a release keep working.

These tests use every public name, argument, command, option, output format and exit code as a
user's program would, and pin what the docs promise of them. They pin nothing that the docs leave
open, so names, methods, options and lines of a diagnosis may be added.

This module only ever grows. A release adds tests for what it adds, and no test is changed or
removed: if one fails, it is the package that must be put right.
"""

import inspect
import json
import math
import pickle
import random
import re
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from functools import cache
from importlib.metadata import entry_points, version
from itertools import count, islice
from pathlib import Path
from xml.etree import ElementTree

import joblib
import nltk
import pytest
from click.testing import CliRunner
from nltk import CFG, PCFG, Nonterminal, Tree
from nltk.grammar import FeatStructNonterminal, FeatureGrammar
from nltk.parse import chart, featurechart
from nltk.parse.api import ParserI
from nltk.tree import ImmutableTree, MultiParentedTree, ParentedTree, ProbabilisticTree

import nltk_cad
from nltk_cad import (
    COMPILED,
    CADParser,
    Diagnosis,
    FeatureCADParser,
    Forest,
    InsideCADParser,
    Lattice,
    Lexicon,
    Unit,
    ViterbiCADParser,
    lint,
    load_parser,
    parse_corpus,
)

# One language in the three notations. No two trees of `AMBIGUOUS` are equally probable.
WEIGHTED = """\
S -> NP VP [1.0]
NP -> 'we' [0.4] | 'herons' [0.3] | 'boats' [0.2] | NP PP [0.1]
VP -> V NP [0.7] | VP PP [0.3]
PP -> 'from' NP [1.0]
V -> 'saw' [1.0]
"""
PLAIN = re.sub(r" \[.*?\]", "", WEIGHTED)
FEATURED = PLAIN.replace("S -> NP VP", "S[T=?t] -> NP VP[T=?t]")
GRAMMARS = {
    CADParser: CFG.fromstring(PLAIN),
    FeatureCADParser: FeatureGrammar.fromstring(FEATURED),
    ViterbiCADParser: PCFG.fromstring(WEIGHTED),
    InsideCADParser: PCFG.fromstring(WEIGHTED),
}
PEERS = {
    CADParser: nltk.ChartParser,
    FeatureCADParser: nltk.FeatureChartParser,
    ViterbiCADParser: nltk.ViterbiParser,
    InsideCADParser: nltk.InsideChartParser,
}
SIMPLE = ["we", "saw", "herons"]
AMBIGUOUS = [*SIMPLE, "from", "boats"]
FIVE_WAYS = [*AMBIGUOUS, "from", "boats"]
LONG = SIMPLE + ["from", "boats"] * 200
SIMPLE_TREE = "(S (NP we) (VP (V saw) (NP herons)))"
LIKELY_TREE = "(S (NP we) (VP (VP (V saw) (NP herons)) (PP from (NP boats))))"
UNLIKELY_TREE = "(S (NP we) (VP (V saw) (NP (NP herons) (PP from (NP boats)))))"

FISH = "N -> N N | 'fish'"
LOOPING = "N -> N N [0.3] | N [0.2] | 'fish' [0.5]"
PAPER = "S -> A1 'b' | A2 'c' \n A1 -> 'a' | 'a' A1 \n A2 -> 'a' | 'a' A2"
AGREEMENT = r"""
% start S
S[SEM=<?v(?s)>] -> NP[NUM=?n, SEM=?s] V[NUM=?n, SEM=?v]
NP[NUM=sg, SEM=<rain>] -> 'rain'
V[NUM=sg, SEM=<\x.fall(x)>] -> 'falls'
V[NUM=pl, SEM=<\x.fall(x)>] -> 'fall'
"""

every_parser = pytest.mark.parametrize("kind", GRAMMARS)
chart_parsers = pytest.mark.parametrize("kind", [CADParser, FeatureCADParser])
weighing_parsers = pytest.mark.parametrize("kind", [ViterbiCADParser, InsideCADParser])
both_engines = pytest.mark.parametrize("engine", ["sweep", "stepwise"])


def make(kind, *args, **options):
    return kind(GRAMMARS[kind], *args, **options)


def cad(rules, **options):
    return CADParser(CFG.fromstring(rules), **options)


def flat(tree):
    """Return a tree on one line, without its probabilities or features."""
    if not isinstance(tree, Tree):
        return tree
    label = tree.label()
    name = label[nltk.featstruct.TYPE] if isinstance(label, FeatStructNonterminal) else label
    return f"({' '.join([name, *map(flat, tree)])})"


def flats(trees):
    return [flat(tree) for tree in trees]


def catalan(n):
    return math.comb(2 * n, n) // (n + 1)


# The package


def test_public_names():
    names = {"COMPILED", "CADParser", "Diagnosis", "FeatureCADParser", "Forest", "InsideCADParser"}
    names |= {"Lattice", "Lexicon", "Unit", "ViterbiCADParser", "lint", "load_parser"}
    assert names | {"parse_corpus"} <= set(nltk_cad.__all__) <= set(dir(nltk_cad))
    assert isinstance(COMPILED, bool)


# What all the parsers share


@every_parser
def test_nltks_methods_give_nltks_trees(kind):
    parser, peer = kind(grammar=GRAMMARS[kind]), PEERS[kind](GRAMMARS[kind])
    trees = list(peer.parse(AMBIGUOUS))
    assert isinstance(parser, ParserI)
    assert parser.grammar() is GRAMMARS[kind]
    assert str(next(parser.parse(tokens=AMBIGUOUS))) == str(trees[0])
    assert str(parser.parse_one(sent=iter(AMBIGUOUS))) == str(trees[0])
    assert list(map(str, parser.parse_all(sent=tuple(AMBIGUOUS)))) == list(map(str, trees))
    assert [flats(each) for each in parser.parse_sents(sents=[AMBIGUOUS, ["we"]])] == [
        flats(trees),
        [],
    ]
    assert parser.parse_one(["we"]) is None
    assert parser.parse_all([]) == []


@every_parser
def test_an_unknown_word_is_nltks_error(kind):
    with pytest.raises(ValueError, match=r"Grammar does not cover.*wugs"):
        list(make(kind).parse(["we", "saw", "wugs"]))


@every_parser
@pytest.mark.parametrize("roots", ["NP", ["NP"], [Nonterminal("NP"), "VP"]])
def test_roots_replace_the_start_symbol(kind, roots):
    parser = make(kind, roots=roots)
    assert flats(parser.parse(["we"])) == ["(NP we)"]
    assert parser.parse_all(SIMPLE) == []


@every_parser
def test_every_parser_takes_a_lexicon_and_a_lattice(kind):
    expected = [SIMPLE_TREE.replace("herons", "wugs")]
    parser = make(kind, lexicon=Lexicon(unknown=["NP"]))
    assert flats(parser.parse(["we", "saw", "wugs"])) == expected
    tagged = Lattice.from_tagged([("we", "NP"), ("saw", "V"), ("wugs", "NP")])
    assert flats(make(kind).parse(tagged)) == expected
    with pytest.raises(ValueError, match="Nope"):
        make(kind, lexicon=Lexicon(unknown=["Nope"]))


@every_parser
def test_limits(kind):
    assert flat(make(kind, max_time=None, max_memory=None).parse_one(SIMPLE)) == SIMPLE_TREE
    with pytest.raises(TimeoutError):
        make(kind, max_time=0).parse_one(LONG)
    parser = make(kind, max_time=None, max_memory=300_000)
    with pytest.raises(MemoryError):
        parser.parse_one(LONG)
    assert flat(parser.parse_one(SIMPLE)) == SIMPLE_TREE


@every_parser
def test_a_parser_pickles_with_its_options(kind):
    parser = make(kind, roots=["VP"], lexicon=Lexicon(patterns={r"\d+": "NP"}))
    for _ in ("new", "used"):
        for each in pickle.loads(pickle.dumps(parser)), parser:
            assert type(each) is kind
            assert flats(each.parse(["saw", "12"])) == ["(VP (V saw) (NP 12))"]


@every_parser
def test_threads_share_a_parser(kind):
    parser, sentences = make(kind, max_time=None), [SIMPLE, AMBIGUOUS, ["we"]] * 5
    with ThreadPoolExecutor(3) as pool:
        found = list(pool.map(lambda words: flats(parser.parse(words)), sentences))
    assert found == [flats(parser.parse(words)) for words in sentences]


@every_parser
def test_a_trace_prints_the_nodes(kind, capsys):
    make(kind).parse_all(SIMPLE)
    assert capsys.readouterr().out == ""
    assert flats(make(kind, trace=1).parse(SIMPLE)) == [SIMPLE_TREE]
    assert "[1:3] VP" in capsys.readouterr().out


@pytest.mark.parametrize(
    ("kind", "other"),
    [
        (CADParser, FeatureCADParser),
        (FeatureCADParser, CADParser),
        (ViterbiCADParser, CADParser),
        (InsideCADParser, CADParser),
    ],
)
def test_the_wrong_kind_of_grammar_is_a_type_error(kind, other):
    with pytest.raises(TypeError):
        kind(GRAMMARS[other])


@pytest.mark.parametrize(
    ("kind", "arguments"),
    [
        (
            CADParser,
            {
                "strategy": chart.BU_LC_STRATEGY,
                "trace": 1,
                "trace_chart_width": 24,
                "use_agenda": True,
                "chart_class": chart.Chart,
                "max_time": None,
            },
        ),
        (
            FeatureCADParser,
            {
                "strategy": featurechart.BU_LC_FEATURE_STRATEGY,
                "trace_chart_width": 24,
                "chart_class": featurechart.FeatureChart,
            },
        ),
        (ViterbiCADParser, {"trace": 1, "max_time": None}),
        (InsideCADParser, {"beam_size": 0, "trace": 1}),
    ],
)
def test_arguments_by_position_and_by_name(kind, arguments, capsys):
    traced = {} if "trace" in arguments else {"trace": 1}
    by_position = make(kind, *arguments.values(), **traced).parse_all(AMBIGUOUS)
    printed = capsys.readouterr().out
    assert by_position == make(kind, **arguments, **traced).parse_all(AMBIGUOUS) != []
    assert printed == capsys.readouterr().out != ""


def test_max_time_by_position():
    before = chart.BU_LC_STRATEGY, 0, 50, True, chart.Chart
    for parser in make(CADParser, *before, 0), make(ViterbiCADParser, 0, 0):
        with pytest.raises(TimeoutError):
            parser.parse_one(LONG)


# CADParser and FeatureCADParser


@both_engines
@pytest.mark.parametrize(
    ("rules", "words"),
    [
        (PLAIN, FIVE_WAYS),
        (FISH, ["fish"] * 6),
        (PAPER, "aaab"),
        ("S -> S S S | S S | 'x'", "xxxxx"),
        ("S -> 'a' O P \n O -> 'b' | \n P -> 'b' |", "ab"),
        ("S -> A A \n A -> 'a' |", ""),
        ("S -> A | S S | 'a' \n A -> S | 'a'", "aaa"),
    ],
)
def test_chart_parsers_trees_in_its_order(rules, words, engine):
    grammar = CFG.fromstring(rules)
    parser, trees = CADParser(grammar, engine=engine), nltk.ChartParser(grammar).parse_all(words)
    forest = parser.forest(words)
    assert parser.parse_all(words) == list(forest) == trees
    assert forest.count() == len(trees) > 0
    assert [forest.tree(k) for k in range(-len(trees), len(trees))] == trees * 2


@pytest.mark.parametrize(
    ("kind", "strategy"),
    [
        (CADParser, chart.BU_LC_STRATEGY),
        (CADParser, chart.BU_STRATEGY),
        (CADParser, chart.LC_STRATEGY),
        (CADParser, chart.TD_STRATEGY),
        (FeatureCADParser, featurechart.BU_LC_FEATURE_STRATEGY),
        (FeatureCADParser, featurechart.BU_FEATURE_STRATEGY),
        (FeatureCADParser, featurechart.TD_FEATURE_STRATEGY),
    ],
)
@pytest.mark.parametrize("use_agenda", [True, False])
def test_the_standard_strategies_find_the_same_trees(kind, strategy, use_agenda):
    trees = make(kind, strategy, use_agenda=use_agenda).parse(AMBIGUOUS)
    assert sorted(flats(trees)) == sorted([LIKELY_TREE, UNLIKELY_TREE])


@chart_parsers
@pytest.mark.parametrize("tree_class", [Tree, ImmutableTree, ParentedTree, MultiParentedTree])
def test_tree_class(kind, tree_class):
    parser = make(kind)
    for trees in (
        parser.parse(FIVE_WAYS, tree_class),
        parser.parse(FIVE_WAYS, tree_class=tree_class),
    ):
        trees = list(trees)
        assert flats(trees) == flats(parser.parse(FIVE_WAYS))
        parts = [part for tree in trees for part in tree.subtrees()]
        assert {type(part) for part in parts} == {tree_class}
        if tree_class in (ParentedTree, MultiParentedTree):
            assert len(set(map(id, parts))) == len(parts)


@chart_parsers
def test_recognize(kind):
    assert make(kind).recognize(SIMPLE) is True
    assert make(kind).recognize(tokens=["we"]) is False


@chart_parsers
def test_chart_parse(kind, capsys):
    parser, start = make(kind), GRAMMARS[kind].start()
    ours, theirs = (
        parser.chart_parse(AMBIGUOUS),
        PEERS[kind](parser.grammar()).chart_parse(AMBIGUOUS),
    )
    assert isinstance(ours, type(theirs))
    assert list(ours.leaves()) == AMBIGUOUS
    assert list(ours.parses(start)) == list(theirs.parses(start))
    assert set(ours.edges()) == set(theirs.edges())
    assert set(ours.select(start=1, is_complete=True)) == set(
        theirs.select(start=1, is_complete=True)
    )
    assert capsys.readouterr().out == ""
    parser.chart_parse(SIMPLE, 1)
    parser.chart_parse(tokens=SIMPLE, trace=1)
    assert capsys.readouterr().out.count("[1:3] VP") == 2


def test_next_tokens():
    parser = make(CADParser)
    assert parser.next_tokens([]) == {"we", "herons", "boats"}
    assert parser.next_tokens(prefix=["we"]) == {"saw", "from"}
    assert parser.next_tokens(["saw"]) == parser.next_tokens(["wugs"]) == set()


def test_the_text_of_a_trace(capsys):
    assert cad(PAPER, trace=1, trace_chart_width=25).recognize("aaab")
    assert capsys.readouterr().out.splitlines() == [
        "|. a  . a  . a  . b  .|",
        "|.    .    [----]    .| [2:3] A1",
        "|.    [---------]    .| [1:3] A1",
        "|[--------------]    .| [0:3] A1",
        "|[===================]| [0:4] S",
    ]
    assert cad(PAPER, trace=2, trace_chart_width=15).recognize("ab")
    steps = capsys.readouterr().out
    assert "|[----]    .| [0:1] event #1 A1 -> * 'a' *: from LC1('a')" in steps
    assert "link #1: LM, as A1 can begin a sentence" in steps
    assert "delete #2 A2 -> * 'a' *: no link on the right" in steps


def test_very_deep_trees_are_built():
    tree, depth = cad("S -> S 'a' | 'a'", max_time=None).parse_one("a" * 3000), 0
    while isinstance(tree, Tree):
        tree, depth = tree[0], depth + 1
    assert depth == 3000


@pytest.mark.parametrize("word", ["", 0, None, ()])
def test_a_false_word_matches_only_itself(word):
    start = Nonterminal("S")
    grammar = CFG(start, [nltk.Production(start, [word]), nltk.Production(start, ["a"])])
    assert CADParser(grammar).parse_all([word]) == [Tree("S", [word])]


def test_an_appended_rule_is_seen_at_once():
    parser, start = cad("S -> 'a'"), Nonterminal("S")
    assert not parser.recognize("aa")
    parser.grammar().productions().append(nltk.Production(start, [start, start]))
    assert parser.recognize("aa")


def test_trees_come_root_by_root():
    for roots in ["NP", "S"], ["S", "NP"]:
        parser = cad("S -> 'time' 'flies' \n NP -> 'time' 'flies'", roots=roots)
        assert [tree.label() for tree in parser.parse(["time", "flies"])] == roots
        assert parser.forest(["time", "flies"]).ambiguities() == []


@pytest.mark.parametrize(
    "chart_class", [featurechart.FeatureChart, featurechart.InstantiateVarsChart]
)
def test_features_are_unified(chart_class):
    grammar, words = FeatureGrammar.fromstring(AGREEMENT), ["rain", "falls"]
    parser = FeatureCADParser(grammar, chart_class=chart_class)
    peer = nltk.FeatureChartParser(grammar, chart_class=chart_class)
    assert parser.parse_all(words) == peer.parse_all(words)
    assert str(parser.parse_one(words).label()["SEM"]) == "fall(rain)"
    assert not parser.recognize(["rain", "fall"])


def test_roots_and_categories_with_features():
    grammar, plural = FeatureGrammar.fromstring(AGREEMENT), FeatStructNonterminal("V[NUM=pl]")
    lexicon = Lexicon(unknown=[FeatStructNonterminal("NP[NUM=pl, SEM=<things>]")])
    parser = FeatureCADParser(grammar, lexicon=lexicon, roots=["S", plural])
    sentences = ["leaves", "fall"], ["leaves", "falls"], ["fall"], ["falls"]
    assert list(map(parser.recognize, sentences)) == [True, False, True, False]


def test_features_that_grow_without_end_are_a_timeout():
    deeper = "[G=" * 20 + "?x" + "]" * 20
    grammar = FeatureGrammar.fromstring(f"S[F={deeper}] -> S[F=?x] \n S[F=a] -> 'a'")
    with pytest.raises(TimeoutError):
        FeatureCADParser(grammar, max_time=None).parse_all(["a"])


# The probabilistic parsers


@weighing_parsers
def test_probabilities(kind):
    parser = make(kind)
    best = parser.parse_one(AMBIGUOUS)
    assert isinstance(best, ProbabilisticTree)
    assert flat(best) == LIKELY_TREE
    assert (best.prob(), best.logprob()) == pytest.approx((0.00504, math.log2(0.00504)))
    assert 2 ** parser.logprob(AMBIGUOUS) == pytest.approx(0.00504 + 0.00168)
    assert parser.logprob(tokens=["we"]) == -math.inf


@weighing_parsers
def test_the_trace_method(kind, capsys):
    parser = make(kind)
    for arguments, keywords, is_on in ((), {}, True), ((0,), {}, False), ((), {"trace": 1}, True):
        parser.trace(*arguments, **keywords)
        parser.parse_all(SIMPLE)
        assert ("p=0.084" in capsys.readouterr().out) == is_on


def test_a_beam_loses_no_trees():
    assert flats(make(InsideCADParser, 1).parse(AMBIGUOUS)) == [LIKELY_TREE, UNLIKELY_TREE]


def test_cycles_are_followed():
    parser = InsideCADParser(PCFG.fromstring(LOOPING))
    trees = list(islice(parser.parse(["fish"]), 3))
    assert flats(trees) == ["(N fish)", "(N (N fish))", "(N (N (N fish)))"]
    assert [tree.prob() for tree in trees] == pytest.approx([0.5, 0.1, 0.02])
    assert 2 ** parser.logprob(["fish"]) == pytest.approx(0.625)
    with pytest.raises(ValueError, match="parse_all"):
        parser.parse_all(["fish"])


@weighing_parsers
@pytest.mark.parametrize(
    ("rules", "best", "total"),
    [
        ("S -> 'a' E [1.0] \n E -> [0.25] | 'b' [0.75]", 0.25, 0.25),
        ("S -> 'a' [0.0] | 'b' [1.0]", 0, 0),
        ("S -> 'a' [0.7] | 'a' [0.3]", 0.7, 1),
    ],
)
def test_empty_impossible_and_repeated_rules(kind, rules, best, total):
    parser = kind(PCFG.fromstring(rules))
    assert [tree.prob() for tree in parser.parse(["a"])] == pytest.approx([best])
    assert 2 ** parser.logprob(["a"]) == pytest.approx(total)


@weighing_parsers
def test_logprob_outlasts_underflow(kind):
    parser = kind(PCFG.fromstring("S -> S 'a' [0.000001] | 'a' [0.999999]"))
    tree = parser.parse_one(["a"] * 61)
    assert tree.prob() == 0
    assert tree.logprob() == pytest.approx(60 * math.log2(1e-6))


@weighing_parsers
@pytest.mark.parametrize(
    ("units", "chance"),
    [
        ([Unit("herons", 2, 3, prob=0.5)], 0.3 * 0.5),
        ([Unit("herons", 2, 3, prob=0.1), Unit("herons", 2, 3, prob=0.5)], 0.3 * 0.5),
        ([Unit("wugs", 2, 3, "NP", 0.5)], 0.5),
        ([Unit("wugs", 2, 3, "NP")], 1),
    ],
)
def test_how_units_are_weighted(kind, units, chance):
    trees = make(kind).parse(Lattice([Unit("we", 0, 1), Unit("saw", 1, 2), *units]))
    assert [tree.prob() for tree in trees] == pytest.approx([0.4 * 0.7 * chance])


# Forest


def test_a_forest():
    forest = cad(FISH).forest(tokens=["fish"] * 20)
    assert isinstance(forest, Forest)
    assert (bool(forest), forest.count(), forest.is_cyclic) == (True, 1767263190, False)
    assert forest.tree(k=0) == next(iter(forest))
    assert (forest.stats.events, forest.stats.nodes, forest.stats.useful_nodes) == (400, 210, 210)
    assert cad("S -> S | 'a'").forest("a").is_cyclic is True


@chart_parsers
def test_an_empty_forest(kind):
    forest = make(kind).forest(["we"])
    assert (bool(forest), forest.count(), list(forest), forest.ambiguities()) == (False, 0, [], [])
    assert forest.stats.useful_nodes == 0
    with pytest.raises(IndexError):
        forest.tree(0)


@chart_parsers
def test_the_members_of_a_forest(kind):
    forest = make(kind).forest(FIVE_WAYS)
    assert list(forest) == PEERS[kind](GRAMMARS[kind]).parse_all(FIVE_WAYS)
    assert [forest.tree(k) for k in range(forest.count())] == list(forest)
    assert forest.stats.nodes >= forest.stats.useful_nodes > 0
    assert [(each.start, each.end) for each in forest.ambiguities()] == [(1, 7), (1, 5), (2, 7)]
    dot = forest.to_dot()
    assert re.fullmatch(r"digraph.*\{.*->.*\}\s*", dot, re.DOTALL)
    assert all(text in dot for text in ["VP", "red", *FIVE_WAYS])


def test_ambiguities():
    choices = make(CADParser).forest(FIVE_WAYS).ambiguities()
    assert list(map(str, choices)) == [
        "[1:7] VP -> V NP | VP -> VP PP (2 ways)",
        "[1:5] VP -> V NP | VP -> VP PP",
        "[2:7] NP -> NP PP (2 ways)",
    ]
    simple, attached = GRAMMARS[CADParser].productions(lhs=Nonterminal("VP"))
    assert (choices[0].symbol, choices[0].rules) == (Nonterminal("VP"), {simple: 1, attached: 2})


# The order past 1,000,000 trees


class DocumentedOrder:
    """The trees of a grammar without cycles, in the order of docs/differences.md.

    A node's analyses come in the order of their rules, then by where the last child begins,
    earliest first, with the last child varying fastest. The children before the last are in turn
    ordered by where the last of them begins.
    """

    def __init__(self, grammar, words):
        self.grammar, self.words = grammar, words
        self.size = cache(self.size)
        self.whole = ((grammar.start(),), 0, len(words))
        self.total = self.size(*self.whole)

    def splits(self, symbols, start, end):
        """Yield each way to share the span between the last symbol and those before it."""
        for middle in range(start, end + 1):
            before, last = (symbols[:-1], start, middle), (symbols[-1:], middle, end)
            # The shorter goes first, so as not to follow a recursive rule over the same span.
            if all(self.size(*part) for part in sorted([before, last], key=lambda p: p[2] - p[1])):
                yield before, last

    def bodies(self, symbol):
        return [rule.rhs() for rule in self.grammar.productions(lhs=symbol)]

    def size(self, symbols, start, end):
        """Return the number of ways in which `symbols` cover the span."""
        if start == end and not all(map(self.can_be_empty, symbols)):
            return 0
        if len(symbols) > 1:
            return sum(self.size(*a) * self.size(*b) for a, b in self.splits(symbols, start, end))
        if symbols and isinstance(symbols[0], Nonterminal):
            return sum(self.size(body, start, end) for body in self.bodies(symbols[0]))
        return int(tuple(self.words[start:end]) == symbols)

    def can_be_empty(self, symbol):
        """Tell whether it can, given that in these grammars such a symbol has an empty rule."""
        return isinstance(symbol, Nonterminal) and () in self.bodies(symbol)

    def children(self, k, symbols, start, end):
        """Return way number `k`, as a list of trees and words."""
        if len(symbols) > 1:
            for before, last in self.splits(symbols, start, end):
                slow, fast = divmod(k, self.size(*last))
                if slow < self.size(*before):
                    return self.children(slow, *before) + self.children(fast, *last)
                k -= self.size(*before) * self.size(*last)
        elif symbols and isinstance(symbols[0], Nonterminal):
            for body in self.bodies(symbols[0]):
                if k < self.size(body, start, end):
                    return [Tree(symbols[0].symbol(), self.children(k, body, start, end))]
                k -= self.size(body, start, end)
        return list(symbols)

    def tree(self, k):
        return self.children(k % self.total, *self.whole)[0]


HUGE = {
    "binary": (FISH, ["fish"] * 15),
    "long rule first": ("S -> S S S | S S | 'x'", "x" * 12),
    "long rule last": ("S -> 'x' | S S | S S S S | S S S", "x" * 12),
    "interleaved rules": (
        "S -> B A | 'x' \n A -> S 'x' B | 'x' \n B -> 'x' | A S \n S -> A B S | A B \n A -> B B",
        "x" * 13,
    ),
    "empty rules": (
        "S -> O S P S O | 'x' | 'y' O \n O -> 'y' | | E E \n P -> | 'x' O | E \n E ->",
        "xyxyxy",
    ),
    "empty list": ("S -> L L L \n L -> W L | | L W W \n W -> 'x' | X \n X -> 'x'", "x" * 10),
    "attachment": (PLAIN, SIMPLE + ["from", "boats"] * 13),
    "past 64 bits": (
        "S -> A S A | S A | A \n A -> B | 'x' | C \n C -> B | 'x' \n B -> 'x'",
        "x" * 28,
    ),
}


@both_engines
@pytest.mark.parametrize("name", HUGE)
def test_the_order_past_a_million_trees(name, engine):
    rules, words = HUGE[name]
    parser = cad(rules, engine=engine, max_time=None)
    order, forest = DocumentedOrder(parser.grammar(), words), parser.forest(words)
    total = order.total
    assert total > (2**64 if name == "past 64 bits" else 1_000_000)
    assert forest.tree(total // 2) == order.tree(total // 2)  # before anything is counted
    assert (forest.count(), forest.is_cyclic) == (total, False)

    first = [order.tree(k) for k in range(50)]
    assert list(islice(forest, 50)) == first
    assert list(islice(parser.parse(words), 50)) == first

    spread = random.Random(0)
    places = [0, 1, 999_999, 1_000_000, total - 1, -1, -2, -total]
    for k in places + [spread.randrange(-total, total) for _ in range(25)]:
        assert forest.tree(k) == order.tree(k), k
    for k in total, -total - 1:
        with pytest.raises(IndexError):
            forest.tree(k)


def test_parse_stops_at_a_million_trees_and_a_forest_goes_on():
    rules = "S -> A A A \n A -> " + " | ".join(f"B{n}" for n in range(101))
    parser = cad(rules + "".join(f"\n B{n} -> 'x'" for n in range(101)), max_time=None)
    order, trees = DocumentedOrder(parser.grammar(), "xxx"), parser.parse("xxx")
    assert next(islice(trees, 999_999, None)) == order.tree(999_999)
    with pytest.raises(ValueError, match="1,000,000"):
        next(trees)
    with pytest.raises(ValueError, match="1,000,000"):
        parser.parse_all("xxx")
    rest = islice(parser.forest("xxx"), 1_000_000, None, 1010)
    assert list(rest) == [order.tree(k) for k in range(1_000_000, 101**3, 1010)]


# Diagnosis and lint


@every_parser
@pytest.mark.parametrize(
    ("sentence", "position", "expected", "fragments", "phrases"),
    [
        (
            "we saw",
            2,
            {"we", "herons", "boats"},
            ["(NP we)", "(V saw)"],
            ["No parse: the input ends too soon.", "Expected NP", "Pieces: [NP we] [V saw]"],
        ),
        (
            "we herrons",
            1,
            {"saw", "from"},
            ["(NP we)", "(? herrons)"],
            ["No parse: stuck at word 2.", "^^^^^^^", "'herrons': did you mean 'herons'?"],
        ),
        (
            "saw boats",
            0,
            {"we", "herons", "boats"},
            ["(VP (V saw) (NP boats))"],
            ["No parse: stuck at word 1.", "It all parses as VP, but a sentence must be S."],
        ),
    ],
)
def test_a_diagnosis(kind, sentence, position, expected, fragments, phrases):
    found = make(kind).explain(tokens=sentence.split())
    assert isinstance(found, Diagnosis)
    assert (found.parsed, found.position, found.expected) == (False, position, expected)
    assert found.unknown == ({"herrons": ["herons"]} if "herrons" in sentence else {})
    assert flats(found.fragments) == fragments
    assert found.other_roots == ([Nonterminal("VP")] if sentence == "saw boats" else [])
    assert str(found).splitlines()[0] == phrases[0]
    assert all(phrase in str(found) for phrase in phrases)


@every_parser
def test_the_diagnosis_of_a_good_sentence(kind):
    found = make(kind).explain(SIMPLE)
    assert (found.parsed, found.position, found.expected, found.unknown) == (True, 3, {"from"}, {})
    assert (flats(found.fragments), found.other_roots) == ([SIMPLE_TREE], [])


@every_parser
@pytest.mark.parametrize("words", [SIMPLE, ["we", "saw"], ["we", "herrons"]])
def test_diagnoses_compare_and_pickle(kind, words):
    parser = make(kind)
    copy = pickle.loads(pickle.dumps(parser.explain(words)))  # before any member is read
    found = parser.explain(words)
    assert found == make(kind).explain(words) == copy != parser.explain(["saw"])
    assert (copy.fragments, str(copy)) == (found.fragments, str(found))
    assert pickle.loads(pickle.dumps(found)) == found


def test_diagnoses_that_differ_only_in_their_fragments_are_unequal():
    parser = make(CADParser)
    assert parser.explain(["we", "saw"]) != parser.explain(["boats", "saw"])


def test_the_position_in_a_lattice_is_a_breaking_point():
    lattice = Lattice([Unit("we", 0, 10), Unit("we", 10, 25)])
    assert make(CADParser).explain(lattice).position == 10


def test_a_clash_of_features_is_explained():
    found = FeatureCADParser(FeatureGrammar.fromstring(AGREEMENT)).explain(["rain", "fall"])
    assert (found.parsed, found.position) == (False, 2)
    assert str(found).splitlines()[0] == "No parse: the features clash."
    assert "NUM: sg against pl" in str(found)


@pytest.mark.parametrize(
    ("code", "rules", "phrase"),
    [
        ("start", "N -> 'a' \n S -> N V \n V -> W N \n W -> 'b'", "start"),
        ("undefined", "S -> 'a' Vp | VP \n VP -> 'b'", "Vp has no rule"),
        ("unproductive", "S -> 'a' | Loop \n Loop -> Loop 'a'", "Loop"),
        ("unreachable", "S -> A B \n A -> 'a' \n B -> 'b' \n Lost -> 'c'", "Lost"),
        ("cycle", "S -> Ring \n Ring -> Ring | 'a'", "Ring"),
        ("repeated", "S -> 'a' | 'a'", "S -> 'a'"),
        ("empty-string", "S -> 'a' | ''", "'' is a word with no letters"),
        ("space", "S -> 'a b'", "'a b'"),
    ],
)
def test_lint(code, rules, phrase):
    findings = lint(CFG.fromstring(rules))
    assert any(each.code == code and phrase in each.message for each in findings)


@every_parser
def test_lint_finds_nothing_in_a_sound_grammar(kind):
    assert lint(grammar=GRAMMARS[kind]) == []


def test_lint_sums_up_past_ten_findings():
    findings = lint(CFG.fromstring("S -> 'a' | " + " | ".join(f"X{n}" for n in range(15))))
    assert [each.code for each in findings].count("undefined") == 11


# Lexicon, Lattice and Unit


def test_a_lexicon():
    rules = "S -> Num N PP \n PP -> 'de' 'el' N | 'de' 'Buenos Aires'"
    arguments = {
        "unknown": ["N"],
        "patterns": {r"\d+": "Num"},
        "splits": {"del": ["de", "el"]},
        "multiwords": True,
    }
    for lexicon in Lexicon(**arguments), Lexicon(*arguments.values()):
        parser = cad(rules, lexicon=lexicon)
        trees = parser.parse(["12", "barcos", "del", "puerto"])
        assert flats(trees) == ["(S (Num 12) (N barcos) (PP de el (N puerto)))"]
        tree = parser.parse_one(["3", "trenes", "de", "Buenos", "Aires"])
        assert tree.leaves() == ["3", "trenes", "de", "Buenos Aires"]


@pytest.mark.parametrize(
    ("word", "readings"),
    [
        ("1", {"(S 1)", "(S (A 1))", "(S (B 1))"}),
        ("22", {"(S (A 22))", "(S (B 22))"}),
        ("22x", {"(S (C 22x))"}),
        ("known", {"(S known)"}),
    ],
)
def test_the_readings_of_a_token(word, readings):
    lexicon = Lexicon(unknown=Nonterminal("C"), patterns={r"\d+": ["A", Nonterminal("B")]})
    assert (
        set(flats(cad("S -> A | B | C | '1' | 'known'", lexicon=lexicon).parse([word]))) == readings
    )


def test_multiwords_are_off_by_default():
    assert not cad("S -> 'a b' | 'b' 'a'", lexicon=Lexicon()).recognize(["a", "b"])


@pytest.mark.parametrize("rules", ["NP -> DT NN", "NP -> 'DT' 'NN'"])
def test_tagged_text(rules):
    tagged = Lattice.from_tagged(pairs=[("the", "DT"), ("kettle", "NN")])
    assert tagged.units == (Unit("the", 0, 1, "DT"), Unit("kettle", 1, 2, "NN"))
    assert flats(cad(rules).parse(tagged)) == ["(NP (DT the) (NN kettle))"]


def test_a_unit():
    unit = Unit(text="a", start=0, end=2, category="N", prob=0.5)
    assert unit == Unit("a", 0, 2, "N", 0.5)
    assert (unit.text, unit.start, unit.end, unit.category, unit.prob) == ("a", 0, 2, "N", 0.5)
    assert (Unit("a", 0, 2).category, Unit("a", 0, 2).prob) == (None, 1.0)


@both_engines
def test_a_lattice_has_the_trees_of_all_its_paths(engine):
    parser = cad("S -> N N \n N -> '研究' | '研究生' | '生命' | '命'", engine=engine)
    units = [Unit("研究", 0, 2), Unit("生命", 2, 4), Unit("研究生", 0, 3), Unit("命", 3, 4)]
    assert Lattice(units=iter(units)).units == tuple(units)
    for ruled_out in [], [Unit("wug", 0, 4)], [Unit("命", 0, 4, "Nope")]:
        trees = parser.parse(Lattice(units + ruled_out))
        assert flats(trees) == ["(S (N 研究) (N 生命))", "(S (N 研究生) (N 命))"]


def test_a_lattice_of_one_path_has_the_order_of_its_sentence():
    path = Lattice(Unit(word, 5 * n, 5 * n + 5) for n, word in enumerate(FIVE_WAYS))
    assert make(CADParser).parse_all(path) == make(CADParser).parse_all(FIVE_WAYS)


@pytest.mark.parametrize(
    ("units", "phrase"),
    [
        ([("we", 1, 0)], "backwards"),
        ([("we", 0, 0)], "spans nothing"),
        ([("we", 0, 1), ("saw", 2, 3)], "gap"),
        ([("wug", 0, 1)], "wug"),
        ([("we", 0, 1, "Nope")], "Nope"),
    ],
)
def test_a_bad_lattice(units, phrase):
    with pytest.raises(ValueError, match=phrase):
        make(CADParser).parse_all(Lattice([Unit(*unit) for unit in units]))


# load_parser


@pytest.fixture
def folder(tmp_path, monkeypatch):
    """Work in a new folder that holds some grammars."""
    monkeypatch.chdir(tmp_path)
    files = {"g.cfg": PLAIN, "g.pcfg": WEIGHTED, "g.fcfg": FEATURED, "fish.cfg": FISH}
    for name, text in (files | {"loop.pcfg": LOOPING, "paper.cfg": PAPER}).items():
        write(name, text)
    return tmp_path


def write(name, content):
    Path(name).write_bytes(content if isinstance(content, bytes) else content.encode())
    return name


@pytest.fixture
def data_name(folder, monkeypatch):
    """Return the name of a grammar that is only in NLTK's data."""
    (folder / "data/grammars/released").mkdir(parents=True)
    write("data/grammars/released/g.cfg", PLAIN)
    monkeypatch.setattr(nltk.data, "path", [str(folder / "data"), *nltk.data.path])
    return "grammars/released/g.cfg"


@pytest.mark.parametrize(
    ("name", "kind"),
    [("g.cfg", CADParser), ("g.fcfg", FeatureCADParser), ("g.pcfg", InsideCADParser)],
)
def test_load_parser_suits_the_grammar(folder, name, kind):
    by_content = write("grammar.txt", Path(name).read_bytes())
    for url in name, folder / name, (folder / name).as_uri(), by_content:
        parser = load_parser(url)
        assert type(parser) is kind
        assert flats(parser.parse(SIMPLE)) == [SIMPLE_TREE]
    parser = load_parser(
        name, roots=["NP"], lexicon=Lexicon(["NP"]), max_time=None, max_memory=None
    )
    assert flats(parser.parse(["wugs"])) == ["(NP wugs)"]
    with pytest.raises(TimeoutError):
        load_parser(name, max_time=0).parse_one(LONG)
    with pytest.raises(MemoryError):
        load_parser(name, max_time=None, max_memory=300_000).parse_one(LONG)


def test_load_parser_takes_nltks_arguments(folder, capsys):
    class Mine(CADParser):
        pass

    arguments = {"grammar_url": "g.cfg", "trace": 1, "parser": Mine}
    arguments |= {"chart_class": chart.Chart, "beam_size": 0}
    for parser in load_parser(**arguments), load_parser(*arguments.values()):
        assert type(parser) is Mine
        assert parser.recognize(SIMPLE)
        assert "[1:3] VP" in capsys.readouterr().out
    parser = load_parser(
        write("greek", "S -> 'λ'".encode("iso8859-7")),
        format="fcfg",
        cache=False,
        verbose=False,
        logic_parser=nltk.sem.logic.LogicParser(),
        fstruct_reader=None,
        encoding="iso8859-7",
    )
    assert type(parser) is FeatureCADParser
    assert parser.recognize(["λ"])


def test_load_parser_reads_nltks_data_unless_there_is_a_local_file(data_name):
    assert load_parser(data_name, cache=False).recognize(SIMPLE)
    Path(data_name).parent.mkdir(parents=True)
    for word in "first", "afresh":
        assert load_parser(write(data_name, f"S -> '{word}'")).recognize([word])


def test_load_parser_warns_of_a_guess_at_the_encoding(folder):
    with pytest.warns(UserWarning, match="Windows-1252"):
        parser = load_parser(write("old.cfg", "S -> 'café'".encode("cp1252")))
    assert parser.recognize(["café"])


@pytest.mark.parametrize(
    ("name", "rules"), [("bad.cfg", "S -> A\nA 'a"), ("bad.pcfg", "S -> A [1.0]\nA -> 'a'")]
)
def test_a_mistake_in_a_grammar_file(folder, name, rules):
    with pytest.raises(ValueError, match=f"{name}:2"):
        load_parser(write(name, rules))
    code, out, err = run("check", name)
    assert (code, out) == (2, "")
    assert f"{name}:2" in err


# parse_corpus


@every_parser
def test_parse_corpus(kind):
    parser = make(kind)
    sentences = [AMBIGUOUS, ["wugs"], ["we"], Lattice.from_tagged([("a", "S")])]
    good, bad, failed, tagged = parse_corpus(parser=parser, sentences=sentences)
    assert (good.count, good.error) == (1 if kind is ViterbiCADParser else 2, None)
    assert flats(good.trees) == [flat(parser.parse_one(AMBIGUOUS))]
    assert (bad.count, bad.trees, isinstance(bad.error, ValueError)) == (None, [], True)
    assert (failed.count, failed.trees, failed.error) == (0, [], None)
    assert flats(tagged.trees) == ["(S a)"]
    (late,) = parse_corpus(make(kind, max_time=0), [LONG])
    assert (late.count, isinstance(late.error, TimeoutError)) == (None, True)


def test_parse_corpus_is_lazy():
    results = parse_corpus(cad(FISH), (["fish"] * n for n in count(1)), max_trees=0)
    assert [(each.count, each.trees) for each in islice(results, 4)] == [
        (n, []) for n in (1, 1, 2, 5)
    ]


def test_parse_corpus_counts_a_cycle_as_infinite():
    (result,) = parse_corpus(InsideCADParser(PCFG.fromstring(LOOPING)), [["fish"]], max_trees=2)
    assert (result.count, flats(result.trees)) == (math.inf, ["(N fish)", "(N (N fish))"])


def test_parse_corpus_in_processes_and_on_another_backend(folder):
    parser, sentences = cad(FISH, max_time=None), [["fish"] * 3, ["chips"], ["fish"] * 40]
    in_processes = list(parse_corpus(parser, sentences, 2, max_trees=5))
    with joblib.parallel_config(backend="threading"):
        in_threads = list(parse_corpus(parser, sentences, n_jobs=2, max_trees=5))
    for small, bad, large in in_processes, in_threads:
        assert (small.count, bad.count, large.count) == (2, None, catalan(39))
        assert small.trees == parser.parse_all(sentences[0])
        assert isinstance(bad.error, ValueError)
        assert large.trees == list(islice(parser.parse(sentences[2]), 5))


# The command line

COMMANDS = ["parse", "check", "test", "trace", "demo"]
ENGINE = "compiled" if COMPILED else "interpreted"
SAID, SAID_TWO_WAYS, SAID_AT_LENGTH = map(" ".join, [SIMPLE, AMBIGUOUS, LONG])


@cache
def command():
    (script,) = set(entry_points(group="console_scripts", name="nltk-cad"))
    return script.load()


def run(*arguments, stdin=None):
    """Return the exit code, standard output and standard error of ``nltk-cad``."""
    is_old_click = "mix_stderr" in inspect.signature(CliRunner).parameters
    runner = CliRunner(mix_stderr=False) if is_old_click else CliRunner()
    result = runner.invoke(command(), arguments, input=stdin, catch_exceptions=False)
    return result.exit_code, result.stdout, result.stderr


def records(*arguments):
    return list(map(json.loads, run("parse", "--format", "jsonl", *arguments)[1].splitlines()))


def test_python_m(folder):
    done = subprocess.run(
        [sys.executable, "-m", "nltk_cad", "parse", "g.cfg"],
        input=f"{SAID}\nwe saw\n",
        cwd=folder,
        capture_output=True,
        text=True,
    )
    assert (done.returncode, done.stdout) == (1, f"{SIMPLE_TREE}\n")
    assert ":2: No parse: the input ends too soon." in done.stderr


def test_version_and_help():
    code, out, _ = run("--version")
    assert code == 0
    assert f"nltk-cad {version('nltk-cad')}" in out
    assert ENGINE in out
    for flag in "-h", "--help":
        assert all(name in run(flag)[1] for name in COMMANDS)
        assert [run(*names, flag)[0] for names in [(), *zip(COMMANDS)]] == [0] * 6


def test_demo():
    code, out, _ = run("demo")
    assert code == 0
    assert "|" in out


def test_the_sources_of_sentences(folder, data_name):
    write("a.txt", f"{SAID}\n\n{SAID_TWO_WAYS}\n")
    write("b.txt", SAID)
    counting = "parse", "g.cfg", "--count"
    assert run(*counting, "a.txt", "b.txt") == (0, "1\n2\n1\n", "")
    assert run(*counting, stdin=SAID_TWO_WAYS) == (0, "2\n", "")
    assert run(*counting, "b.txt", "-", stdin=SAID_TWO_WAYS) == (0, "1\n2\n", "")
    assert run(*counting, "-s", SAID, "--sentence", SAID_TWO_WAYS) == (0, "1\n2\n", "")
    assert run("parse", data_name, "--count", "b.txt") == (0, "1\n", "")


@pytest.mark.parametrize(
    ("arguments", "lines"),
    [
        (["g.cfg", "-s", SAID, "-s", SAID], [SIMPLE_TREE, "", SIMPLE_TREE]),
        (["g.cfg", "-s", SAID, "--format", "brackets", "--max-time", "inf"], [SIMPLE_TREE]),
        (["g.cfg", "-s", SAID.upper(), "--lower"], [SIMPLE_TREE]),
        (["g.cfg", "-s", "we/NP saw/V herons/NP", "--tagged"], [SIMPLE_TREE]),
        (["g.cfg", "-s", "A/B/S", "--tagged", "--lower"], ["(S a/b)"]),
        (
            ["g.cfg", "-s", "we", "-s", "saw", "--root", "NP", "--root", "V"],
            ["(NP we)", "", "(V saw)"],
        ),
        (
            ["g.cfg", "-s", "we x y", "--unknown", "V", "--unknown", "NP"],
            ["(S (NP we) (VP (V x) (NP y)))"],
        ),
        (["g.cfg", "-s", "(x)", "--unknown", "S"], ["(S -LRB-x-RRB-)"]),
        (["g.pcfg", "-s", SAID_TWO_WAYS], [LIKELY_TREE, UNLIKELY_TREE]),
        (["g.pcfg", "-s", SAID_TWO_WAYS, "--limit", "1"], [LIKELY_TREE]),
        (["g.pcfg", "-s", SAID_TWO_WAYS, "--count", "--limit", "1"], ["2"]),
        (["g.fcfg", "-s", SAID_TWO_WAYS, "--count"], ["2"]),
        (["fish.cfg", "-s", "fish " * 40, "--count"], [str(catalan(39))]),
    ],
)
def test_the_options_of_parse(folder, arguments, lines):
    assert run("parse", *arguments) == (0, "\n".join([*lines, ""]), "")


def test_brackets_with_features_can_be_read_back(folder):
    code, out, _ = run("parse", write("a.fcfg", AGREEMENT), "-s", "rain falls")
    tree = Tree.fromstring(out)
    assert (code, tree.leaves()) == (0, ["rain", "falls"])
    assert tree.label() == "S[SEM=<fall-LRB-rain-RRB->]"


def test_brackets_have_no_space_in_a_label(folder):
    write("a.fcfg", "S[NAME='Buenos Aires'] -> 'there'")
    assert run("parse", "a.fcfg", "-s", "there")[:2] == (0, "(S[NAME='Buenos_Aires'] there)\n")


@pytest.mark.parametrize(
    ("option", "shown"), [([], 10), (["--limit", "3"], 3), (["--limit", "0"], 14)]
)
def test_limit(folder, option, shown):
    code, out, err = run("parse", "fish.cfg", "-s", "fish " * 5, *option)
    trees = nltk.ChartParser(CFG.fromstring(FISH)).parse_all(["fish"] * 5)
    assert (code, out.splitlines()) == (0, flats(trees[:shown]))
    assert f"{14 - shown} more trees" in err if shown < 14 else err == ""


def test_a_sentence_that_fails_does_not_stop_the_others(folder):
    write("in.txt", f"we saw\n\nwe saw wugs\n{SAID}\n")
    code, out, err = run("parse", "g.cfg", "in.txt")
    assert (code, out) == (1, f"{SIMPLE_TREE}\n")
    assert "in.txt:1: No parse: the input ends too soon." in err
    assert "in.txt:3: No parse: stuck at word 3." in err
    assert "Unknown word 'wugs'" in err
    assert run("parse", "g.cfg", "in.txt", "--count")[:2] == (1, "0\n0\n1\n")
    assert run("parse", "g.cfg", "-s", "we")[2].startswith("-s:1: No parse")


def test_max_time_on_the_command_line(folder):
    late = "g.cfg", write("long.txt", SAID_AT_LENGTH), "--max-time", "0"
    code, out, err = run("parse", *late, "--count")
    assert (code, out) == (1, "?\n")
    assert "long.txt:1: " in err
    (record,) = records(*late)
    assert (record["count"], record["trees"]) == (None, [])
    assert "--max-time" in record["error"]
    code, out, _ = run("test", *late)
    assert (code, out.splitlines()[-1]) == (1, "0 passed, 1 failed")


@pytest.mark.parametrize("option", ["--jobs", "-j"])
def test_jobs_keep_the_order(folder, option):
    lengths = [9, 1, 7, 2, 5, 3]
    write("in.txt", "\n".join("fish " * n for n in lengths))
    counts = "".join(f"{catalan(n - 1)}\n" for n in lengths)
    assert run("parse", "fish.cfg", "in.txt", "--count", option, "2") == (0, counts, "")
    assert run("test", "fish.cfg", "in.txt", option, "2")[:2] == (0, "6 passed, 0 failed\n")


def test_jsonl(folder):
    good, bad = records("g.cfg", write("in.txt", f"{SAID_TWO_WAYS}\n\nwe saw\n"), "--limit", "1")
    first = flat(make(CADParser).parse_one(AMBIGUOUS))
    expected = {"file": "in.txt", "line": 1, "tokens": AMBIGUOUS, "trees": [first]}
    assert good.items() >= (expected | {"error": None, "count": 2}).items()
    assert bad.items() >= {"line": 3, "tokens": ["we", "saw"], "trees": [], "count": 0}.items()
    assert bad["error"].startswith("No parse: the input ends too soon.")


def test_jsonl_with_probabilities(folder):
    (record,) = records("g.pcfg", "-s", SAID_TWO_WAYS)
    assert (record["trees"], record["count"]) == ([LIKELY_TREE, UNLIKELY_TREE], 2)
    assert record["logprobs"] == pytest.approx([math.log2(0.00504), math.log2(0.00168)])
    (best,) = records("g.pcfg", "-s", SAID_TWO_WAYS, "--limit", "1")
    assert (best["trees"], best["count"]) == ([LIKELY_TREE], None)
    (endless,) = records("loop.pcfg", "-s", "fish")
    assert (len(endless["trees"]), endless["count"]) == (10, None)


def test_pretty(folder):
    code, out, _ = run("parse", "g.cfg", "-s", SAID, "--format", "pretty")
    rows = [line.split() for line in out.strip().splitlines()]
    assert (code, rows[0], rows[-1]) == (0, ["S"], SIMPLE)


@pytest.mark.parametrize("grammar", ["g.cfg", "g.pcfg", "g.fcfg"])
def test_dot(folder, grammar):
    code, out, _ = run("parse", grammar, "-s", SAID, "-s", SAID_TWO_WAYS, "--format", "dot")
    assert (code, len(re.findall(r"^digraph", out, re.MULTILINE))) == (0, 2)
    assert all(word in out for word in AMBIGUOUS)


def test_svg(folder):
    pytest.importorskip("svgling")
    code, out, _ = run("parse", "g.cfg", "-s", SAID_TWO_WAYS, "--format", "svg")
    pictures = list(map(ElementTree.fromstring, out.splitlines()))
    assert (code, [each.tag for each in pictures]) == (0, ["{http://www.w3.org/2000/svg}svg"] * 2)
    assert all(set(AMBIGUOUS) <= set(each.itertext()) for each in pictures)


def test_check(folder):
    assert [run("check", name)[:2] for name in ("g.cfg", "g.pcfg", "g.fcfg")] == [(0, "")] * 3
    code, out, _ = run("check", write("birds.cfg", "S -> NP\nNP -> 'fish' | Adj NP\n"))
    assert code == 1
    assert out.startswith("birds.cfg:2: Adj has no rule, so nothing can match it.")


@pytest.mark.parametrize("grammar", ["g.cfg", "g.pcfg", "g.fcfg"])
def test_a_suite_that_passes(folder, grammar):
    lines = ["# a", "% b", "; c", "", f"2 : {SAID_TWO_WAYS}", f"True : {SAID}", SAID]
    write("suite.txt", "\n".join([*lines, "False : we saw", "0 : we saw wugs", "False : wugs"]))
    assert run("test", grammar, "suite.txt")[:2] == (0, "6 passed, 0 failed\n")


@pytest.mark.parametrize("line", [f"2 : {SAID}", f"False : {SAID}", "True : we saw", "wugs"])
def test_a_suite_that_fails(folder, line):
    code, out, _ = run("test", "g.cfg", write("suite.txt", f"{SAID}\n{line}\n"))
    assert (code, out.splitlines()[-1]) == (1, "1 passed, 1 failed")
    assert out.startswith("suite.txt:2: ")


def test_the_options_of_test(folder):
    options = "--root", "NP", "--root", "V", "--lower", "--max-time", "inf"
    code, out, _ = run("test", "g.cfg", write("suite.txt", "True : WE\n1 : Saw"), *options)
    assert (code, out) == (0, "2 passed, 0 failed\n")


def test_trace(folder):
    code, out, _ = run("trace", "paper.cfg", "a a a b")
    assert code == 0
    assert "event #1 A1 -> * 'a' *" in out
    assert run("trace", "paper.cfg", "a a")[0] == 1
    assert run("trace", "g.fcfg", SAID)[0] == 0


def test_trace_as_a_page(folder):
    assert run("trace", "paper.cfg", "a a a b", "--html", "trace.html")[0] == 0
    page = Path("trace.html").read_text("utf-8")
    assert page.lower().startswith("<!doctype html")
    assert "A1" in page
    assert not re.search(r"""(src|href)=["']?(https?:)?//""", page)


@pytest.mark.parametrize(
    "line",
    [
        "nonsense",
        "parse",
        "parse g.cfg --nonsense",
        "parse g.cfg -s we --format nonsense",
        "parse g.cfg -s we --limit many",
        "parse g.cfg -s we --max-time soon",
        "parse g.cfg -s we --encoding nonsense",
        "parse g.cfg -s we --root Nope",
        "parse g.cfg -s we --unknown Nope",
        "parse missing.cfg -s we",
        "parse g.cfg missing.txt",
        "check missing.cfg",
        "test g.cfg missing.txt",
        "trace missing.cfg we",
    ],
)
def test_wrong_usage_and_unreadable_files(folder, line):
    code, out, err = run(*line.split())
    assert (code, out) == (2, "")
    assert err


CLEAN = "S -> 'café' N\nN -> \"l'eau\"\n", "café l'eau\n"


@pytest.mark.parametrize(
    "saved",
    [
        pytest.param(lambda text: text.encode("utf-8-sig"), id="utf-8-sig"),
        pytest.param(lambda text: text.encode("utf-16"), id="utf-16"),
        pytest.param(lambda text: text.encode("utf-16-be"), id="utf-16 without a mark"),
        pytest.param(lambda text: text.encode("utf-32"), id="utf-32"),
        pytest.param(lambda text: text.encode("cp1252"), id="windows-1252"),
        pytest.param(lambda text: text.replace("\n", "\r\n\r\n"), id="crlf"),
        pytest.param(lambda text: text.replace("\n", "\r"), id="cr"),
        pytest.param(lambda text: text.replace(" ", "\t\xa0"), id="spaces"),
        pytest.param(lambda text: text.replace("é", "e\u0301"), id="decomposed"),
        pytest.param(lambda text: text.replace("caf", "c\u200ba\xadf"), id="invisible"),
        pytest.param(lambda text: text.replace("N\n", "N  # why\n"), id="comment"),
        pytest.param(lambda text: text.replace("->", "→"), id="arrow"),
        pytest.param(lambda text: text.replace("'café'", "\u2018café\u2019"), id="curly quotes"),
    ],
)
def test_files_as_people_save_them(folder, saved):
    write("a.cfg", saved(CLEAN[0]))
    write("a.txt", saved(CLEAN[1]))
    assert run("parse", "a.cfg", "a.txt")[:2] == (0, "(S café (N l'eau))\n")


@pytest.mark.parametrize(("written", "typed"), ["'\u2019", "\u2019'"])
def test_curly_and_straight_apostrophes_match(folder, written, typed):
    write("a.cfg", f'S -> "l{written}eau"')
    assert run("parse", "a.cfg", "--count", "-s", f"l{typed}eau") == (0, "1\n", "")


def test_encoding(folder):
    write("a.cfg", "S -> 'λ'".encode("iso8859-7"))
    write("a.txt", "λ".encode("iso8859-7"))
    assert "Windows-1252" in run("check", "a.cfg")[2]
    given = "--encoding", "iso8859-7"
    assert run("parse", "a.cfg", "a.txt", *given) == (0, "(S λ)\n", "")
    assert run("check", "a.cfg", *given) == (0, "", "")
    assert run("test", "a.cfg", "a.txt", *given) == (0, "1 passed, 0 failed\n", "")
    assert run("trace", "a.cfg", "λ", *given)[0] == 0
