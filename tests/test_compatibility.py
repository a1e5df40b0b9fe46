"""What programs written for `ChartParser` use beyond `parse`."""

import copy
import pickle
import sys
from concurrent.futures import ThreadPoolExecutor

import nltk
import pytest
from hypothesis import assume, given
from nltk import CFG, Nonterminal, Production, Tree
from nltk.parse import chart as charts

from nltk_cad import CADParser, Lattice, Lexicon, Unit, load_parser
from support.engines import each_engine
from support.namesakes import contents
from support.needs import data, large_grammar
from support.oracle import TooBigError, small_chart, trees_if_few, without_limit
from support.random_cases import cases

RULES = "S -> NP VP\nNP -> NP NP | N\nVP -> V | V NP\nN -> 'fish' | 'cats'\nV -> 'fish' | 'eat'"
TOKENS = ["cats", "fish", "eat", "fish", "cats", "fish"]


@given(cases)
def test_the_chart_has_the_same_edges_and_lists_in_the_same_order(case):
    grammar, tokens = case
    symbol = grammar.productions()[0].lhs()
    try:
        theirs = small_chart(grammar, tokens)
        expected = [trees_if_few(theirs, root) for root in (grammar.start(), symbol)]
    except TooBigError:
        assume(False)
    ours = CADParser(grammar).chart_parse(tokens)
    assert [list(ours.parses(root)) for root in (grammar.start(), symbol)] == expected
    assert contents(ours) == contents(theirs)


@each_engine
@pytest.mark.parametrize("tokens", [TOKENS, ["eat", "fish", "eat"], []])
def test_the_charts_methods(make, tokens):
    grammar = CFG.fromstring(RULES)
    theirs = nltk.ChartParser(grammar).chart_parse(tokens)
    for read in [
        lambda chart: chart.num_edges(),
        lambda chart: (chart.leaves(), chart.num_leaves(), list(chart)),
        lambda chart: list(chart.select(is_complete=True, start=0)),
        lambda chart: [list(chart.trees(edge)) for edge in chart],
        lambda chart: chart.pretty_format(),
        lambda chart: chart.dot_digraph(),
    ]:
        ours = make(grammar).chart_parse(tokens)
        assert isinstance(ours, charts.Chart)
        assert read(ours) == read(theirs)
    for clone in (copy.deepcopy, lambda chart: pickle.loads(pickle.dumps(chart))):
        assert contents(clone(make(grammar).chart_parse(tokens))) == contents(theirs)


def test_an_atis_chart():
    grammar, tokens = large_grammar("atis"), ["show", "me", "flights", "to", "detroit", "."]
    theirs = without_limit(nltk.ChartParser, grammar).chart_parse(tokens)
    assert contents(CADParser(grammar, max_time=None).chart_parse(tokens)) == contents(theirs)


def test_parses_of_the_start_symbol_need_no_edges():
    grammar = CFG.fromstring(RULES)
    chart = CADParser(grammar).chart_parse(TOKENS)
    assert len(list(chart.parses(grammar.start()))) == len(CADParser(grammar).parse_all(TOKENS)) > 1
    assert "_edges" not in vars(chart)


def test_an_inserted_edge_counts():
    grammar = CFG.fromstring(RULES)
    chart = CADParser(grammar).chart_parse(["eat"])
    chart.insert(charts.TreeEdge((0, 1), grammar.start(), ["eat"], 1), (charts.LeafEdge("eat", 0),))
    assert list(chart.parses(grammar.start())) == [Tree("S", ["eat"])]


def test_the_chart_of_a_lattice():
    units = [Unit("cats", 0, 1), Unit("fish", 1, 2), Unit("catfish", 0, 2, "NP")]
    chart = CADParser(CFG.fromstring(RULES)).chart_parse(Lattice(units))
    trees = sorted(map(str, chart.parses(Nonterminal("NP"))))
    assert trees == ["(NP (NP (N cats)) (NP (N fish)))", "(NP catfish)"]
    assert "[0:2] 'catfish'" in map(str, chart.select(end=2))


def test_changes_to_a_live_grammar():
    grammar = CFG.fromstring(RULES)
    ours, theirs = CADParser(grammar), nltk.ChartParser(grammar)
    tables = ours._backend.start([]).tables
    grammar._start = Nonterminal("NP")
    assert ours.parse_all(["fish"]) == theirs.parse_all(["fish"]) != []
    assert ours._backend.start([]).tables is tables
    grammar.productions()[0] = Production(Nonterminal("NP"), ["dogs"])
    grammar._calculate_indexes()
    assert ours.parse_all(["dogs"]) == theirs.parse_all(["dogs"]) != []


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

    parser = type("Lowering", (CADParser,), {method: lowered})(CFG.fromstring(RULES))
    assert parser.parse_all(["Cats", "FISH"]) == [parser.parse_one(["Cats", "FISH"])] != [None]


@pytest.mark.parametrize(
    "clone", [copy.copy, copy.deepcopy, lambda p: pickle.loads(pickle.dumps(p))]
)
def test_copies(clone):
    parser = CADParser(CFG.fromstring(RULES), roots="NP", lexicon=Lexicon(patterns={r"\d": "NP"}))
    assert clone(parser).parse_all(["1", "fish"]) == parser.parse_all(["1", "fish"]) != []


def test_eight_threads_on_one_parser():
    parser = copy.deepcopy(
        CADParser(CFG.fromstring("N -> N N | 'x' | N 'y' E\nE ->"), max_time=None)
    )
    sentences = ["x" * (n % 7) + "xy" * (n % 3) for n in range(120)] + ["x" * 60] * 8

    def work(tokens):
        forest = parser.forest(tokens)
        return forest.count(), next(iter(forest), None), parser.next_tokens(tokens)

    interval = sys.getswitchinterval()
    sys.setswitchinterval(1e-5)
    try:
        with ThreadPoolExecutor(8) as pool:
            results = list(pool.map(work, sentences))
    finally:
        sys.setswitchinterval(interval)
    assert results == list(map(work, sentences))


def test_load_parser():
    name, tokens = "grammars/sample_grammars/toy.cfg", ["the", "dog", "chased", "a", "cat"]
    data(name)
    expected = nltk.load_parser(name).parse_all(tokens)
    for parser in (load_parser(name), nltk.load_parser(name, parser=CADParser)):
        assert type(parser) is CADParser
        assert parser.parse_all(tokens) == expected != []
