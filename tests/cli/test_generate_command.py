"""``nltk-cad generate``."""

import json

import pytest
from nltk import Tree

from support.commands import run

pytestmark = pytest.mark.usefixtures("tiny_grammars")


def test_twenty_sentences_that_parse():
    printed = run("generate g.cfg --seed 1").stdout
    assert len(printed.splitlines()) == 20
    assert run("parse g.cfg --count", input=printed).exit_code == 0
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
