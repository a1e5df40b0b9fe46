"""The command line, as someone who is writing a grammar meets it."""

import errno
import json
import os
import subprocess
import sys
from pathlib import Path

import click
import pytest
from click.testing import CliRunner
from nltk import CFG
from nltk.grammar import FeatureGrammar

from nltk_cad import CADParser, FeatureCADParser
from nltk_cad.cli import main, terminal
from nltk_cad.forest.differences import differences
from support.needs import program

COMMAND = [sys.executable, "-m", "nltk_cad"]
FILES = {
    "g.cfg": "S -> NP 'saw' NP\nNP -> 'the' 'dog' | 'Mary' | 'λόγος' | '~' | NP 'and' NP",
    "g.pcfg": "S -> 'the' 'dog' 'saw' 'Mary' [1.0]",
    "g.fcfg": f"S[A={'a' * 50}, B={'b' * 50}] -> N[n=1] \n N[n=1] -> 'x'",
    "suite.txt": "(1) The dog saw Mary.\nFalse : teh dog saw Mary",
}


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    for name, text in FILES.items():
        Path(name).write_text(text, "utf-8")


def run(line, *more):
    return CliRunner().invoke(main, [*line.split(), *more], catch_exceptions=False)


@pytest.mark.parametrize(
    "line", ["parse g.cfg -s", "surprisal g.pcfg -s", "trace g.cfg", "test g.cfg"]
)
def test_every_command_reads_sentences_as_typed(line):
    given = "suite.txt" if line.startswith("test") else "The dog saw Mary."
    result = run(line, given)
    assert (result.exit_code, result.stderr.count("Read as 'the dog saw Mary'")) == (0, 1)
    assert run(line, given, "--exact").exit_code == 1


def test_it_is_said_once():
    assert run("parse g.cfg", *["-s", "Mary saw Mary!"] * 3).stderr.count("\n") == 1


def test_a_suite_shows_its_evidence():
    assert (
        "suite.txt:2: passes only because the grammar lacks 'teh'"
        in run("test g.cfg suite.txt").stderr
    )
    Path("s.txt").write_text("*Mary saw Mary\n1\tMary saw Mary and Mary and Mary")
    printed = run("test g.cfg s.txt").stdout
    assert "  (S (NP Mary) saw (NP Mary))\n" in printed
    assert "    [NP Mary] and [NP Mary and Mary]\n    [NP Mary and Mary] and [NP Mary]\n" in printed


def test_hints_fail_only_a_strict_check():
    result = run("check g.cfg")
    assert (result.exit_code, result.stdout) == (0, "")
    assert "g.cfg:1: hint: " in result.stderr
    assert run("check g.cfg --strict").exit_code == 1
    assert run("check g.pcfg --strict").stderr == "No mistakes found in 1 rule.\n"


def test_parse_points_to_check_only_if_there_is_something_to_find():
    Path("bad.cfg").write_text("S -> 'a' Np\nNP -> 'b'")
    assert run("parse bad.cfg -s a -s b").stderr.count("nltk-cad check bad.cfg") == 1
    assert "check" not in run("parse g.cfg -s Mary").stderr


def test_differences_that_are_only_in_the_features():
    rules = "S[s=?s] -> 'a' N[s=?s] \n N[s=river] -> 'bank' \n N[s=money] -> 'bank'"
    forest = FeatureCADParser(FeatureGrammar.fromstring(rules)).forest(["a", "bank"])
    ways = ["N[s='river'] -> 'bank'", "N[s='money'] -> 'bank'"]
    assert list(differences(forest._listing)) == [("'bank' as N", ways)]


@pytest.mark.large
def test_views_have_a_bounded_size():
    parser = CADParser(CFG.fromstring("N -> N N | 'x'"), max_time=None)
    for length in 30, 120:
        assert 500 < len(parser.forest("x" * length)._repr_html_()) < 300_000
    view = parser.explain(["x"] * 200 + ["<i>"])._repr_html_()
    assert ("&lt;i&gt;" in view, "<i>" in view, len(view) < 5000) == (True, False, True)


def test_html_is_one_page():
    result = run("parse g.pcfg --format html -s <i> -s", "the dog saw Mary")
    assert result.stdout.count("<html") == result.stdout.count("</html>") == 1
    assert ("p = 1" in result.stdout, "No parse" in result.stdout, "<i>" in result.stdout) == (
        True,
        True,
        False,
    )


def test_dot_has_the_words_in_order_on_one_line():
    words = ["Mary", "and", "the", "dog", "and", "Mary", "saw", "Mary", "and", "Mary"]
    dot = run("parse g.cfg --format dot -s", " ".join(words)).stdout
    drawn = json.loads(subprocess.check_output([program("dot"), "-Tjson"], input=dot.encode()))
    leaves = [v for v in drawn["objects"] if v.get("shape") == "plaintext"]
    places = sorted((*map(float, leaf["pos"].split(",")), leaf["label"]) for leaf in leaves)
    assert ([label for _, _, label in places], len({y for _, y, _ in places})) == (words, 1)


def test_the_trace_of_an_unknown_word_ends_on_the_diagnosis():
    assert run("trace g.cfg --html page.html", "teh dog saw Mary").exit_code == 1
    page = Path("page.html").read_text("utf-8")
    assert '"steps":[]' in page
    assert "teh" in page.partition('"ending":')[2]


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


@pytest.mark.parametrize("no_color", ["", "1"])
def test_at_a_terminal(no_color):
    pty = pytest.importorskip("pty")
    pytest.importorskip("readline")
    ours, theirs = pty.openpty()
    streams = {"stdin": theirs, "stdout": theirs, "stderr": theirs}
    variables = {**os.environ, "NO_COLOR": no_color, "TERM": "vt100", "INPUTRC": os.devnull}
    with subprocess.Popen([*COMMAND, "parse", "g.fcfg"], env=variables, **streams):
        os.close(theirs)
        seen = b""
        for prompts, keys in enumerate([b"x\n", b"\x10 x\n", b"\x04"], 1):  # Ctrl-P is "previous"
            while seen.count(b"> ") - seen.count(b"-> ") < prompts:
                seen += os.read(ours, 4096)
            os.write(ours, keys)
    os.close(ours)
    assert b"`- N[n=1]: x" in seen
    assert b"stuck at word 2" in seen
    assert (b"\x1b[31m^" in seen) == (not no_color)
    assert max(len(line) for line in seen.splitlines() if b"\x1b" not in line) <= 80


@pytest.fixture
def windows(monkeypatch):
    monkeypatch.setattr(terminal, "IS_WINDOWS", True)
    monkeypatch.delenv("PYTHONIOENCODING", raising=False)


def test_windows_gets_utf8_and_its_wildcards(windows):
    Path("a.in").write_text("Mary saw λόγος", "utf-8")
    result = CliRunner(charset="cp1252").invoke(main, ["parse", "g.cfg", "*.in"])
    assert "λόγος".encode() in result.stdout_bytes


def test_a_document_is_always_utf8():
    arguments = ["parse", "g.cfg", "--format", "dot", "-s", "Mary saw λόγος"]
    assert "λόγος".encode() in CliRunner(charset="cp1252").invoke(main, arguments).stdout_bytes


def test_click_is_told_to_expand_nothing(monkeypatch):
    monkeypatch.setattr(click.Group, "main", lambda *_, **options: options)
    assert main() == {"windows_expand_args": False}


def test_a_closed_pipe_on_windows_is_no_error(windows, monkeypatch):
    def closed(*_, **__):
        raise OSError(errno.EINVAL, "Invalid argument")

    monkeypatch.setattr(click, "echo", closed)
    result = run("parse g.cfg -s", "Mary saw Mary")
    assert (result.exit_code, result.stderr) == (1, "")
