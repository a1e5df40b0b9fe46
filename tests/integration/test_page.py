"""The trace page, in a real browser."""

from importlib.resources import files

from click.testing import CliRunner

from nltk_cad.cli import main
from support.browsing import is_in_view, resize, texts, wait_for


def open_page(browser, folder, rules, sentence, code=0):
    (folder / "g.cfg").write_text(rules)
    page = folder / "page.html"
    result = CliRunner().invoke(
        main, ["trace", str(folder / "g.cfg"), sentence, "--html", str(page)]
    )
    assert result.exit_code == code, result.output
    browser.get(page.as_uri())


def test_stepping_through_the_papers_example(browser, tmp_path):
    from selenium.webdriver import Keys

    rules = "S -> A1 'b' | A2 'c'\nA1 -> 'a' | 'a' A1\nA2 -> 'a' | 'a' A2"
    open_page(browser, tmp_path, rules, "a a a b")
    browser.find_element("id", "skip").click()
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
    assert texts(browser, ".word") == words
    browser.find_element("id", "last").click()
    assert all(word in texts(browser, "#ending")[0] for word in words)
    assert texts(browser, "img") == []


def test_a_long_sentence_fits_and_the_step_is_followed(browser, tmp_path):
    rules = files("nltk_cad.cli").joinpath("demo.cfg").read_text()
    open_page(
        browser, tmp_path, rules, "We sketched the heron from a boat from a boat from a boat."
    )
    assert is_in_view(browser, "#picture")
    resize(browser, 390, 700)
    for _ in range(25):
        browser.execute_script(
            "for (let k = 0; k < 7; k++) document.getElementById('next').click()"
        )
        assert not texts(browser, "#why")[0].startswith("link")
        assert is_in_view(browser, ".dying text, .now text")


def test_playing_ends_on_the_diagnosis(browser, tmp_path):
    open_page(browser, tmp_path, "S -> 'a' 'b'", "a", code=1)
    browser.find_element("id", "play").click()
    wait_for(browser, "#ending:not([hidden])", "the input ends too soon")
    assert texts(browser, "#play") == ["Play"]
