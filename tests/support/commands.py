"""Running ``nltk-cad``, and the files that the tests in cli/ give it."""

import sys

from click.testing import CliRunner

from nltk_cad.cli import main

FILES = {
    "fish.cfg": "N -> N N | 'x' | '(' | '\\' | '<b>'",
    "toy.cfg": "S -> NP V\nNP -> 'dogs' | Det N\nV -> 'bark'",
    "loop.pcfg": "S -> S [0.5] | 'x' [0.5]",
    "agree.fcfg": "S -> N[n=?n] V[n=?n]\nN[n=sg, s=<wet(a)>] -> 'it'\n"
    "V[n=sg] -> 'is'\nV[n=pl] -> 'are'",
    "g.cfg": "S -> NP 'saw' NP\nNP -> 'the' 'dog' | 'Mary' | 'λόγος' | '~' | NP 'and' NP",
    "g.pcfg": "S -> 'the' 'dog' 'saw' 'Mary' [1.0]",
    "g.fcfg": f"S[A={'a' * 50}, B={'b' * 50}] -> N[n=1] \n N[n=1] -> 'x'",
    "suite.txt": "(1) The dog saw Mary.\nFalse : teh dog saw Mary",
}
COMMAND = [sys.executable, "-m", "nltk_cad"]


def run(line, *more, input=None):
    return CliRunner().invoke(main, [*line.split(), *more], input=input, catch_exceptions=False)
