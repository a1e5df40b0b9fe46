"""``nltk-cad parse``."""

import json
import subprocess
from pathlib import Path

import pytest
from nltk import Tree

from support.commands import run
from support.needs import program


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


def test_endless_output_is_refused_where_it_cannot_stream():
    result = run("parse loop.pcfg -s x --limit 0 --format jsonl")
    assert (result.exit_code, "Use --limit" in json.loads(result.stdout)["error"]) == (1, True)


def test_a_sentence_given_as_a_file():
    result = run("parse toy.cfg", "dogs bark")
    assert (result.exit_code, "-s" in result.stderr) == (2, True)


def test_it_is_said_once():
    assert run("parse g.cfg", *["-s", "Mary saw Mary!"] * 3).stderr.count("\n") == 1


def test_parse_points_to_check_only_if_there_is_something_to_find():
    Path("bad.cfg").write_text("S -> 'a' Np\nNP -> 'b'")
    assert run("parse bad.cfg -s a -s b").stderr.count("nltk-cad check bad.cfg") == 1
    assert "check" not in run("parse g.cfg -s Mary").stderr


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
