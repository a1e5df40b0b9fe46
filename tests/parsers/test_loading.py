"""`load_parser` chooses the class and passes on the options."""

import pickle

import nltk
import pytest

from nltk_cad import CADParser, InsideCADParser, load_parser
from support.needs import data


def test_load_parser():
    name, tokens = "grammars/sample_grammars/toy.cfg", ["the", "dog", "chased", "a", "cat"]
    data(name)
    expected = nltk.load_parser(name).parse_all(tokens)
    for parser in (load_parser(name), nltk.load_parser(name, parser=CADParser)):
        assert type(parser) is CADParser
        assert parser.parse_all(tokens) == expected != []


def test_load_parser_reads_local_files_the_same_way(tmp_path):
    path = tmp_path / "g.pcfg"
    path.write_bytes("S \u2192 A [1]\r\nA -> 'é' [1] | 'b' [1e-05] # rare".encode("utf-16"))
    for name in (path, str(path), path.as_uri()):
        parser = load_parser(name)
        assert (type(parser), parser.parse_one("b").prob()) == (InsideCADParser, 1e-5)
    grammar = pickle.loads(pickle.dumps(parser.grammar()))
    assert "_leftcorners" not in vars(grammar)
    assert grammar.is_leftcorner(grammar.start(), "é")
    path.write_bytes("S -> 'é' [1]".encode("latin-1"))
    with pytest.warns(UserWarning, match="Windows-1252"):
        assert load_parser(path).parse_one("é")


@pytest.mark.parametrize("rules", ["A -> 'a'", "A -> 'a' [1.0]", "A[f=1] -> 'a'"])
def test_load_parser_passes_on_the_parsers_own_options(rules, tmp_path):
    path = tmp_path / "g.cfg"
    path.write_text(f"% start S\n{rules}")
    assert load_parser(path, roots="A", max_time=None, encoding="utf-8").parse_one("a")
    with pytest.raises(MemoryError, match="max_memory=10 "):
        load_parser(path, max_memory=10).parse_one("a")
