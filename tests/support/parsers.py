"""A parser of each kind, for one very ambiguous language."""

from functools import partial

import pytest
from nltk import CFG, PCFG
from nltk.grammar import FeatureGrammar

from nltk_cad import CADParser, FeatureCADParser, InsideCADParser, ViterbiCADParser
from support.oracle import flat

FISH = CFG.fromstring("N -> N N | 'x'")
WEIGHTED = PCFG.fromstring("N -> N N [0.4] | 'x' [0.6]")
PARSERS = {
    "sweep": partial(CADParser, FISH),
    "stepwise": partial(CADParser, FISH, engine="stepwise"),
    "features": partial(FeatureCADParser, FeatureGrammar.fromstring("N -> N[f=?x] N[f=?x] | 'x'")),
    "viterbi": partial(ViterbiCADParser, WEIGHTED),
    "inside": partial(InsideCADParser, WEIGHTED),
}
each_parser = pytest.mark.parametrize("make", PARSERS.values(), ids=PARSERS)


def parses(parser, tokens):
    return [
        flat(tree) for tree in parser.parse(tokens.split() if isinstance(tokens, str) else tokens)
    ]
