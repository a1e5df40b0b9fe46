"""The list of faults in long/mutations.py keeps up with the source and the tests."""

from pathlib import Path

import pytest

import nltk_cad
from long.mutations import MUTATIONS

TESTS, SOURCE = Path(__file__).parent, Path(nltk_cad.__file__).parent


@pytest.mark.parametrize(("file", "tests"), MUTATIONS)
def test_every_mutation_still_applies(file, tests):
    assert all((TESTS / path).exists() for path in tests.split())
    source = (SOURCE / file).read_text("utf-8")
    for name, old, new in MUTATIONS[file, tests]:
        assert source.count(old) == 1, name
        compile(source.replace(old, new), name, "exec")  # a syntax error would fail any test


def test_each_mutation_has_its_own_name():
    names = [name for mutations in MUTATIONS.values() for name, _, _ in mutations]
    assert len(names) == len(set(names))
