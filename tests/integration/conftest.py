import os

import pytest

from support.browsing import resize
from support.needs import missing, program


@pytest.fixture(scope="session")
def chromium():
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


@pytest.fixture
def browser(chromium):
    """Return the browser at a laptop's size. The page must leave no error in its console."""
    resize(chromium, 1366, 768)
    chromium.get_log("browser")
    yield chromium
    assert [each for each in chromium.get_log("browser") if each["source"] != "network"] == []
