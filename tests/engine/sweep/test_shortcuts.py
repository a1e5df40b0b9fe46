"""Right recursion that the next words do not settle takes linear work, and changes no result."""

from itertools import islice
from math import log2
from unittest import mock

import pytest
from hypothesis import given
from nltk import CFG, PCFG, Nonterminal, ProbabilisticProduction
from nltk.grammar import FeatureGrammar

from nltk_cad import CADParser, FeatureCADParser, InsideCADParser, ViterbiCADParser
from nltk_cad.forest.packed import Recogniser
from support.oracle import chart_trees
from support.random_cases import random_grammar, random_sentence, randoms, with_probabilities

TAIL = "S -> L 'a' 'a'\n"
LISTS = {
    "direct": (TAIL + "L -> 'a' L | 'a'", "a{}"),
    "mutual": (TAIL + "L -> 'a' M | 'a'\nM -> 'a' L | 'a'", "a{}"),
    "through unary rules": (TAIL + "L -> A M | A\nM -> N\nN -> L\nA -> 'a'", "a{}"),
    "ending in nothing": (TAIL + "L -> 'a' L |", "a{}"),
    "before an empty symbol": (TAIL + "L -> 'a' L E | 'a'\nE ->", "a{}"),
    "before an optional word": (TAIL + "L -> 'a' L E | 'a'\nE -> 'b' |", "a{}"),
    "sharing a longer rule": (TAIL + "L -> 'a' L | 'a' L 'b' | 'a'", "a{}"),
    "beside left recursion": (TAIL + "L -> 'a' L | 'a' | L 'b'", "a{}"),
    "wanted by another rule": (TAIL + "L -> 'a' L | 'a' | 'a' M\nM -> L 'b'", "a{}"),
    "settled by the first word": (
        "S -> 'p' L 'z' | 'q' L M\nL -> 'a' L | 'a'\nM -> 'a' M | 'z'",
        "p{}z",
    ),
}


def weighted(grammar):
    return PCFG(
        grammar.start(),
        [
            ProbabilisticProduction(r.lhs(), r.rhs(), prob=1 / len(grammar.productions(r.lhs())))
            for r in grammar.productions()
        ],
    )


@pytest.mark.parametrize(("rules", "shape"), LISTS.values(), ids=LISTS)
@pytest.mark.large
def test_a_long_list_fits_in_linear_space(rules, shape):
    grammar, tokens = CFG.fromstring(rules), shape.format("a" * 1000)
    limits = {"max_time": None, "max_memory": 10 << 20}  # every node would take 100 MB
    parser, best = CADParser(grammar, **limits), ViterbiCADParser(weighted(grammar), **limits)
    forest = parser.forest(tokens)
    assert (forest.count(), forest.stats.nodes) == (1, forest.stats.useful_nodes)
    assert best.recognize(tokens)
    assert best.parse_one(tokens).logprob() == pytest.approx(best.logprob(tokens))
    assert FeatureCADParser(FeatureGrammar.fromstring(rules), **limits).recognize(tokens)
    assert "a" in parser.next_tokens(tokens[:-1])
    assert "stuck at word 901" in str(parser.explain([*tokens[:900], "?", *tokens[900:]]))


@pytest.mark.parametrize(("rules", "shape"), LISTS.values(), ids=LISTS)
def test_the_trees_are_nltks(rules, shape):
    grammar, tokens = CFG.fromstring(rules), shape.format("a" * 45)
    assert CADParser(grammar).parse_all(tokens) == chart_trees(grammar, tokens) != []


@pytest.mark.parametrize(("rules", "shape"), LISTS.values(), ids=LISTS)
def test_a_reader_weighs_a_long_list_in_linear_space(rules, shape):
    grammar, tokens = weighted(CFG.fromstring(rules)), shape.format("a" * 400)
    reader = CADParser(grammar, max_time=None, max_memory=2 << 20).reader()
    total = reader.logprob
    for token in tokens:
        total += log2(reader.next_probabilities()[token])
        reader.read(token)
    total += log2(reader.next_probabilities()[None])
    assert total == pytest.approx(ViterbiCADParser(grammar, max_time=None).logprob(tokens))


@pytest.mark.parametrize(("rules", "shape"), LISTS.values(), ids=LISTS)
def test_what_may_follow_a_long_list_is_found_without_climbing_it(rules, shape):
    class Counter(Recogniser):
        items = 0

        def add_item(self, *args):
            Counter.items += 1
            return super().add_item(*args)

    parser, tokens = CADParser(CFG.fromstring(rules), max_time=None), shape.format("a" * 300)[:-1]
    with mock.patch("nltk_cad.parsers.reader.Recogniser", Counter):
        reader = parser.reader()
        for token in tokens:
            Counter.items = 0
            reader.read(token)
            expected = reader.expected
    assert 0 < Counter.items < 30
    assert expected == parser.next_tokens(tokens)


def test_a_list_before_many_empty_symbols():
    grammar = CFG.fromstring(TAIL + f"L -> 'a' L {'E ' * 16} | 'a'\nE ->")
    assert CADParser(grammar, max_time=None, max_memory=30 << 20).forest("a" * 500).count() == 1


def test_a_list_of_ambiguous_items():
    grammar = CFG.fromstring(TAIL + "L -> X L | Y L | 'a'\nX -> 'a'\nY -> 'a'")
    assert (
        CADParser(grammar, max_time=None, max_memory=10 << 20).forest("a" * 1000).count() == 2**997
    )


@pytest.mark.parametrize("rest", ["R 'a'", "'a' R"])
def test_a_list_that_may_end_anywhere_takes_no_more_room_for_the_shortcuts(rest):
    grammar = CFG.fromstring(f"S -> L R\nL -> 'a' L | 'a'\nR -> {rest} | 'a'")
    parser = CADParser(grammar, max_time=None, max_memory=12 << 20)
    assert parser.recognize("a" * 250)


def test_statements_before_a_last_expression():
    grammar = CFG.fromstring("B -> '{' L E '}'\nL -> E ';' L |\nE -> 'n' | B | '(' E ')'")
    parser = CADParser(grammar, max_time=None, max_memory=10 << 20)
    assert parser.forest("{" + "(n);" * 1000 + "n}").count() == 1
    nested = "{" + "(n);" * 25 + "{" + "(n);" * 25 + "n};(n);n}"
    assert parser.parse_all(nested) == chart_trees(grammar, nested)


def results(grammar, tokens):
    parser, pcfg = CADParser(grammar, max_time=None), weighted(grammar)
    forest, found = parser.forest(tokens), parser.explain(tokens)
    ranked = InsideCADParser(pcfg, max_time=None)
    best = [ViterbiCADParser(pcfg, max_time=None).parse_one(tokens), ranked.parse_one(tokens)]
    return (
        [bool(forest), forest.stats.useful_nodes, sorted(map(str, forest.ambiguities()))],
        [] if forest.is_cyclic else [forest.count(), *islice(forest, 5)],
        [found.parsed, found.position, found.expected, parser.next_tokens(tokens)],
        pytest.approx(
            [ranked.logprob(tokens), *(tree.prob() for tree in best if tree is not None)]
        ),
    )


def random_list(random):
    grammar = random_grammar(random, lengths=(0, 1, 1, 2, 2, 2, 3))
    s, a = grammar.start(), Nonterminal("A")
    lists = CFG.fromstring("S -> 'a' S | 'a' A\nA -> 'a' S | 'a' S B | 'a'").productions()
    rules = list(dict.fromkeys([*grammar.productions(), *random.sample(lists, 2)]))
    start = random.choice([s, a])
    tokens = max((random_sentence(random, CFG(start, rules), 9) for _ in range(4)), key=len)
    return start, rules, tokens


@given(randoms)
def test_taking_every_shortcut_changes_nothing(random):
    start, rules, tokens = random_list(random)
    expected = results(CFG(start, rules), tokens)
    with mock.patch("nltk_cad.engine.sweep.fuse._WASTE_BEFORE_SHORTCUTS", -1):
        found = results(CFG(start, rules), tokens)
    assert found[:3] == expected[:3]
    assert found[3].expected == expected[3]


def forecasts(grammar, tokens):
    reader, found = CADParser(grammar, max_time=None).reader(), {}
    for place, token in enumerate([*tokens, None]):
        if reader.logprob < -1000:
            break
        found[place, reader.expected, reader.is_sentence] = 0
        found |= {(place, word): log2(p) for word, p in reader.next_probabilities().items()}
        for word in sorted(reader.expected):
            reader.read(word)
            found[place, word, "read"] = reader.logprob
            reader.undo()
        if token not in reader.expected:
            break
        reader.read(token)
    return found


@given(randoms)
def test_taking_every_shortcut_changes_nothing_for_a_reader(random):
    start, rules, tokens = random_list(random)
    grammar = with_probabilities(random, CFG(start, rules))
    expected = forecasts(grammar, tokens)
    with mock.patch("nltk_cad.engine.sweep.fuse._WASTE_BEFORE_SHORTCUTS", -1):
        found = forecasts(PCFG(start, grammar.productions()), tokens)
    assert found == pytest.approx(expected, abs=1e-6)
