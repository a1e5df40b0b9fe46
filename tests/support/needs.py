"""Data and programs that a test may find missing."""

import os
import shutil
from functools import cache

import nltk
import pytest
from nltk.parse.util import extract_test_sentences

DOWNLOAD = "python -m nltk.downloader large_grammars book_grammars sample_grammars treebank"


def missing(remedy):
    """Skip the test, or fail it where everything is meant to be installed."""
    if os.environ.get("REQUIRE_TEST_TOOLS"):
        pytest.fail(remedy)
    pytest.skip(remedy)


def data(name):
    try:
        return nltk.data.find(name)
    except LookupError:
        missing(f"needs NLTK's data: {DOWNLOAD}")


def program(*names):
    found = next(filter(None, map(shutil.which, names)), None)
    return found or missing(f"needs {names[0]} on PATH")


def large_text(name):
    with data(f"grammars/large_grammars/{name}").open() as file:
        return file.read().decode("latin-1")


@cache
def large_grammar(name):
    return nltk.CFG.fromstring(large_text(f"{name}.cfg"))


def large_suite(name, grammar):
    """Return the (tokens, count) pairs whose words the grammar knows."""
    words = {symbol for rule in grammar.productions() for symbol in rule.rhs()}
    suite = extract_test_sentences(large_text(f"{name}_sentences.txt"))
    return [(tokens, count) for tokens, count in suite if words.issuperset(tokens)]
