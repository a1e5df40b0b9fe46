"""The trace page, in a real browser."""

import os

import pytest
from click.testing import CliRunner

from nltk_cad.cli import main
from support.needs import missing, program


@pytest.fixture(scope="module")
def browser():
    try:
        from selenium import webdriver
    except ImportError:
        missing("needs selenium: pip install selenium")
    options = webdriver.ChromeOptions()
    options.binary_location = program("chromium", "chromium-browser", "google-chrome")
    quiet = ["gpu", "quic", "background-networking", "component-update", "sync"]
    for flag in ["--headless", "--no-first-run", *(f"--disable-{name}" for name in quiet)]:
        options.add_argument(flag)
    if hasattr(os, "geteuid") and os.geteuid() == 0:
        options.add_argument("--no-sandbox")
    options.set_capability("goog:loggingPrefs", {"browser": "ALL"})
    with webdriver.Chrome(options, webdriver.ChromeService(program("chromedriver"))) as driver:
        yield driver
        assert driver.get_log("browser") == []


def open_page(browser, folder, rules, sentence):
    (folder / "g.cfg").write_text(rules)
    page = folder / "page.html"
    result = CliRunner().invoke(
        main, ["trace", str(folder / "g.cfg"), sentence, "--html", str(page)]
    )
    assert result.exit_code == 0, result.output
    browser.get(page.as_uri())


def texts(browser, selector):
    return [each.text for each in browser.find_elements("css selector", selector)]


def test_stepping_through_the_papers_example(browser, tmp_path):
    from selenium.webdriver import Keys

    rules = "S -> A1 'b' | A2 'c'\nA1 -> 'a' | 'a' A1\nA2 -> 'a' | 'a' A2"
    open_page(browser, tmp_path, rules, "a a a b")
    body = browser.find_element("tag name", "body")
    assert texts(browser, ".event") == []
    browser.find_element("id", "next").click()
    body.send_keys(Keys.ARROW_RIGHT)
    assert texts(browser, ".event") == ["#1 A1 -> * 'a' *"]
    body.send_keys(Keys.ARROW_LEFT)
    assert texts(browser, "#counter")[0].startswith("Step 1 of")
    while not texts(browser, "#why")[0].startswith("delete"):
        body.send_keys(Keys.ARROW_RIGHT)
    assert (len(texts(browser, ".event")), len(texts(browser, ".dying"))) == (13, 1)
    assert "no link on the" in texts(browser, "#why")[0]
    body.send_keys(Keys.ARROW_RIGHT * 9)
    assert len(texts(browser, ".event")) == 4
    browser.find_element("id", "back").click()
    assert len(texts(browser, ".event")) == 5
    browser.find_element("id", "last").click()
    assert "1 tree found" in texts(browser, "#why")[0]
    assert browser.execute_script("return performance.getEntriesByType('resource')") == []


def test_words_stay_text(browser, tmp_path):
    words = ["</script>", "<!--", "<img/src=x>", "&amp;", "RUN_AS_JSON"]
    open_page(browser, tmp_path, "S -> " + " ".join(f"'{w}'" for w in words), " ".join(words))
    browser.find_element("id", "last").click()
    assert texts(browser, ".word") == words
    assert texts(browser, "img") == []
