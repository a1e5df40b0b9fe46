"""`CADParser`'s interface, and what it says to bad input."""

import inspect
import os
import subprocess
import sys
from pathlib import Path

import nltk
import pytest
from nltk import CFG, Nonterminal, Production
from nltk.grammar import FeatureGrammar

import nltk_cad
from nltk_cad import CADParser

FISH = CFG.fromstring("N -> N N | 'x'")


def test_the_build_is_the_one_asked_for():
    mode = os.environ.get("NLTK_CAD_BUILD")
    if mode is None:
        pytest.skip("tox sets NLTK_CAD_BUILD")
    assert (mode != "interpreted") == nltk_cad.COMPILED
    package = Path(nltk_cad.__file__).parent
    declared = list(package.rglob("*.pxd"))
    assert declared
    for path in declared:
        name = ".".join(path.relative_to(package.parent).with_suffix("").parts)
        module = __import__(name, fromlist=["*"])
        assert module.__file__.endswith(".py") != nltk_cad.COMPILED


def test_takes_chart_parsers_arguments():
    theirs = list(inspect.signature(nltk.ChartParser).parameters.values())
    ours = list(inspect.signature(CADParser).parameters.values())[: len(theirs)]
    assert [(p.name, p.default) for p in ours] == [(p.name, p.default) for p in theirs]


def test_parser_interface():
    parser, expected = CADParser(FISH), nltk.ChartParser(FISH).parse_all("xxx")
    assert isinstance(parser, nltk.parse.ParserI)
    assert parser.grammar() is FISH
    assert parser.parse_one("xxx") == next(parser.parse("xxx")) == expected[0]
    assert parser.parse_one([]) is None
    assert [list(trees) for trees in parser.parse_sents(["xxx", []])] == [expected, []]


@pytest.mark.parametrize("method", ["parse", "parse_one", "parse_all", "forest", "recognize"])
def test_unknown_words_raise_nltks_error_at_the_call(method):
    tokens = ["x", "y", "it's", "y", 3]
    with pytest.raises(ValueError, match="does not cover") as theirs:
        nltk.ChartParser(FISH).parse(tokens)
    with pytest.raises(ValueError, match="does not cover") as ours:
        getattr(CADParser(FISH), method)(tokens)
    assert str(ours.value) == str(theirs.value)


def test_a_grammar_that_waives_the_word_check():
    class Lenient(CFG):
        def check_coverage(self, tokens):
            pass

    assert CADParser(Lenient.fromstring("N -> N N | 'x'")).parse_all("xyx") == []


def test_a_feature_grammar_is_refused():
    with pytest.raises(TypeError, match="FeatureCADParser"):
        CADParser(FeatureGrammar.fromstring("S[N=1] -> 'x'"))


@pytest.mark.parametrize("grammar", ["S -> 'x'", Path("toy.cfg"), None, FISH.productions()])
def test_what_is_no_grammar_is_refused(grammar):
    with pytest.raises(TypeError, match=r"nltk\.CFG\.fromstring"):
        CADParser(grammar)


def test_a_rule_for_a_string_is_refused():
    with pytest.raises(TypeError, match="not a Nonterminal"):
        CADParser(CFG(Nonterminal("S"), [Production("S", ["x"])]))


@pytest.mark.parametrize("name", ["max_time", "max_memory"])
@pytest.mark.parametrize(
    ("value", "error"), [("5", TypeError), (-1, ValueError), (float("nan"), ValueError)]
)
def test_bad_limits(name, value, error):
    with pytest.raises(error, match=name):
        CADParser(FISH, **{name: value})


def test_tables_that_take_too_long_fail_the_parse_not_the_constructor():
    s = Nonterminal("S")
    parser = CADParser(CFG(s, [Production(s, [n]) for n in range(1, 9000)]), max_time=0)
    with pytest.raises(TimeoutError, match=r"tables.*max_time"):
        parser.parse([1])


@pytest.mark.skipif(os.name == "nt", reason="sends a POSIX signal")
def test_ctrl_c_interrupts_a_parse(tmp_path):
    program = """if True:
        import nltk, nltk_cad, signal
        signal.signal(signal.SIGALRM, signal.default_int_handler)
        grammar = nltk.CFG.fromstring("N -> N N | 'x'")
        parser = nltk_cad.CADParser(grammar, max_time=None)
        signal.setitimer(signal.ITIMER_REAL, 0.1)
        try:
            parser.forest("x" * 20000)
        except KeyboardInterrupt as error:
            print(type(error.__context__).__name__, parser.forest("xxxx").count())
    """
    run = subprocess.run(
        [sys.executable, "-c", program], capture_output=True, cwd=tmp_path, timeout=120
    )
    assert run.stdout.split() == [b"NoneType", b"5"]
