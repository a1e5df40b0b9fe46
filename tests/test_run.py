"""`compat.patched()` and ``nltk-cad run``."""

import subprocess
import sys

import nltk
import pytest
from nltk import CFG

from nltk_cad import compat
from support.namesakes import NAMES, namesake

PRELUDE = """
import nltk, sys
grammar = nltk.CFG.fromstring("N -> 'x' N | N 'x' | 'x'")
"""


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


def python(folder, *arguments):
    done = subprocess.run(
        [sys.executable, *arguments], cwd=folder, capture_output=True, text=True, input="typed"
    )
    return done.returncode, done.stdout, done.stderr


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


@pytest.mark.parametrize("ending", ["sys.exit(3)", "1 / 0", "sys.exit('stopped')"])
def test_a_script_runs_as_python_runs_it(tmp_path, ending):
    (tmp_path / "work").mkdir()
    (tmp_path / "work/beside.py").write_text("print('imported')")
    (tmp_path / "work/script.py").write_text(f"""{PRELUDE}
import atexit, os, pickle
sys.path.append(os.path.dirname(__file__)) if getattr(sys.flags, "safe_path", 0) else None
import beside
class Mine: pass
atexit.register(lambda: print(type(pickle.loads(pickle.dumps(Mine())))))
print(__name__, __file__, sys.argv, input(), sys.stdout.errors)
print(*nltk.EarleyChartParser(grammar).parse("xxx"))
{ending}
""")
    arguments = "work/script.py", "--check", "-h", "--", "two words"
    assert python(tmp_path, "-m", "nltk_cad", "run", *arguments) == python(tmp_path, *arguments)


def test_check_reports_differences_times_and_what_was_handed_over(tmp_path):
    (tmp_path / "script.py").write_text(
        f"""{PRELUDE}
print(len(nltk.ChartParser(grammar).parse_all("xxx")))
nltk.TopDownChartParser(grammar, use_agenda=False).parse_all("x")
print(len(nltk.RecursiveDescentParser(nltk.CFG.fromstring("S -> S 'x' | 'x'")).parse_all("xx")))
""".replace("print(len(nltk.Rec", "sys.setrecursionlimit(150)\nprint(len(nltk.Rec")
    )
    code, out, err = python(tmp_path, "-m", "nltk_cad", "run", "--check", "script.py")
    assert (code, out) == (0, "4\n1\n")
    assert "2 parses compared with NLTK's, 1 difference." in err
    assert "RecursiveDescentParser on 'x x': NLTK raised RecursionError, and nltk-cad gave" in err
    assert " s, and in NLTK " in err
    assert "1 call of TopDownChartParser, because of chart rules" in err


def test_a_missing_script(tmp_path):
    code, _, err = python(tmp_path, "-m", "nltk_cad", "run", "none.py")
    assert (code, "none.py: No such file" in err) == (2, True)


def test_check_compares_only_the_trees_of_recursive_descent_that_are_taken(tmp_path):
    (tmp_path / "script.py").write_text(f"""{PRELUDE}
parser = nltk.RecursiveDescentParser(nltk.CFG.fromstring("S -> 'x' | S 'x'"))
print(parser.parse_one("x"), type(parser))
print(len(nltk.RecursiveDescentParser(nltk.CFG.fromstring("S -> 'x' | 'x' S")).parse_all("xx")))
""")
    code, out, err = python(tmp_path, "-m", "nltk_cad", "run", "--check", "script.py")
    assert (code, out) == python(tmp_path, "script.py")[:2]
    assert "2 parses compared with NLTK's, no differences." in err
