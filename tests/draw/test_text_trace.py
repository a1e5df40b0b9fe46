"""The traces that a parser prints."""

import pytest
from nltk import CFG, Nonterminal, Production

from nltk_cad import CADParser, Lattice, Unit
from nltk_cad.base.text import display_width
from support.engines import each_engine

PAPER = CFG.fromstring("S -> A1 'b' | A2 'c'\nA1 -> 'a' | 'a' A1\nA2 -> 'a' | 'a' A2")


@each_engine
def test_level_1_prints_the_nodes(make, capsys):
    assert make(PAPER, trace=1, trace_chart_width=20).parse_all("aab") == CADParser(
        PAPER
    ).parse_all("aab")
    assert capsys.readouterr().out.splitlines() == [
        "|. a  . a  . b  .|",
        "|.    [----]    .| [1:2] A1",
        "|[---------]    .| [0:2] A1",
        "|[==============]| [0:3] S",
    ]


def test_level_2_gives_reasons(capsys):
    grammar = CFG.fromstring("S -> A 'b' E | A 'c'\nA -> 'a' | A 'a' | 'b'\nE ->")
    assert CADParser(grammar, trace=2).parse_all("ab") == CADParser(grammar).parse_all("ab")
    text = capsys.readouterr().out
    for phrase in [
        "from LC1('a')",
        "from MC('b')",
        "over an empty symbol",
        "LM, as A can begin",
        "derivation, as the A needed can end with A",
        "nothing there can begin 'c'",
        "makes the node S",
        "case 6.4.",
    ]:
        assert phrase in text


@pytest.mark.parametrize("level", [1, 2])
@pytest.mark.parametrize("length", [0, 1, 5, 14, 20, 70])
def test_lines_keep_within_the_width(level, length, capsys):
    s, word = Nonterminal("S"), "漢字\x1b[2J"
    grammar = CFG(s, [Production(s, [word, s]), Production(s, [])])
    assert CADParser(grammar, trace=level, trace_chart_width=30).recognize([word] * length)
    text = capsys.readouterr().out
    (size,) = {
        display_width(line[: line.index("|", 1) + 1]) for line in text.splitlines() if "|" in line
    }
    assert size <= 30
    assert "\x1b" not in text


def test_a_lattice_has_a_line_for_each_layer(capsys):
    lattice = Lattice([Unit("a", 0, 1), Unit("b", 1, 2), Unit("ab", 0, 2, "S")])
    CADParser(PAPER, trace=1, trace_chart_width=15).forest(lattice)
    assert capsys.readouterr().out.splitlines()[:2] == ["|.    ab   .|", "|. a  . b  .|"]


def test_the_callers_points_and_a_long_sentence_are_shown(capsys):
    CADParser(PAPER, trace=1).forest(Lattice([Unit("a", 0, 10), Unit("b", 10, 25)]))
    assert capsys.readouterr().out.endswith("[0:25] S\n")
    CADParser(PAPER, trace=1).forest("a" * 40 + "b")
    assert "a a b\n" in capsys.readouterr().out
