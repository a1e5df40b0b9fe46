"""What all the commands share."""

import os
import subprocess
from pathlib import Path

import click
import pytest

from nltk_cad import COMPILED
from nltk_cad.cli import main
from support.commands import COMMAND, FILES, run


@pytest.mark.parametrize("command", ["", *main.commands])
def test_every_help_has_an_example(command):
    assert "Example: nltk-cad" in run(f"{command} --help").stdout


def test_version_and_demo():
    assert ("compiled" in run("--version").stdout) == COMPILED
    assert "has 2 trees" in run("demo").stdout


@pytest.mark.parametrize(
    ("line", "message"),
    [
        ("parse none.cfg -s x", "none.cfg: No such file"),
        ("parse grammars/no_grammars/a.cfg -s x", "nltk.downloader no_grammars"),
        ("parse . -s x", "Error: .: "),
        ("parse toy.cfg none.txt", "none.txt: No such file"),
        ("parse toy.cfg --root np -s x", "Did you mean 'NP'?"),
        ("parse toy.cfg --unknown Q -s x", "category 'Q'"),
        ("parse toy.cfg --encoding rot13 -s x", "not an encoding"),
        ("parse toy.cfg --jobs 0 -s x", "--jobs"),
        ("trace agree.fcfg it --html a.html", "does not take features"),
        ("trace fish.cfg x --html no/a.html", "no/a.html"),
    ],
)
def test_wrong_usage(line, message):
    result = run(line)
    assert (result.exit_code, message in result.stderr) == (2, True)


@pytest.mark.parametrize(
    "line", ["parse g.cfg -s", "surprisal g.pcfg -s", "trace g.cfg", "test g.cfg"]
)
def test_every_command_reads_sentences_as_typed(line):
    given = "suite.txt" if line.startswith("test") else "The dog saw Mary."
    result = run(line, given)
    assert (result.exit_code, result.stderr.count("Read as 'the dog saw Mary'")) == (0, 1)
    assert run(line, given, "--exact").exit_code == 1


def test_no_command_overwrites_its_input():
    os.link("g.cfg", "link.html")
    for name in "g.cfg", "./g.cfg", "link.html":
        assert run(f"trace g.cfg Mary --html {name}").exit_code == 2
    with open("suite.txt", "a") as output:
        done = subprocess.run([*COMMAND, "parse", "g.cfg", "suite.txt"], stdout=output)
    assert done.returncode == 2
    assert {name: Path(name).read_text("utf-8") for name in FILES} == FILES


def test_a_missing_extra_is_named(monkeypatch):
    monkeypatch.setattr("nltk_cad.cli.serve_command.find_spec", lambda _: None)
    assert "pip install flask svgling" in run("serve g.cfg").stderr


def test_click_is_told_to_expand_nothing(monkeypatch):
    monkeypatch.setattr(click.Group, "main", lambda *_, **options: options)
    assert main() == {"windows_expand_args": False}
