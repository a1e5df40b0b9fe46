"""A packed forest, as Graphviz reads it."""

import json
import subprocess

import pytest
from nltk import CFG, Nonterminal, Production

from nltk_cad import CADParser
from support.needs import program
from support.parsers import FISH


def drawn(forest):
    run = subprocess.run(
        [program("dot"), "-Tjson"], input=forest.to_dot().encode(), capture_output=True
    )
    assert (run.returncode, run.stderr) == (0, b"")
    return json.loads(run.stdout).get("objects", [])


def texts(vertices):
    return [op["text"] for each in vertices for op in each.get("_ldraw_", []) if "text" in op]


def test_graphviz_draws_the_packed_forest():
    vertices = drawn(CADParser(FISH).forest("xxx"))
    nodes = [f"N {i}:{j}" for i in range(3) for j in range(i + 1, 4)]
    assert sorted(texts(vertices)) == [*nodes, "x", "x", "x"]
    assert [each.get("shape") for each in vertices].count("point") == 2


@pytest.mark.parametrize("rules", ["S -> S S S | S | 'x' |", "S -> 'x'"])
def test_graphviz_draws_cycles_and_failures(rules):
    forest = CADParser(CFG.fromstring(rules)).forest("xx")
    assert ("S 0:2" in texts(drawn(forest))) == bool(forest)


def test_words_stay_text():
    s, words = Nonterminal("S"), ['"];', "\\N", "&lt;", "<b>", "é\\"]
    forest = CADParser(CFG(s, [Production(s, words)])).forest(words)
    assert texts(drawn(forest)) == [f"S 0:{len(words)}", *words]
    assert "<b>" not in forest._repr_html_()
