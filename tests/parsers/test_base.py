"""What all parsers share: a grammar that may change, copying, and use from threads."""

import copy
import pickle
import sys
from concurrent.futures import ThreadPoolExecutor

import nltk
import pytest
from nltk import CFG, PCFG, Nonterminal, Production

from nltk_cad import CADParser, Lexicon
from support.grammars import CATS_RULES
from support.parsers import each_parser


def test_changes_to_a_live_grammar():
    grammar = CFG.fromstring(CATS_RULES)
    ours, theirs = CADParser(grammar), nltk.ChartParser(grammar)
    tables = ours._backend.start([]).tables
    grammar._start = Nonterminal("NP")
    assert ours.parse_all(["fish"]) == theirs.parse_all(["fish"]) != []
    assert ours._backend.start([]).tables is tables
    grammar.productions()[0] = Production(Nonterminal("NP"), ["dogs"])
    grammar._calculate_indexes()
    assert ours.parse_all(["dogs"]) == theirs.parse_all(["dogs"]) != []


@pytest.mark.parametrize(
    "clone", [copy.copy, copy.deepcopy, lambda p: pickle.loads(pickle.dumps(p))]
)
def test_copies(clone):
    parser = CADParser(
        CFG.fromstring(CATS_RULES), roots="NP", lexicon=Lexicon(patterns={r"\d": "NP"})
    )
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


@each_parser
@pytest.mark.parametrize("changed", [0, 1], ids=["the original", "the copy"])
def test_assigning_the_grammar_takes_effect_and_leaves_a_copy_alone(make, changed):
    parsers = [original := make(), copy.copy(original)]
    before, expected = original.grammar(), original.parse_all("xxx")
    rule = "S -> 'y' [1.0]" if isinstance(before, PCFG) else "S -> 'y'"
    parser, other = parsers[changed], parsers[1 - changed]
    parser._grammar = after = type(before).fromstring(rule)
    assert (parser.grammar(), other.grammar()) == (after, before)
    assert [tree.leaves() for tree in parser.parse("y")] == [["y"]]
    with pytest.raises(ValueError, match="does not cover"):
        parser.parse_all("xxx")
    assert other.parse_all("xxx") == expected


def test_parse_and_recognize_call_the_forest_of_a_subclass():
    class Lowering(CADParser):
        def forest(self, tokens):
            return super().forest([token.lower() for token in tokens])

    parser = Lowering(CFG.fromstring("S -> 'x'"))
    assert parser.recognize(["X"])
    assert str(parser.parse_one(["X"])) == "(S x)"


def test_a_subclass_may_set_the_grammar_before_it_calls_the_constructor():
    class Early(CADParser):
        def __init__(self, grammar):
            self._grammar = grammar
            super().__init__(grammar)

    assert Early(CFG.fromstring("S -> 'x'")).recognize(["x"])
