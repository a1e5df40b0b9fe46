"""The parsing examples in the installed NLTK's own doctests, with our classes put in."""

import contextlib
import doctest
import io
import re
import sys
from functools import partial
from pathlib import Path
from unittest import mock

import nltk
import pytest

import nltk_cad
from support.needs import data

STAND_INS = {
    nltk.ChartParser: nltk_cad.CADParser,
    nltk.BottomUpLeftCornerChartParser: nltk_cad.CADParser,
    nltk.FeatureChartParser: nltk_cad.FeatureCADParser,
    nltk.InsideChartParser: nltk_cad.InsideCADParser,
    nltk.ViterbiParser: nltk_cad.ViterbiCADParser,
}
TRACE_LINE = re.compile(r"^\s*\|.*\|.*\n|^.* Rule:\n", re.MULTILINE)
EDGE_COUNT = re.compile(r"Nr edges in chart: \d+")
# The examples that use a parser that we have no class for, or the Chat-80 corpora, or their values.
LEFT_OUT = {
    "featgram": r"Earley|= parser\.parse|cp2|trees2",
    "chat80": r"concepts|sql_query|\b(rows|val|dom)\b|m\.evaluate",
}


def examples_in(name):
    text = (Path(nltk.__file__).parent / "test" / f"{name}.doctest").read_text("utf-8")
    return doctest.DocTestParser().get_examples(text)


def places(pattern, examples):
    return [k for k, example in enumerate(examples) if re.search(pattern, example.source)]


def outputs(examples):
    """Run examples, and yield what each prints. One may raise only what its doctest expects."""
    names = {"nltk": nltk}
    nltk.sem.logic._counter._value = 0  # which numbers new variables
    for example in examples:
        with contextlib.redirect_stdout(io.StringIO()) as output:
            try:
                exec(compile(example.source, "<doctest>", "single"), names)
            except Exception as error:
                if not re.match(rf"(\w+\.)*{type(error).__name__}\b", example.exc_msg or ""):
                    raise AssertionError(f"This example raised:\n{example.source}") from error
                print("raised", type(error).__name__, error)
        yield TRACE_LINE.sub("", output.getvalue())


@contextlib.contextmanager
def our_classes():
    """Put our classes in, wherever NLTK's modules name theirs, and yield a list of their parses."""
    parses = []

    def spy(ours, *arguments, **options):
        parser = mock.Mock(wraps=ours(*arguments, **options))
        for name in {"parse", "chart_parse"}.intersection(dir(ours)):
            getattr(parser, name).side_effect = lambda tokens: parses.append(tokens) or mock.DEFAULT
        return parser

    with contextlib.ExitStack() as stack:
        for name, module in list(sys.modules.items()):
            for key, value in list(vars(module).items()) if name.split(".")[0] == "nltk" else ():
                if type(value) is type and value in STAND_INS:
                    stand_in = partial(spy, STAND_INS[value])
                    stack.enter_context(mock.patch.object(module, key, stand_in))
        yield parses


def both_ways(examples, parsing):
    """Return our outputs and NLTK's, checking that `parsing` examples or more ran our parsers."""
    theirs, ours, parsed = list(outputs(examples)), [], 0
    with our_classes() as parses:
        for text in outputs(examples):
            ours.append(text)
            parsed += bool(parses)
            parses.clear()
    assert parsed >= parsing
    return ours, theirs


@pytest.mark.parametrize("strategy", [1, 2, 3, 4])
def test_chart_demos(strategy):
    examples = [each for each in examples_in("parse") if f"chart.demo({strategy}," in each.source]
    ours, theirs = both_ways(examples, parsing=len(examples))
    assert "(S" in ours[0]
    if strategy == 3:
        assert ours == theirs
    else:  # the edges, and the order of the trees, are the default strategy's
        for texts in zip(ours, theirs, strict=True):
            mine, other = (EDGE_COUNT.sub("", text).strip() + "\n" for text in texts)
            assert sorted(mine.split("(S")) == sorted(other.split("(S"))


def test_the_large_grammar_examples():
    data("grammars/large_grammars/atis.cfg")
    examples = examples_in("parse")
    examples = examples[places(r"atis\.cfg", examples)[0] :]
    setting = examples[: places(r"ChartParser\(", examples)[0]]
    (default,) = places(r"\.BottomUpLeftCornerChartParser\(", examples)
    ours, theirs = both_ways(setting + examples[default : default + 4], parsing=1)
    assert ours == theirs
    assert ours[-2:] == ["4986\n", "17\n"]


@pytest.mark.parametrize(
    ("name", "parsing"), [("featgram", 7), ("chat80", 1), ("drt", 2), ("semantics", 7)]
)
def test_feature_grammar_examples(name, parsing):
    data("grammars/book_grammars/feat0.fcfg")
    data("grammars/sample_grammars/sem2.fcfg")
    examples = examples_in(name)
    left_out = places(LEFT_OUT[name], examples) if name in LEFT_OUT else []
    if name == "featgram":
        left_out.append(left_out[1] + 1)  # which prints the Earley parser's trees
    ours, theirs = both_ways([e for k, e in enumerate(examples) if k not in left_out], parsing)
    assert ours == theirs


def test_semantic_pipelines():
    data("grammars/book_grammars/simple-sem.fcfg")
    data("grammars/sample_grammars/hole.fcfg")
    sources = [
        "from nltk.sem import cooper_storage as cs, hole, interpret_sents",
        "grammar = 'grammars/book_grammars/simple-sem.fcfg'",
        "print(interpret_sents(['Cyril bites an ankle'], grammar))",
        "(tree,) = cs.parse_with_bindops('every girl chases a dog')",
        "store = cs.CooperStore(tree.label()['SEM'])",
        "store.s_retrieve(); print(store.core, store.store, sorted(map(str, store.readings)))",
        "print(sorted(map(str, hole.hole_readings('every girl chases a dog'))))",
    ]
    ours, theirs = both_ways([doctest.Example(source, "") for source in sources], parsing=3)
    assert ours == theirs


def test_the_probabilistic_examples():
    examples = examples_in("parse")
    parsers = places(r"(InsideChart|Viterbi)Parser\(grammar\)", examples)
    setting = places("^(from|import|toy_pcfg|tokens =|grammar = toy)", examples[: parsers[0]])
    wanted = [
        *(examples[k] for k in setting),
        doctest.Example("from nltk import ViterbiParser", ""),
        *(example for k in parsers for example in examples[k : k + 2]),
    ]
    ours, theirs = both_ways(wanted, parsing=2)
    assert ours == theirs
    assert "".join(ours).count("(p=6.31607e-06)") == 2
