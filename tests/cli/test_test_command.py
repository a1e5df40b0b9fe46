"""``nltk-cad test``."""

import os
from pathlib import Path

import pytest

from support.commands import run
from support.needs import data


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


def test_an_error_in_a_parse_is_not_taken_for_an_unknown_word(folder):
    rules = "S[s=<?a(?b)>] -> A[s=?a] B[s=?b]\nA[s=3] -> 'a'\nB[s=<j>] -> 'b'"
    (folder / "bad.fcfg").write_text(rules)
    result = run("test bad.fcfg -", input="0 : a b\n0 : a zebra")
    assert "non-expression" in result.stdout
    assert (result.exit_code, result.stdout.splitlines()[-1]) == (1, "1 passed, 1 failed")


def test_a_case_with_no_words_is_the_empty_sentence():
    assert run("test fish.cfg -", input="2 :\n0 :").stdout.endswith("1 passed, 1 failed\n")


def test_a_suite_shows_its_evidence():
    assert (
        "suite.txt:2: passes only because the grammar lacks 'teh'"
        in run("test g.cfg suite.txt").stderr
    )
    Path("s.txt").write_text("*Mary saw Mary\n1\tMary saw Mary and Mary and Mary")
    printed = run("test g.cfg s.txt").stdout
    assert "  (S (NP Mary) saw (NP Mary))\n" in printed
    assert "    [NP Mary] and [NP Mary and Mary]\n    [NP Mary and Mary] and [NP Mary]\n" in printed
