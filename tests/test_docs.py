"""The examples in the docs and docstrings run."""

import doctest
import inspect
import os
import pkgutil
import re
import shlex
from importlib import import_module
from importlib.util import find_spec
from pathlib import Path

import pytest
from click.testing import CliRunner

import nltk_cad
from nltk_cad import compat
from nltk_cad.cli import main
from support.needs import data

ROOT = Path(__file__).parent.parent
PAGES = [ROOT / "README.md", *sorted(ROOT.glob("docs/*.md"))]
MODULES = [
    nltk_cad.__name__,
    *(m.name for m in pkgutil.walk_packages(nltk_cad.__path__, "nltk_cad.")),
]
FLAGS = doctest.ELLIPSIS


def pages_with(text):
    return [page for page in PAGES if text in page.read_text("utf-8")]


def prose(page):
    """Return a page without its blocks of code."""
    return re.sub(r"```.*?```", "", page.read_text("utf-8"), flags=re.DOTALL)


def anchors(page):
    """Return the anchors that GitHub makes from the headings of a page."""
    headings = re.findall(r"^#+ (.*)", prose(page), re.MULTILINE)
    return {re.sub(r"[^\w -]", "", heading).lower().replace(" ", "-") for heading in headings}


@pytest.mark.parametrize("page", pages_with(">>>"), ids=lambda page: page.name)
def test_page(page, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    text = page.read_text("utf-8")
    if os.environ.get("SAMPLE_ONLY"):
        text = text.split("<!-- slow -->")[0]
    for name in re.findall(r"<!-- needs (\S+) -->", text):
        data(name)
    test = doctest.DocTestParser().get_doctest(
        text.replace("```", "\n"), {}, page.name, str(page), 0
    )
    assert doctest.DocTestRunner(optionflags=FLAGS).run(test).failed == 0


def test_docstrings():
    names = [name for name in MODULES if find_spec("flask") or not name.endswith(".server")]
    results = [doctest.testmod(import_module(name), optionflags=FLAGS) for name in names]
    assert sum(result.attempted for result in results) > 0
    assert sum(result.failed for result in results) == 0


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_somewhere(page):
    broken = []
    for link in re.findall(r"\]\((?!https?:)([^)]+)\)", prose(page)):
        name, _, anchor = link.partition("#")
        target = page.parent / name if name else page
        if not target.exists() or (anchor and anchor not in anchors(target)):
            broken.append(link)
    assert broken == []


def test_the_readme_lists_every_page():
    readme = prose(ROOT / "README.md")
    assert [p.name for p in ROOT.glob("docs/*.md") if f"](docs/{p.name}) |" not in readme] == []


@pytest.mark.parametrize("page", pages_with("```console"), ids=lambda page: page.name)
def test_console_examples(page, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    text = page.read_text("utf-8")
    sessions = "".join(re.findall(r"```console\n(.*?)```", text, re.DOTALL))
    for entry in sessions.split("$ ")[1:]:
        command, _, shown = entry.partition("\n")
        program, *arguments = shlex.split(command)
        if program == "cat":
            Path(arguments[0]).write_text(shown)
        else:
            assert CliRunner().invoke(main, arguments).output == shown
    assert "$ nltk-cad" in sessions


def test_the_public_names_are_those_in_the_docs():
    headings = " ".join(
        re.findall(r"^## .*", (ROOT / "docs/api.md").read_text("utf-8"), re.MULTILINE)
    )
    assert sorted(re.findall(r"`(\w+)", headings)) == sorted(nltk_cad.__all__)


def test_the_names_of_compat_are_in_the_docs():
    section = prose(ROOT / "docs/api.md").partition("## nltk_cad.compat")[2]
    assert set(compat.__all__) <= set(re.findall(r"`(\w+)", section))


@pytest.mark.parametrize("module", [nltk_cad, compat])
def test_the_public_api_has_docstrings(module):
    for name in module.__all__:
        definition = getattr(module, name)
        assert definition.__doc__, name
        for kind in getattr(definition, "__mro__", ()):
            if kind.__module__.startswith("nltk_cad"):
                public = {k: v for k, v in vars(kind).items() if not k.startswith("_")}
                methods = {k: v for k, v in public.items() if inspect.isroutine(v)}
                assert [k for k, method in methods.items() if not method.__doc__] == [], name
