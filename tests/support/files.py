"""Writing and reading grammar files."""

import pytest

from nltk_cad import compat, load_parser
from nltk_cad.notation.grammar_files import Source, read_forgivingly

each_loader = pytest.mark.parametrize("load", [load_parser, compat.load_parser])


def read(text, name="g"):
    return read_forgivingly(Source(text.encode(), name), print).grammar


def saved(folder, text, name="g.cfg"):
    (folder / name).write_bytes(text.encode())
    return folder / name
