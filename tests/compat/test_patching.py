"""`compat.patched()`."""

import sys

import nltk
import pytest
from nltk import CFG

from nltk_cad import compat
from support.namesakes import NAMES, namesake
from support.processes import python


def nltks_names():
    modules = [m for name, m in sys.modules.items() if name.split(".")[0] == "nltk"]
    return {(m.__name__, k): id(v) for m in modules for k, v in vars(m).items() if callable(v)}


def test_the_block_replaces_every_name_and_restores_it():
    before, theirs = nltks_names(), {id(namesake(name)) for name in NAMES} | {id(nltk.load_parser)}

    def fail_in_a_block():
        with compat.patched():
            with compat.patched():
                pass
            assert theirs.isdisjoint(nltks_names().values())
            assert nltk.parse.chart.TopDownChartParser is compat.TopDownChartParser
            raise KeyError

    with pytest.raises(KeyError):
        fail_in_a_block()
    assert nltks_names() == before


def test_classes_from_before_the_block_work_in_it():
    class Mine(nltk.ChartParser):
        def chart_parse(self, tokens, trace=None):
            return nltk.ChartParser.chart_parse(self, [token.lower() for token in tokens], trace)

    grammar, early = CFG.fromstring("S -> 'a'"), nltk.EarleyChartParser
    with compat.patched():
        stepping = nltk.SteppingChartParser(grammar, nltk.parse.chart.BU_STRATEGY)
        trees = [
            Mine(grammar).parse_one("A"),
            early(grammar).parse_one("a"),
            stepping.parse_one("a"),
        ]
    assert list(map(str, trees)) == ["(S a)"] * 3


def test_importing_patches_nothing_and_a_module_imported_in_the_block_is_restored(tmp_path):
    program = """
import sys, nltk, nltk_cad.compat as compat
theirs = nltk.load_parser
assert theirs.__module__ == nltk.ChartParser.__module__.replace("chart", "util")
del sys.modules["nltk.sem.hole"]
with compat.patched():
    import nltk.sem.hole
    assert sys.modules["nltk.sem.hole"].load_parser is compat.load_parser
assert sys.modules["nltk.sem.hole"].load_parser is theirs
"""
    program = program.replace("import sys, nltk,", "import sys, nltk.sem.hole,")
    assert python(tmp_path, "-c", program) == (0, "", "")
