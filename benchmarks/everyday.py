"""Small grammars and short sentences: a new parser, and all the trees of 60 sentences."""

from __future__ import annotations

from collections.abc import Callable
from functools import partial
from statistics import median
from typing import Any

import nltk
from nltk.sem.drt import DrtParser

from data import copy_of, derived_sentences, own_grammar, with_probabilities
from measure import Report, seconds
from nltk_cad import CADParser, FeatureCADParser, ViterbiCADParser

#: A grammar and its sentences.
Job = tuple[nltk.CFG, list[list[str]]]

#: Each kind, with its target and its grammars. A few of NLTK's have fewer than 60 sentences.
FEATURE_GRAMMARS = {
    "without logic": (
        45,
        ["english", "book/feat0", "book/feat1", "book/german", "sample/gluesemantics"],
    ),
    "with lambda terms": (
        12,
        [
            *("book/simple-sem", "book/discourse", "book/drt", "book/storage"),
            *("sample/bindop", "sample/event", "sample/hole", "sample/sem2"),
        ],
    ),
    "with tuples and concatenation": (12, ["book/sql0", "book/sql1", "sample/sql"]),
}


def run(report: Report) -> None:
    """Measure each grammar, and each again with probabilities."""
    jobs = context_free_jobs()
    ratios = compare(report, jobs, CADParser, nltk.ChartParser)
    report.figure("median", median(ratios), "x", at_least=20)
    report.figure("least", min(ratios), "x", at_least=10)
    weighted = {name: (with_probabilities(grammar), each) for name, (grammar, each) in jobs.items()}
    ratios = compare(report, weighted, ViterbiCADParser, nltk.ViterbiParser)
    report.figure("median", median(ratios), "x", at_least=20)
    run_features(report)


def run_features(report: Report) -> None:
    """Measure each kind of feature grammar."""
    for kind, (target, names) in FEATURE_GRAMMARS.items():
        grammars = {name: feature_grammar(name) for name in names}
        jobs = {name: (grammar, derived_sentences(grammar)) for name, grammar in grammars.items()}
        ratios = compare(report, jobs, FeatureCADParser, nltk.FeatureChartParser, rounds=3)
        report.figure(f"median, {kind}", median(ratios), "x", at_least=target)


def feature_grammar(name: str) -> nltk.CFG:
    """Return one of the `FEATURE_GRAMMARS`."""
    if "/" not in name:
        return own_grammar(f"{name}.fcfg")
    folder, stem = name.split("/")
    options = {"logic_parser": DrtParser()} if stem == "drt" else {}
    return nltk.data.load(f"grammars/{folder}_grammars/{stem}.fcfg", cache=False, **options)


def context_free_jobs() -> dict[str, Job]:
    """Return the jobs by name."""
    grammars = {name: own_grammar(name) for name in ("toy", "english")}
    normal = grammars["english"].chomsky_normal_form()
    rules = sorted(normal.productions(), key=str)  # NLTK's order changes from run to run
    grammars["english in CNF"] = nltk.CFG(normal.start(), rules)
    grammars |= {name: own_grammar(name) for name in ("ambiguous", "arithmetic", "smiles")}
    return {name: (grammar, derived_sentences(grammar)) for name, grammar in grammars.items()}


def compare(
    report: Report,
    jobs: dict[str, Job],
    ours: Callable[..., Any],
    theirs: Callable[..., Any],
    rounds: int = 7,
) -> list[float]:
    """Report and return how much sooner each job is done. The two parsers take turns."""
    report.heading(
        f"everyday: {ours.__name__} against NLTK's {theirs.__name__}, constructors included"
    )
    ratios = []
    for name, (grammar, sentences) in jobs.items():
        times = [
            [seconds(partial(_job, make, copy_of(grammar), sentences)) for make in (ours, theirs)]
            for _ in range(1 if report.quick else rounds)
        ]
        ratios.append(median(slow / fast for fast, slow in times))
        each = median(fast for fast, _ in times) / len(sentences) * 1e6
        size = len(grammar.productions())
        report.figure(f"{name}: {size} rules, {each:.0f} µs a sentence", ratios[-1], "x")
    return ratios


def _job(make: Callable[..., Any], unseen: nltk.CFG, sentences: list[list[str]]) -> None:
    parser = make(unseen)
    for tokens in sentences:
        list(parser.parse(tokens))
