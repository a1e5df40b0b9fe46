"""The installed package is compiled, or not, as it was asked to be."""

import os
from pathlib import Path

import pytest

import nltk_cad


def test_the_build_is_the_one_asked_for():
    mode = os.environ.get("NLTK_CAD_BUILD")
    if mode is None:
        pytest.skip("tox sets NLTK_CAD_BUILD")
    assert (mode != "interpreted") == nltk_cad.COMPILED
    package = Path(nltk_cad.__file__).parent
    declared = list(package.rglob("*.pxd"))
    assert declared
    for path in declared:
        name = ".".join(path.relative_to(package.parent).with_suffix("").parts)
        module = __import__(name, fromlist=["*"])
        assert module.__file__.endswith(".py") != nltk_cad.COMPILED
