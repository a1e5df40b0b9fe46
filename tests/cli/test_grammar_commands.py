"""``nltk-cad check`` and ``trace``."""

from pathlib import Path

from support.commands import run


def test_check():
    result = run("check toy.cfg")
    assert (result.exit_code, result.stdout[:27]) == (1, "toy.cfg:2: Det has no rule,")
    assert (run("check fish.cfg").exit_code, run("check agree.fcfg").output) == (0, "")


def test_hints_fail_only_a_strict_check():
    result = run("check g.cfg")
    assert (result.exit_code, result.stdout) == (0, "")
    assert "g.cfg:1: hint: " in result.stderr
    assert run("check g.cfg --strict").exit_code == 1
    assert run("check g.pcfg --strict").stderr == "No mistakes found in 1 rule.\n"


def test_the_trace_of_an_unknown_word_ends_on_the_diagnosis():
    assert run("trace g.cfg --html page.html", "teh dog saw Mary").exit_code == 1
    page = Path("page.html").read_text("utf-8")
    assert '"steps":[]' in page
    assert "teh" in page.partition('"ending":')[2]
