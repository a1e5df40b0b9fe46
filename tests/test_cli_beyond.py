"""``nltk-cad generate`` and ``surprisal``."""

import csv
import json
from pathlib import Path

import pytest
from click.testing import CliRunner
from nltk import Tree

from nltk_cad.cli import main


@pytest.fixture(autouse=True)
def grammars(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("g.cfg").write_text("S -> N V \n N -> 'a' | 'b' | N N \n V -> 'v'")
    Path("g.pcfg").write_text(
        """S -> 'a' S [0.5] | '"' [0.25] | N [0.25] | 'z' [0] \n N -> 'n' [1]"""
    )
    Path("g.fcfg").write_text("S -> N[n=?n] N[n=?n] \n N[n=1] -> 'a' \n N[n=2] -> 'b'")


def run(command, given=None):
    return CliRunner().invoke(main, command.split(), given, catch_exceptions=False)


def test_twenty_sentences_that_parse():
    printed = run("generate g.cfg --seed 1").stdout
    assert len(printed.splitlines()) == 20
    assert run("parse g.cfg --count", printed).exit_code == 0
    assert run("generate g.cfg --seed 1").stdout == printed != run("generate g.cfg").stdout


def test_all_in_order():
    assert run("generate g.fcfg --all").stdout == "a a\nb b\n"
    assert len(run("generate g.cfg --all --length 6").stdout.splitlines()) == 32
    assert run("generate g.cfg --all --root N -n 3").stdout == "a\nb\na a\n"


@pytest.mark.parametrize("grammar", ["g.cfg", "g.pcfg", "g.fcfg"])
@pytest.mark.parametrize("order", ["--all", "--seed 1"])
def test_formats(grammar, order):
    command = f"generate {grammar} {order} --length 2 -n 1"
    words = run(command).stdout.split()
    assert Tree.fromstring(run(f"{command} --format brackets").stdout).leaves() == words
    assert json.loads(run(f"{command} --format jsonl").stdout)["tokens"] == words
    assert run(f"{command} --format dot").stdout.startswith("digraph")
    assert words[0] in run(f"{command} --format pretty").stdout
    assert run(f"{command} --format html").stdout.count("<figure>") == 1


@pytest.mark.parametrize(
    ("command", "code", "message"),
    [
        ("generate g.cfg --length 1", 1, "no sentence of 1 word"),
        ("generate g.cfg --length 1 --all", 1, "no such sentence"),
        ("generate g.cfg --length 1000000 --max-time 0.05", 1, "longer than --max-time"),
        ("generate g.cfg --root Q", 2, "no symbol for the root"),
        ("generate g.cfg --all --seed 1", 2, "takes no --seed"),
        ("surprisal g.cfg -s a", 2, "needs a grammar with probabilities"),
        ("surprisal g.pcfg absent.txt", 2, "No such file"),
        ("surprisal g.pcfg -s z", 1, "'z' has probability 0"),
    ],
)
def test_errors(command, code, message):
    result = run(command)
    assert result.exit_code == code
    assert message in result.output


def test_a_row_for_each_word():
    result = run("surprisal g.pcfg", 'a "\n\na wug a\n')
    assert list(csv.reader(result.stdout.splitlines()[1:6], "excel-tab")) == [
        ["<stdin>", "1", "1", "a", "1.000000", "-1.000000"],
        ["<stdin>", "1", "2", '"', "2.000000", "-3.000000"],
        ["<stdin>", "3", "1", "a", "1.000000", "-1.000000"],
        ["<stdin>", "3", "2", "wug", "inf", "-inf"],
        ["<stdin>", "3", "3", "a", "NA", "NA"],
    ]
    assert result.exit_code == 1
    assert "<stdin>:3: The grammar does not have the word 'wug'" in result.output
    assert "wug\t2.000000" in run("surprisal g.pcfg --unknown N -s wug").stdout
