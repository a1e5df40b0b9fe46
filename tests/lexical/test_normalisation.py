"""A token matches a word of a file in any of Unicode's spellings."""

from unicodedata import normalize

import pytest

from nltk_cad import load_parser
from support.files import each_loader, saved


@each_loader
@pytest.mark.parametrize("comment", ["", " # which NLTK cannot read"])
@pytest.mark.parametrize("name", ["g.cfg", "g.fcfg"])
@pytest.mark.parametrize("word", ["cafe\u0301", "caf\xe9", "\u09af\u09be\u09df", "so\xadft"])
def test_any_spelling_parses_and_is_the_leaf(load, comment, name, word, tmp_path):
    parser = load(saved(tmp_path, f"S -> '{word}' 'x'{comment}", name))
    for token in {word, normalize("NFD", word), normalize("NFC", word).replace("\xad", "")}:
        assert [tree.leaves() for tree in parser.parse([token, "x"])] == [[token, "x"]]
        assert parser.explain([token]).position == 1
    with pytest.raises(ValueError, match="does not cover"):
        parser.parse_all(["cafe"])


def test_a_composed_token_matches_each_spelling_in_a_file(tmp_path):
    parser = load_parser(saved(tmp_path, "S -> 'caf\xe9' 'cafe\u0301'"))
    assert parser.recognize(["caf\xe9", "caf\xe9"])
    assert parser.recognize(["caf\xe9", "cafe\u0301"])
