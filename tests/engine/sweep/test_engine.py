"""The sweep builds few nodes that are in no parse."""

import pytest
from nltk import CFG

from nltk_cad import CADParser
from support.needs import large_grammar, large_suite


@pytest.mark.parametrize(
    ("rules", "tokens"),
    [
        ("L -> L 'x' | 'x'", "x" * 500),
        ("L -> 'x' L | 'x'", "x" * 500),
        ("L -> 'x' L E | 'x'\nE ->", "x" * 500),
        ("S -> 'a' S 'b' |", "a" * 250 + "b" * 250),
        ("S -> A 'b' | B 'c'\nA -> A 'a' | 'a'\nB -> B B | 'a'", "a" * 499 + "b"),
        ("S -> A E 'b' | B E 'c'\nA -> A 'a' | 'a'\nB -> B B | 'a'\nE ->", "a" * 499 + "b"),
    ],
)
def test_no_node_is_wasted_and_events_are_linear(rules, tokens):
    stats = CADParser(CFG.fromstring(rules)).forest(tokens).stats
    assert stats.nodes == stats.useful_nodes >= 250
    assert stats.events <= 4 * len(tokens)


@pytest.mark.parametrize(("name", "ratio"), [("atis", 1.95), ("commandtalk", 1.2)])
@pytest.mark.large
def test_waste_on_large_grammars(name, ratio):
    grammar = large_grammar(name)
    parser = CADParser(grammar, max_time=None)
    stats = [parser.forest(tokens).stats for tokens, count in large_suite(name, grammar) if count]
    assert sum(each.nodes for each in stats) <= ratio * sum(each.useful_nodes for each in stats)
