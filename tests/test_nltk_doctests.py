"""The parsing examples in the installed NLTK's own doctests, with our classes put in."""

import contextlib
import doctest
import io
import re
import sys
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


def examples_in(name, wanted):
    text = (Path(nltk.__file__).parent / "test" / f"{name}.doctest").read_text("utf-8")
    return wanted([example.source for example in doctest.DocTestParser().get_examples(text)])


def outputs(sources):
    """Run examples, and return what each prints. NLTK's own output is the right answer."""
    names, printed = {"nltk": nltk}, []
    nltk.sem.logic._counter._value = 0  # which numbers new variables
    for source in sources:
        with contextlib.redirect_stdout(io.StringIO()) as output:
            try:
                exec(compile(source, "<doctest>", "single"), names)
            except Exception as error:
                print("raised", type(error).__name__, error)
        printed.append(TRACE_LINE.sub("", output.getvalue()))
    return printed


@contextlib.contextmanager
def our_classes():
    """Put our classes in, wherever NLTK's modules name theirs, and check that they get used."""
    spies = {theirs: mock.Mock(wraps=ours) for theirs, ours in STAND_INS.items()}
    with contextlib.ExitStack() as stack:
        for name, module in list(sys.modules.items()):
            for key, value in list(vars(module).items()) if name.split(".")[0] == "nltk" else ():
                if type(value) is type and value in spies:
                    stack.enter_context(mock.patch.object(module, key, spies[value]))
        yield
    assert any(spy.called for spy in spies.values())


def both_ways(sources):
    theirs = outputs(sources)
    with our_classes():
        return outputs(sources), theirs


@pytest.mark.parametrize("strategy", [1, 2, 3, 4])
def test_chart_demos(strategy):
    sources = examples_in("parse", lambda all: [s for s in all if f"chart.demo({strategy}," in s])
    ours, theirs = both_ways(sources)
    assert "(S" in ours[0]
    if strategy == 3:
        assert ours == theirs
    else:  # the edges, and the order of the trees, are the default strategy's
        for texts in zip(ours, theirs, strict=True):
            mine, other = (EDGE_COUNT.sub("", text).strip() + "\n" for text in texts)
            assert sorted(mine.split("(S")) == sorted(other.split("(S"))


def test_the_large_grammar_examples():
    def wanted(sources):
        first = next(k for k, source in enumerate(sources) if "atis.cfg" in source)
        parsing = [k for k, source in enumerate(sources) if k > first and "ChartParser(" in source]
        (default,) = [k for k in parsing if ".BottomUpLeftCornerChartParser(" in sources[k]]
        return sources[first : parsing[0]] + sources[default : default + 4]

    data("grammars/large_grammars/atis.cfg")
    ours, theirs = both_ways(examples_in("parse", wanted))
    assert ours == theirs
    assert ours[-2:] == ["4986\n", "17\n"]


@pytest.mark.parametrize("name", ["featgram", "chat80", "drt", "semantics"])
def test_feature_grammar_examples(name):
    data("grammars/book_grammars/feat0.fcfg")
    needs_more = re.compile("Prover9|Mace|Earley|cp2|draw|demo|model|svg")
    ours, theirs = both_ways(
        examples_in(name, lambda all: [s for s in all if not needs_more.search(s)])
    )
    assert ours == theirs


def test_semantic_pipelines():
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
    ours, theirs = both_ways(sources)
    assert ours == theirs
    assert not any(text.startswith("raised") for text in ours)


def test_the_probabilistic_examples():
    def wanted(sources):
        parsing = [
            k
            for k, s in enumerate(sources)
            if re.search(r"(InsideChart|Viterbi)Parser\(grammar\)", s)
        ]
        setting = [
            s
            for s in sources[: parsing[0]]
            if re.match("from|import|toy_pcfg|tokens =|grammar = toy", s)
        ]
        return [
            *setting,
            "from nltk import ViterbiParser",
            *(s for k in parsing for s in sources[k : k + 2]),
        ]

    ours, theirs = both_ways(examples_in("parse", wanted))
    assert ours == theirs
    assert "".join(ours).count("(p=6.31607e-06)") == 2
