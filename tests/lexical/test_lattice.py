"""Lattices and tagged input."""

import sys

import pytest
from hypothesis import assume, given
from nltk import CFG, Nonterminal, Production

from nltk_cad import CADParser, Lattice, Unit
from support.engines import each_engine, each_variant
from support.grammars import ENGLISH
from support.oracle import chart_trees, flat
from support.parsers import parses
from support.random_cases import cases, paths, random_grammar, random_lattice, randoms


@each_variant
@given(random=randoms)
def test_a_lattice_has_the_trees_of_all_its_paths(make, random):
    grammar = random_grammar(random)
    lattice = random_lattice(random, grammar)
    tagged = {Production(u.category, [u.text]): None for u in lattice.units if u.category}
    with_words = CFG(grammar.start(), [*grammar.productions(), *tagged])
    forest = make(grammar).forest(lattice)
    assume(not forest.is_cyclic)
    expected = [
        flat(tree)
        for path in paths(lattice.units, 0, max(unit.end for unit in lattice.units))
        for tree in chart_trees(with_words, [unit.text for unit in path])
    ]
    assert sorted(map(flat, forest)) == sorted(expected)
    assert list(forest) == CADParser(grammar).parse_all(Lattice(reversed(lattice.units)))


@given(cases)
def test_a_lattice_of_one_path_keeps_the_order(case):
    grammar, tokens = case
    lattice = Lattice(Unit(token, 10 * k, 10 * k + 10) for k, token in enumerate(tokens))
    assert chart_trees(grammar, tokens) == CADParser(grammar).parse_all(lattice)


@pytest.mark.parametrize(
    ("units", "error", "message"),
    [
        ([Unit("a", 2, 1)], ValueError, "text='a'.*runs backwards"),
        ([Unit("a", 0, 0)], ValueError, "text='a'.*spans nothing"),
        ([Unit("a", -1, 1)], ValueError, "text='a'.*before point 0"),
        ([Unit("a", 0, 1), Unit("b", 2, 3)], ValueError, "between points 1 and 2"),
        ([Unit("a", 1, 2)], ValueError, "between points 0 and 1"),
        ([Unit("a", 0, 1.5)], TypeError, "text='a'.*integers"),
        ([Unit("a", 0, 1, prob=2)], ValueError, "text='a'.*from 0 to 1"),
        (["a"], TypeError, "Unit objects"),
    ],
)
def test_bad_lattices(units, error, message):
    with pytest.raises(error, match=message):
        Lattice(units)


def test_unknown_units_are_an_error_only_when_they_leave_no_path():
    parser, good = CADParser(ENGLISH), [Unit("dogs", 0, 1), Unit("bark", 1, 2)]
    assert len(parses(parser, Lattice([*good, *good, Unit("dogsbark", 0, 2)]))) == 1
    with pytest.raises(ValueError, match=r"does not cover.*'barc'"):
        parser.parse(Lattice([good[0], Unit("barc", 1, 2)]))
    with pytest.raises(ValueError, match=r"category 'Vp'. Did you mean 'VP'"):
        parser.parse(Lattice([good[0], Unit("barc", 1, 2, "Vp")]))


@each_engine
@pytest.mark.parametrize(
    "rules",
    [
        "S -> NP VBZ\nNP -> DT NN",
        "S -> NP 'VBZ'\nNP -> 'DT' 'NN'",
        "S -> NP VBZ | DT\nNP -> 'DT' NN",
    ],
)
def test_tagged_input(make, rules):
    tagged = Lattice.from_tagged([("the", "DT"), ("dog", "NN"), ("barks", "VBZ")])
    assert parses(make(CFG.fromstring(rules)), tagged) == ["(S (NP (DT the) (NN dog)) (VBZ barks))"]


def test_a_tag_that_is_also_a_word_is_read_as_the_tag():
    parser = CADParser(CFG.fromstring("S -> CD | NN\nNN -> 'CD'\nCD -> 'CD'"))
    assert parses(parser, Lattice.from_tagged([("2", "CD")])) == ["(S (CD 2))"]


def test_tagged_pairs_passed_to_parse():
    with pytest.raises(ValueError, match="does not cover") as caught:
        CADParser(ENGLISH).parse([("dogs", "N"), ("bark", "V")])
    if sys.version_info >= (3, 11):
        assert "Lattice.from_tagged" in caught.value.__notes__[0]
    with pytest.raises(TypeError, match="pair at position 0"):
        Lattice.from_tagged(["it"])


def test_equal_readings_give_one_tree():
    units = [Unit("a", 0, 1, "N"), Unit("a", 0, 1, Nonterminal("N")), Unit("a", 0, 1, "N", 0.5)]
    for rules in ("S -> N", "S -> 'N'"):
        assert parses(CADParser(CFG.fromstring(rules)), Lattice(units[::-1])) == ["(S (N a))"]
