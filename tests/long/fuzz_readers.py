"""Fuzz the file readers: any bytes must give a grammar or a `FileError`.

python tests/long/fuzz_readers.py -max_total_time=60
"""

import sys

import atheris

with atheris.instrument_imports(include=["nltk_cad.notation"]):
    from nltk_cad.notation.decoding import FileError
    from nltk_cad.notation.grammar_files import Source, read_as_nltk, read_forgivingly

from nltk_cad.base.text import printable
from nltk_cad.linter import CHECKS, run_checks

NAMES = ["g", "g.pcfg", "g.fcfg"]
ENCODINGS = [None, None, "utf-8", "utf-16", "shift_jis"]
# Random bytes seldom get past the arrow.
OPENINGS = [b"", b"S -> ", b"S -> 'a' [", b"S[f=", b"% start S\nS -> A[f=<"]


def read(data):
    if len(data) >= 3:
        name, encoding, opening = (
            choices[byte % len(choices)]
            for choices, byte in zip((NAMES, ENCODINGS, OPENINGS), data, strict=False)
        )
        try:
            source = Source(opening + data[3:], name, encoding)
            file = read_as_nltk(source, len) or read_forgivingly(source, len)
        except FileError as error:
            for line in str(error).split("\n"):
                assert printable(line) == line
        else:
            found = run_checks(file.grammar, [check for check in CHECKS if not check.is_hint])
            assert all(file.line_of(each.rule) for each in found)


if __name__ == "__main__":
    atheris.Setup(sys.argv, read)
    atheris.Fuzz()
