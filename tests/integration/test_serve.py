"""``nltk-cad serve``, in a real browser and over HTTP."""

import re
import subprocess
import sys
from http.client import HTTPConnection
from importlib.util import find_spec

import pytest

from support.browsing import is_in_view, resize, texts, wait_for
from support.needs import missing

RULES = """
S -> NP VP
VP -> 'saw' NP | VP PP
NP -> 'we' | 'the' N | NP PP | '<img/src=x>'
PP -> 'near' NP
N -> 'heron' | 'boat'
"""


@pytest.fixture
def port(tmp_path):
    if not find_spec("flask"):
        missing("needs the serve extra: pip install flask svgling")
    (tmp_path / "g.cfg").write_text(RULES)
    (tmp_path / "suite.txt").write_text("We saw the boat.\n*We saw we.\n")
    command = [sys.executable, "-m", "nltk_cad", "serve", "g.cfg", "suite.txt", "--port", "0"]
    with subprocess.Popen(command, cwd=tmp_path, stdout=subprocess.PIPE, text=True) as server:
        try:
            yield int(re.search(r"127\.0\.0\.1:(\d+)", server.stdout.readline())[1])
        finally:
            server.terminate()
    assert sorted(path.name for path in tmp_path.iterdir()) == ["g.cfg", "suite.txt"]


@pytest.fixture
def box(browser, port):
    browser.get(f"http://127.0.0.1:{port}/")
    wait_for(browser, "#size", "rules")
    return browser.find_element("id", "sentence")


def click(browser, selector, text):
    wait_for(browser, selector, text)
    script = """[...document.querySelectorAll(arguments[0])]
        .find((each) => each.textContent.includes(arguments[1])).click()"""
    browser.execute_script(script, selector, text)


def test_typing_a_sentence(browser, box):
    box.send_keys("We saw the he")
    click(browser, "#next button", "heron")
    wait_for(browser, "#parses", "1 tree")
    box.send_keys("near the")
    wait_for(browser, "#parses .change", "[+ an N]")
    box.send_keys(" boat.")
    wait_for(browser, "#parses dt", "'saw the heron near the boat' as VP")
    assert len(texts(browser, "#parses .picture > svg")) == 2
    assert texts(browser, "#note") == ["Read as: we saw the heron near the boat"]
    resize(browser, 390, 700)
    assert browser.execute_script("return document.documentElement.scrollWidth <= innerWidth")


def test_the_lists_beside_it_lead_to_trees(browser, box):
    wait_for(browser, "#score", "1 passed, 1 failed")
    click(browser, "#suite button", "*We saw we.")
    wait_for(browser, "#parses", "1 tree")
    click(browser, "#findings button", "is ambiguous")
    wait_for(browser, "#parses", "2 trees")
    click(browser, "#samples button", "saw")
    assert box.get_attribute("value") in texts(browser, "#samples button")


def test_it_follows_the_file_through_a_mistake(browser, box, tmp_path):
    box.send_keys("we saw the egret")
    wait_for(browser, "#parses", "Unknown word 'egret'")
    (tmp_path / "g.cfg").write_text(RULES + "N -> 'egret")
    wait_for(browser, "#errors", "g.cfg:7: The quote ' is not closed.")
    assert box.get_attribute("value") == "we saw the egret"
    (tmp_path / "g.cfg").write_text(RULES + "N -> 'egret'")
    wait_for(browser, "#parses", "1 tree")
    assert not is_in_view(browser, "#errors")


def test_words_stay_text(browser, box):
    box.send_keys("we saw <img/src=x>")
    wait_for(browser, "#parses svg", "<img/src=x>")
    box.send_keys(" <img/src=y>")
    wait_for(browser, "#parses pre", "<img/src=y>")
    assert texts(browser, "img") == []


def test_a_slow_sentence_holds_nothing_up(browser, box, tmp_path):
    (tmp_path / "g.cfg").write_text("N -> N N | 'x'")
    wait_for(browser, "#size", "2 rules")
    browser.execute_script("enter('x '.repeat(3000)); setTimeout(() => enter('x x x'), 300)")
    wait_for(browser, "#parses", "2 trees")


def test_other_sites_and_other_files_are_refused(port):
    def status(path, body=None, **headers):
        connection = HTTPConnection("127.0.0.1", port)
        headers["Content-Type"] = "application/json"
        connection.request("GET" if body is None else "POST", path, body, headers)
        with connection.getresponse() as response:
            return response.status

    assert status("/") == status("/", Host=f"localhost:{port}") == 200
    assert status("/ask/parses", '"we"', Origin=f"http://127.0.0.1:{port}") == 200
    assert status("/", Host=f"example.invalid:{port}") == 403
    for origin in "null", "http://example.invalid", f"http://127.0.0.1:{port + 1}":
        assert status("/ask/parses", '"we"', Origin=origin) == 403
    assert [status(path) for path in ("/g.cfg", "/static/page.js", "/../g.cfg")] == [404] * 3
    assert (status("/ask/parses", "[]"), status("/ask/other", '""')) == (400, 404)
