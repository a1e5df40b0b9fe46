"""The stepwise engine, against the paper and against the sweep."""

from collections import Counter
from itertools import islice, product

import pytest
from hypothesis import given
from nltk import CFG

from nltk_cad import CADParser
from nltk_cad.base.budget import Budget
from nltk_cad.draw.steps import Narrator
from nltk_cad.engine.stepwise.cad import Link, LinkTests
from nltk_cad.engine.stepwise.observer import FusionCase, Observer
from support.needs import large_grammar, large_suite
from support.random_cases import random_grammar, random_sentence, randoms

PAPER = CFG.fromstring("S -> A1 'b' | A2 'c'\nA1 -> 'a' | 'a' A1\nA2 -> 'a' | 'a' A2")


def watch(grammar, tokens, observer_for):
    call = CADParser(grammar)._backend.start(tokens)
    call.stepwise(observer_for(call.tables.rules))


class Tally(Observer):
    def __init__(self, grammar, tokens):
        self.seen = Counter()
        watch(grammar, tokens, lambda rules: self)

    def event_made(self, event, sources, links):
        self.seen.update(kind for _, kind, _ in links)

    def fused(self, left, right, result, case):
        self.seen[case] += 1


def test_the_papers_example():
    steps = []
    watch(PAPER, "aaab", lambda rules: Narrator(rules, steps.append))
    opening = steps[: [step.action for step in steps].index("run")]
    made = {step.events[0]: (step.start, step.label) for step in opening if step.action == "event"}
    gone = {number for step in opening for number in step.gone}
    assert len(made) == 13
    assert [event for number, event in made.items() if number not in gone] == [
        (0, "A1 -> * 'a' * A1"),
        (1, "A1 -> * 'a' * A1"),
        (2, "A1 -> * 'a' *"),
        (3, "S -> A1 * 'b' *"),
    ]
    stats = CADParser(PAPER, engine="stepwise").forest("aaab").stats
    assert (stats.nodes, stats.useful_nodes) == (4, 4)


@pytest.mark.parametrize(
    ("case", "rules", "tokens"),
    [
        (FusionCase.WITHOUT_DERIVATION, "S -> 'a' 'b'", "ab"),
        (
            FusionCase.SINGLE_RIGHT_DERIVATION,
            "S -> A B | S 'b'\nA -> 'a'\nB -> 'b' | 'b' 'b'",
            "abb",
        ),
        (
            FusionCase.SINGLE_LEFT_DERIVATION,
            "S -> A B | 'a' S\nA -> 'a' | 'a' 'a'\nB -> 'b'",
            "aab",
        ),
        (FusionCase.DOUBLE_DERIVATION, "N -> N N | 'x'", "xxxx"),
    ],
)
def test_each_fusion_case_happens(case, rules, tokens):
    assert Tally(CFG.fromstring(rules), tokens).seen[case]


def test_each_kind_of_link_happens():
    assert set(Tally(CFG.fromstring("N -> N N | 'x'"), "xxx").seen) >= set(Link)


@pytest.mark.parametrize(
    ("rules", "tokens"),
    [
        ("S -> A B\nA -> 'a'\nB -> 'b'\nX -> 'a'", "ab"),  # adjacency, and LM
        ("S -> A B | B X\nA -> 'a'\nB -> 'b'\nX -> 'a' | 'b'", "ab"),
        ("S -> 'a' B | X 'c' | 'c' Y\nB -> 'b'\nX -> 'a'\nY -> 'b'", "ab"),  # derivation
        ("S -> A 'b' | X 'c' | 'c' Y\nA -> 'a'\nX -> 'a'\nY -> 'b'", "ab"),
        ("S -> A B | X 'c' | 'c' Y\nA -> 'a'\nB -> 'b'\nX -> 'a'\nY -> 'b'", "ab"),
        ("S -> A B | X 'c' | 'c' Y\nA -> 'a'\nB -> 'b'\nX -> 'a'\nY -> 'b' | 'b' Y", "ab"),
        ("S -> 'a' | X 'b' | 'b' Y\nX -> 'a'\nY -> 'a'", "a"),  # RM and LM
    ],
)
@pytest.mark.parametrize("engine", ["sweep", "stepwise"])
def test_an_event_without_a_link_builds_no_node(engine, rules, tokens):
    stats = CADParser(CFG.fromstring(rules), engine=engine).forest(tokens).stats
    assert stats.nodes == stats.useful_nodes > 0


def test_work_on_the_papers_grammar_is_linear():
    short, long = (Tally(PAPER, "a" * n + "b").seen.total() for n in (100, 1000))
    assert long < 10.5 * short


@given(randoms)
def test_the_engines_agree_on_longer_sentences(random):
    grammar = random_grammar(random, lengths=(0, 1, 2, 2, 2, 3))
    tokens = random_sentence(random, grammar, longest=8)
    sweep, stepwise = (
        CADParser(grammar, engine=e, max_time=None).forest(tokens) for e in ("sweep", "stepwise")
    )
    assert (sweep.is_cyclic, sweep.stats.useful_nodes) == (
        stepwise.is_cyclic,
        stepwise.stats.useful_nodes,
    )
    if not sweep.is_cyclic:
        assert sweep.count() == stepwise.count()
        assert list(islice(sweep, 20)) == list(islice(stepwise, 20))


@pytest.mark.parametrize("more", ["", "| N N N | 'x' N | N E N\nE ->", "| A\nA -> N"])
def test_the_engines_agree_past_the_limit(more):
    grammar = CFG.fromstring(f"N -> N N | 'x' {more}")
    sweep, stepwise = (
        CADParser(grammar, engine=e, max_time=None).forest("x" * 16) for e in ("sweep", "stepwise")
    )
    assert sweep.count() == stepwise.count() > 10**6
    for k in range(0, sweep.count(), sweep.count() // 20):
        assert sweep.tree(k) == stepwise.tree(k)


def test_a_short_atis_sentence():
    grammar = large_grammar("atis")
    tokens = min((t for t, count in large_suite("atis", grammar) if count > 2), key=len)
    trees = CADParser(grammar, engine="stepwise", max_time=None).parse_all(tokens)
    assert trees == CADParser(grammar).parse_all(tokens)


def test_an_unknown_engine():
    with pytest.raises(ValueError, match="'sweep' or 'stepwise'"):
        CADParser(PAPER, engine="earley")


@given(randoms)
def test_adjacency_is_the_same_from_either_side(random):
    budget = Budget()
    setup = CADParser(random_grammar(random))._backend.start([])
    analyses = LinkTests(setup.tables, setup.roots, budget)
    for pair in product(range(setup.tables.rules.nonterminal_count), repeat=2):
        assert analyses.right_adjacency(*pair) == analyses.left_adjacency(*pair)
