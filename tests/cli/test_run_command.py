"""``nltk-cad run``."""

import re

import pytest

from nltk_cad.parsers.plan import Engine
from support.processes import python

PRELUDE = """
import nltk, sys
grammar = nltk.CFG.fromstring("N -> 'x' N | N 'x' | 'x'")
"""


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


def test_check_gives_the_reasons_that_are_logged(tmp_path):
    (tmp_path / "script.py").write_text(f"""{PRELUDE}
import logging
logging.basicConfig(stream=sys.stdout, format="%(message)s", level=logging.DEBUG)
nltk.ChartParser(grammar, use_agenda=False).parse_all("x")
nltk.InsideChartParser(nltk.PCFG.fromstring("N -> N N [0.4] | 'x' [0.6]")).parse_all("xxx")
next(nltk.RecursiveDescentParser(nltk.CFG.fromstring("S -> 'x' | S")).parse("x"))
""")
    code, out, err = python(tmp_path, "-m", "nltk_cad", "run", "--check", "script.py")
    reported = re.findall(r"1 call of (\w+), because of (.*)", err)
    logged = [line for line in out.splitlines() if Engine.NLTK.value in line]
    assert (code, len(reported)) == (0, 3)
    for name, reason in reported:
        assert any(name in line and reason in line for line in logged)
