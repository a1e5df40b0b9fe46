"""The probabilistic parsers, against NLTK's and against brute force."""

import inspect
import pickle
from collections import defaultdict
from contextlib import suppress
from itertools import islice, product
from math import inf, log2, prod
from random import Random

import nltk
import pytest
from hypothesis import assume, example, given, settings
from nltk import CFG, PCFG, Nonterminal, ProbabilisticProduction, Tree

from nltk_cad import CADParser, InsideCADParser, Lattice, Lexicon, Unit, ViterbiCADParser
from support.needs import data
from support.oracle import (
    TooBigError,
    chart_trees,
    flat,
    inside_trees,
    viterbi_trees,
    without_limit,
)
from support.random_cases import random_ambiguous_case, random_pcfg, random_sentence, randoms

each_class = pytest.mark.parametrize("make", [ViterbiCADParser, InsideCADParser])


def close(value, error=1e-9):
    return pytest.approx(value, rel=error, abs=0)


def probability(tree, grammar):
    rules = {(rule.lhs(), rule.rhs()): rule.prob() for rule in grammar.productions()}
    return prod(rules[rule.lhs(), rule.rhs()] for rule in Tree.convert(tree).productions())


def by_iteration(grammar, tokens, combine):
    """Return the sum or the maximum over ever taller trees, once that stops changing."""
    points = range(len(tokens) + 1)
    words = {(word, k, k + 1): 1.0 for k, word in enumerate(tokens)}
    values = words
    for _ in range(150):
        found = defaultdict(list)
        for rule, start in product(grammar.productions(), points):
            ends = {start: rule.prob()}
            for symbol in rule.rhs():
                ends = {
                    j: combine([0] + [p * values.get((symbol, i, j), 0) for i, p in ends.items()])
                    for j in points
                }
            for end, p in ends.items():
                found[rule.lhs(), start, end].append(p)
        before, values = values, {**words, **{key: combine(ps) for key, ps in found.items()}}
        if all(abs(p - before.get(key, 0)) <= 1e-12 * p for key, p in values.items()):
            return values.get((grammar.start(), 0, len(tokens)), 0)
    assume(False)


@given(randoms)
@example(Random(12536))  # a link on a cycle ties with one off it
def test_the_best_tree_is_viterbi_parsers(random):
    grammar = random_pcfg(random, lengths=(1, 1, 2, 2, 2, 3))
    tokens = random_sentence(random, grammar)
    theirs = next(iter(viterbi_trees(grammar, tokens)), None)
    ours = ViterbiCADParser(grammar).parse_one(tokens)
    assert (ours is None) == (theirs is None)
    if ours is not None:
        assert ours == theirs  # which compares the probability of every subtree
        best_two = list(islice(InsideCADParser(grammar).parse(tokens), 2))
        assert best_two[0].prob() == close(ours.prob())
        if best_two[-1].prob() < ours.prob() * (1 - 1e-9) or len(best_two) == 1:
            assert best_two[0] == ours


@settings(max_examples=settings().max_examples // 4)
@given(randoms)
def test_the_ranked_list_is_inside_chart_parsers(random):
    grammar, tokens = random_ambiguous_case(random)
    try:
        theirs = inside_trees(grammar, tokens)
    except TooBigError:
        assume(False)
    ours = InsideCADParser(grammar).parse_all(tokens)
    # Trees that tie may come in another order. Equal trees have equal probabilities throughout.
    assert sorted(ours, key=flat) == sorted(theirs, key=flat)
    assert [tree.prob() for tree in ours] == close([tree.prob() for tree in theirs])


def test_many_ambiguous_cases_have_trees_to_rank():
    ranked = 0
    for seed in range(30):
        with suppress(TooBigError):
            trees = inside_trees(*random_ambiguous_case(Random(seed)))
            ranked += bool(trees) and trees[-1].prob() < trees[0].prob() * (1 - 1e-9)
    assert ranked > 10


@given(randoms)
def test_the_best_and_the_total_with_cycles_and_empty_rules(random):
    grammar = random_pcfg(random)
    tokens = random_sentence(random, grammar, longest=3)
    parser = ViterbiCADParser(grammar)
    best = parser.parse_one(tokens)
    assert (best is not None) == CADParser(grammar).recognize(tokens)
    assert (0 if best is None else best.prob()) == close(by_iteration(grammar, tokens, max))
    assert 2 ** parser.logprob(tokens) == close(by_iteration(grammar, tokens, sum))


@given(randoms)
def test_the_ranked_list_against_brute_force(random):
    grammar = random_pcfg(random)
    tokens = random_sentence(random, grammar)
    known = {flat(tree): probability(tree, grammar) for tree in chart_trees(grammar, tokens)}
    ranked = list(islice(InsideCADParser(grammar).parse(tokens), 40))
    chances = [tree.prob() for tree in ranked]
    assert chances == sorted(chances, reverse=True)
    assert chances == close([probability(tree, grammar) for tree in ranked])
    listed = {flat(Tree.convert(tree)) for tree in ranked}
    assert len(listed) == len(ranked)
    if CADParser(grammar).forest(tokens).is_cyclic:  # then `known` has only some of the trees
        assert len(ranked) == 40 or chances[-1] == 0
        assert listed >= {tree for tree, p in known.items() if p > chances[-1] * (1 + 1e-9)}
    else:
        assert listed <= known.keys()
        assert chances == close(sorted(known.values(), reverse=True)[:40])


@pytest.mark.parametrize(
    ("rules", "tokens", "total"),
    [
        ("S -> S [0.999999] | 'x' [0.000001]", "x", 1),
        ("S -> S S [0.5] | [0.5]", "", 1),
        ("S -> S S [0.75] | [0.25]", "", 1 / 3),
        ("S -> S [1.0] | 'x' [0.0]", "x", 0),
        ("S -> S [1.0] | 'x' [0.005]", "x", inf),
        ("S -> 'x' [0.5] | 'x' [0.5]", "x", 1),
        ("S -> 'x' [1.0]", "xx", 0),
        ("S -> 'x' [1.0] | A [0.0]\nA -> A [1.0] | S [0.005]", "x", 1),
        ("S -> 'x' [0.5] | A [0.5]\nA -> A [1.0] | S E [0.005]\nE -> [0.0] | 'e' [1.0]", "x", 0.5),
    ],
)
def test_hard_totals(rules, tokens, total):
    assert 2 ** InsideCADParser(PCFG.fromstring(rules)).logprob(tokens) == close(total, 1e-7)


@each_class
def test_a_probability_too_small_for_a_float(make):
    parser = make(PCFG.fromstring("S -> 'x' S [0.001] | S 'x' [0.0001] | S [0.4989] | 'x' [0.5]"))
    best = parser.parse_one("x" * 200)
    assert (best.prob(), best.logprob()) == (0, close(199 * log2(0.001) - 1))
    assert all(subtree[0] == "x" for subtree in best.subtrees())
    assert parser.logprob("x" * 200) == close(199 * log2(0.0011 / 0.5011) + log2(0.5 / 0.5011))


def test_the_ten_best_of_very_many_and_parse_all():
    parser = InsideCADParser(PCFG.fromstring("N -> N N [0.4] | 'x' [0.6]"), beam_size=1)
    assert len({str(tree) for tree in islice(parser.parse("x" * 60), 10)}) == 10
    assert len(parser.parse_all("x" * 5)) == 14
    with pytest.raises(ValueError, match="has 2674440 trees"):
        parser.parse_all("x" * 15)
    with pytest.raises(ValueError, match="infinitely many"):
        InsideCADParser(PCFG.fromstring("S -> S [0.5] | 'x' [0.5]")).parse_all("x")


@each_class
@pytest.mark.parametrize("rules", ["N -> N N [0.5] | 'x' [0.5]", "N -> B [0.5] | A [0.5]"])
def test_an_exact_tie_goes_to_the_first_rule_and_the_shortest_first_child(make, rules):
    grammar = PCFG.fromstring(f"{rules}\nA -> 'x' 'x' 'x' [1]\nB -> 'x' 'x' 'x' [1]")
    assert make(grammar).parse_one("xxx") == nltk.ViterbiParser(grammar).parse_one("xxx")


@pytest.mark.large
def test_only_the_ranked_list_keeps_the_links():
    grammar, tokens = PCFG.fromstring("N -> N N [0.4] | 'x' [0.6]"), "x" * 150
    limits = {"max_time": None, "max_memory": 4 << 20}
    best, ranked = ViterbiCADParser(grammar, **limits), InsideCADParser(grammar, **limits)
    assert best.parse_one(tokens).logprob() < ranked.logprob(tokens) < 0
    assert best.recognize(tokens) is ranked.recognize(tokens) is True
    with pytest.raises(MemoryError, match="max_memory"):
        ranked.parse_one(tokens)


@each_class
@given(random=randoms)
def test_recognize(make, random):
    grammar = random_pcfg(random)
    tokens = random_sentence(random, grammar)
    assert make(grammar).recognize(tokens) == (make(grammar).parse_one(tokens) is not None)
    assert make(grammar).recognize(tokens) == CADParser(grammar).recognize(tokens)


@each_class
def test_weighted_units_roots_and_lexicons(make):
    grammar = PCFG.fromstring("S -> N 'b' [0.6] | V 'b' [0.4]\nN -> 'a' [1.0]\nT -> V 'b' [1.0]")
    units = [Unit("w", 0, 1, "N", 0.1), Unit("w", 0, 1, "V", 0.9), Unit("b", 1, 2, prob=0.5)]
    best = make(grammar).parse_one(Lattice(units))
    assert (best[0].label(), best[0].prob(), best.prob()) == ("V", 0.9, close(0.18))
    assert 2 ** make(grammar).logprob(Lattice(units)) == close(0.21)
    parser = make(grammar, roots=["S", "T"], lexicon=Lexicon(unknown=["N", "V"]))
    assert (parser.parse_one("wb").label(), 2 ** parser.logprob("wb")) == ("T", close(2))


@each_class
def test_trace_pickle_and_explain(make, capsys):
    parser = pickle.loads(pickle.dumps(make(PCFG.fromstring("S -> 'x' [0.25] | 'y' [0.75]"))))
    parser.trace()
    parser.parse_all("x")
    assert "[0:1] S (p=0.25)" in capsys.readouterr().out
    assert parser.explain("xy").position == 1


@each_class
def test_bad_grammars(make):
    with pytest.raises(TypeError, match=r"nltk\.induce_pcfg"):
        make(CFG.fromstring("S -> 'x'"))
    s = Nonterminal("S")
    rules = [ProbabilisticProduction(s, [word], prob=p) for word, p in (("x", 1.5), ("y", -0.5))]
    with pytest.raises(ValueError, match="not 0 or more"):
        make(PCFG(s, rules))


@pytest.mark.parametrize(
    ("ours", "theirs"),
    [(ViterbiCADParser, nltk.ViterbiParser), (InsideCADParser, nltk.InsideChartParser)],
)
def test_takes_nltks_arguments(ours, theirs):
    expected = [(p.name, p.default) for p in inspect.signature(theirs).parameters.values()]
    assert [(p.name, p.default) for p in inspect.signature(ours).parameters.values()][
        : len(expected)
    ] == expected


@pytest.mark.large
def test_short_treebank_sentences():
    data("corpora/treebank.zip")
    trees = [Tree("TOP", [tree]) for tree in nltk.corpus.treebank.parsed_sents()[:800]]
    grammar = nltk.induce_pcfg(
        Nonterminal("TOP"), [r for tree in trees for r in tree.productions()]
    )
    ours, theirs = ViterbiCADParser(grammar), without_limit(nltk.ViterbiParser, grammar)
    for tokens in [tree.leaves() for tree in trees if 4 <= len(tree.leaves()) <= 6][:4]:
        assert ours.parse_one(tokens) == theirs.parse_one(tokens)
        assert ours.parse_one(tokens).logprob() < ours.logprob(tokens) < 0


def test_an_empty_span_too_improbable_for_a_float():
    rules = [f"E{n} -> E{n - 1} E{n - 1} [0.5] | E{n} E{n} [0.5]" for n in range(11, 0, -1)]
    grammar = PCFG.fromstring("\n".join([*rules, "E0 -> [0.5] | 'y' [0.5]"]))
    assert -4095 < ViterbiCADParser(grammar).logprob([]) < -3000


def test_the_rule_at_the_top_of_an_empty_input_counts():
    parser = ViterbiCADParser(PCFG.fromstring("S -> A [0.1] | [0.4] | 'a' [0.5]\nA -> [1.0]"))
    assert parser.parse_one([]).prob() == 0.4


def test_a_tie_goes_as_in_nltk():
    tree = ViterbiCADParser(PCFG.fromstring("N -> N N [0.4] | 'k' [0.6]")).parse_one("kkk")
    assert flat(Tree.convert(tree)) == "(N (N (N k) (N k)) (N k))"


@pytest.mark.parametrize("length", [3, 5, 12])
def test_the_probability_never_rises(length):
    grammar = PCFG.fromstring("N -> N N [0.3] | 'a' [0.1] | 'b' [0.6]")
    chances = [t.prob() for t in islice(InsideCADParser(grammar).parse("a" * length), 3000)]
    assert chances == sorted(chances, reverse=True)
    if length < 6:
        assert chances == [tree.prob() for tree in inside_trees(grammar, "a" * length)]


def test_a_cycle_is_left_where_nltk_leaves_it():
    grammar = PCFG.fromstring("S -> NP 'swim' [1.0]\nNP -> NP [0.01] | 'eels' [0.99]")
    chances = [tree.prob() for tree in InsideCADParser(grammar).parse(["eels", "swim"])]
    assert chances == [tree.prob() for tree in inside_trees(grammar, ["eels", "swim"])]
    assert len(chances) == 163


@pytest.mark.parametrize(
    ("rules", "tokens", "cycle"),
    [
        ("N -> N [0.6] | 'x' [0.4]", "x", "N -> N"),
        ("N -> N N [0.3] | A [0.2] | 'x' [0.5]\nA -> N [1.0]", "xxx", "through A, N"),
    ],
)
def test_an_endless_list_stops_and_names_its_cycle(rules, tokens, cycle, monkeypatch):
    monkeypatch.setattr("nltk_cad.nltk_order.inside_order._MAX_CYCLIC_TREES", 3000)
    with pytest.raises(ValueError, match=f"cycle {cycle} .*islice"):
        list(InsideCADParser(PCFG.fromstring(rules)).parse(tokens))
