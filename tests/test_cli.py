import json
import os
import struct
import subprocess
import sys

import pytest
from click.testing import CliRunner
from nltk import Tree

from nltk_cad import COMPILED
from nltk_cad.cli import main
from support.needs import data

FILES = {
    "fish.cfg": "N -> N N | 'x' | '(' | '\\' | '<b>'",
    "toy.cfg": "S -> NP V\nNP -> 'dogs' | Det N\nV -> 'bark'",
    "loop.pcfg": "S -> S [0.5] | 'x' [0.5]",
    "agree.fcfg": "S -> N[n=?n] V[n=?n]\nN[n=sg, s=<wet(a)>] -> 'it'\n"
    "V[n=sg] -> 'is'\nV[n=pl] -> 'are'",
}
COMMAND = [sys.executable, "-m", "nltk_cad"]


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    for name, text in FILES.items():
        (tmp_path / name).write_text(text)
    monkeypatch.chdir(tmp_path)
    return tmp_path


def run(line, *more, input=None):
    return CliRunner().invoke(main, [*line.split(), *more], input=input, catch_exceptions=False)


@pytest.mark.parametrize("command", ["", *main.commands])
def test_every_help_has_an_example(command):
    assert "Example: nltk-cad" in run(f"{command} --help").stdout


def test_version_and_demo():
    assert ("compiled" in run("--version").stdout) == COMPILED
    assert "has 2 trees" in run("demo").stdout


def test_a_failed_sentence_is_explained_and_the_rest_go_on(folder):
    (folder / "s.txt").write_text("Dogs bark\n\nbark\ndogs bark")
    result = run("parse --exact toy.cfg s.txt -", input="dogs bark")
    assert (result.exit_code, result.stdout) == (
        1,
        "(S (NP dogs) (V bark))\n\n(S (NP dogs) (V bark))\n",
    )
    assert "s.txt:1: No parse: stuck at word 1." in result.stderr
    assert "did you mean 'dogs'?" in result.stderr
    assert "s.txt:3: No parse" in result.stderr


def test_limit_and_count():
    result = run("parse fish.cfg -s", "x " * 30)
    assert (result.exit_code, result.stdout.count("\n")) == (0, 10)
    assert "-s:1: 1002242216651358 more trees" in result.stderr
    assert run("parse fish.cfg --limit 0 -s", "x " * 6).stdout.count("\n") == 42
    assert run("parse fish.cfg --count", input="x x x\ny\nx").stdout == "2\n0\n1\n"


@pytest.mark.parametrize(
    ("grammar", "sentence", "leaves"),
    [
        ("fish.cfg", "( \\", ["-LRB-", "\\"]),
        ("agree.fcfg", "it is", ["it", "is"]),
        ("loop.pcfg", "x", ["x"]),
    ],
)
def test_brackets_read_back(grammar, sentence, leaves):
    lines = run(f"parse {grammar} -s", sentence).stdout.splitlines()
    assert {tuple(Tree.fromstring(line).leaves()) for line in lines} == {tuple(leaves)}


@pytest.mark.parametrize("jobs", [1, 2])
def test_jsonl_has_a_record_for_every_sentence(jobs):
    command = f"parse fish.cfg --format jsonl --jobs {jobs} --max-time"
    result = run(command, "inf", input="x x x\ny\x1b\nx")
    records = [json.loads(line) for line in result.stdout.splitlines()]
    assert [(r["line"], r["count"], len(r["trees"])) for r in records] == [
        (1, 2, 2),
        (2, 0, 0),
        (3, 1, 1),
    ]
    assert (result.exit_code, "\x1b" in result.output) == (1, False)
    result = run(command, "0", input=f"{'x ' * 2000}\n" * 2)
    records = [json.loads(line) for line in result.stdout.splitlines()]
    assert [(r["line"], r["count"], r["trees"]) for r in records] == [(1, None, []), (2, None, [])]
    assert all("--max-time" in record["error"] for record in records)
    assert result.exit_code == 1


def test_probabilistic_and_feature_grammars():
    record = json.loads(run("parse loop.pcfg -s x --limit 2 --format jsonl").stdout)
    assert (record["count"], record["logprobs"]) == (None, [-1, -2])
    assert "infinitely many more" in run("parse loop.pcfg -s x").stderr
    assert run("parse loop.pcfg -s x --limit 1 --format pretty").stdout.split() == [
        "S",
        "|",
        "x",
        "(p=0.5)",
    ]
    assert "n: sg against pl" in run("parse agree.fcfg -s", "it are").stderr


def test_dot():
    assert run("parse fish.cfg --format dot -s x").stdout.startswith("digraph")


def test_roots_tags_unknown_words_and_case():
    assert (
        run("parse toy.cfg --root NP --tagged --lower -s", "A/Det 1/2/N").stdout
        == "(NP (Det a) (N 1/2))\n"
    )
    assert (
        run("parse toy.cfg --unknown NP --lower -s", "Cats BARK").stdout
        == "(S (NP cats) (V bark))\n"
    )
    assert "not of the form word/TAG" in run("parse toy.cfg --tagged -s dogs").stderr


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


def test_check():
    result = run("check toy.cfg")
    assert (result.exit_code, result.stdout[:27]) == (1, "toy.cfg:2: Det has no rule,")
    assert (run("check fish.cfg").exit_code, run("check agree.fcfg").output) == (0, "")


def test_test(folder):
    (folder / "s.txt").write_text(
        "# c\n% c\n; c\n2 : x x x\n0: y\nTrue: x\nfalse : y\nx x\n3 : x x x\ny : x\n"
    )
    result = run("test fish.cfg s.txt")
    assert result.exit_code == 1
    assert "s.txt:9: expected 3 trees, found 2 trees" in result.stdout
    assert "s.txt:10: expected a parse, found no parse" in result.stdout
    assert result.stdout.endswith("5 passed, 2 failed\n")


@pytest.mark.parametrize(
    ("grammar", "summary"),
    [
        ("atis.cfg", "98 passed, 0"),
        ("commandtalk.cfg", "162 passed, 0"),
        ("alvey.fcfg", "226 passed, 3"),
    ],
)
@pytest.mark.large
def test_the_large_suites(grammar, summary):
    if grammar == "alvey.fcfg" and os.environ.get("SAMPLE_ONLY"):
        pytest.skip("slow where the engine is not optimised")
    name = f"grammars/large_grammars/{grammar}"
    data(name)
    assert run(f"test {name} {name.split('.')[0]}_sentences.txt").stdout.endswith(
        f"{summary} failed\n"
    )


def test_results_stream_and_a_closed_pipe_is_quiet():
    pipes = dict.fromkeys(["stdin", "stdout", "stderr"], subprocess.PIPE)
    with subprocess.Popen([*COMMAND, "parse", "fish.cfg", "--limit", "0"], **pipes) as process:
        process.stdin.write(b"x " * 40 + b"\n")
        process.stdin.flush()
        assert process.stdout.readline().startswith(b"(N")
        process.stdout.close()
        assert process.stderr.read() == b""


@pytest.mark.skipif(os.name == "nt", reason="needs a pseudo-terminal")
def test_a_progress_bar_only_at_a_terminal(folder):
    fcntl, pty, termios = map(pytest.importorskip, ["fcntl", "pty", "termios"])
    (folder / "s.txt").write_text("x\nx\n")
    program = "import nltk_cad.cli as c; c.progress._DELAY = 0; c.main()"
    command = [sys.executable, "-c", program, "parse", "fish.cfg", "s.txt"]
    assert subprocess.run(command, capture_output=True).stderr == b""
    screen, terminal = pty.openpty()
    fcntl.ioctl(terminal, termios.TIOCSWINSZ, struct.pack("4H", 24, 80, 0, 0))
    assert (
        subprocess.run(command, stdout=subprocess.PIPE, stderr=terminal).stdout
        == b"(N x)\n\n(N x)\n"
    )
    os.write(terminal, b"\n")
    assert b"sentences" in os.read(screen, 4096)


def test_endless_output_is_refused_where_it_cannot_stream():
    result = run("parse loop.pcfg -s x --limit 0 --format jsonl")
    assert (result.exit_code, "Use --limit" in json.loads(result.stdout)["error"]) == (1, True)


def test_an_error_in_a_parse_is_not_taken_for_an_unknown_word(folder):
    rules = "S[s=<?a(?b)>] -> A[s=?a] B[s=?b]\nA[s=3] -> 'a'\nB[s=<j>] -> 'b'"
    (folder / "bad.fcfg").write_text(rules)
    result = run("test bad.fcfg -", input="0 : a b\n0 : a zebra")
    assert "non-expression" in result.stdout
    assert (result.exit_code, result.stdout.splitlines()[-1]) == (1, "1 passed, 1 failed")


def test_a_case_with_no_words_is_the_empty_sentence():
    assert run("test fish.cfg -", input="2 :\n0 :").stdout.endswith("1 passed, 1 failed\n")


def test_a_sentence_given_as_a_file():
    result = run("parse toy.cfg", "dogs bark")
    assert (result.exit_code, "-s" in result.stderr) == (2, True)
