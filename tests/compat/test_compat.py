"""The parsing examples in the installed NLTK's own doctests, under `compat.patched()`."""

import contextlib
import doctest
import io
import re
from pathlib import Path
from unittest import mock

import nltk
import pytest

from nltk_cad import compat
from nltk_cad.compat import delegates
from support.needs import data

# The examples that use the Chat-80 corpora, or their values.
LEFT_OUT = {"chat80": r"concepts|sql_query|\b(rows|val|dom)\b|m\.evaluate"}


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
        yield output.getvalue()


@contextlib.contextmanager
def our_classes():
    """Put our classes in, and yield a list that grows with each call of one."""
    watcher = mock.Mock()
    with compat.patched(), mock.patch.object(delegates, "WATCHERS", [watcher]):
        yield watcher.method_calls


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
    assert ours == theirs


def test_the_large_grammar_examples():
    data("grammars/large_grammars/atis.cfg")
    examples = examples_in("parse")
    examples = examples[places(r"atis\.cfg", examples)[0] :]
    setting = examples[: places(r"ChartParser\(", examples)[0]]
    parsers = places(r"^parser = nltk.*ChartParser\(grammar", examples)
    counting = [example for k in parsers for example in examples[k : k + 4]]
    with our_classes() as parses:
        printed = list(outputs(setting + counting))[len(setting) :]
    assert printed == [example.want for example in counting]
    assert [name for name, *_ in parses] == ["on_call"] * len(parsers) != []


@pytest.mark.parametrize(
    ("name", "parsing"), [("featgram", 7), ("chat80", 1), ("drt", 2), ("semantics", 7)]
)
def test_feature_grammar_examples(name, parsing):
    data("grammars/book_grammars/feat0.fcfg")
    data("grammars/sample_grammars/sem2.fcfg")
    examples = examples_in(name)
    left_out = places(LEFT_OUT[name], examples) if name in LEFT_OUT else []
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
