"""Finding a grammar file, and keeping what has been read."""

import os

import pytest
from nltk import Tree

from nltk_cad import load_parser
from support.files import each_loader, saved


@each_loader
def test_a_file_is_read_once_until_it_changes(load, tmp_path):
    path = saved(tmp_path, "S -> 'a'")
    first, times = load(path).grammar(), os.stat(path)
    assert load(str(path)).grammar() is first
    assert load(path, cache=False).grammar() is not first
    saved(tmp_path, "S -> 'b'")
    os.utime(path, ns=(times.st_atime_ns, times.st_mtime_ns))
    assert load(path).parse_one("b") == Tree("S", ["b"])


@each_loader
@pytest.mark.parametrize(
    "name", ["none.cfg", "grammars/none.fcfg", "../none", "/none/g.cfg", "file:none.cfg"]
)
def test_a_missing_file_is_called_that(load, name):
    with pytest.raises(FileNotFoundError, match="No such file") as caught:
        load(name)
    assert isinstance(caught.value, LookupError)
    assert "download" not in str(caught.value)


def test_a_missing_grammar_of_nltks_is_still_to_be_downloaded():
    with pytest.raises(LookupError, match="download"):
        load_parser("grammars/unheard_of_grammars/g.cfg")
