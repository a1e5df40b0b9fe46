"""Small grammars and short sentences: a new parser, and all the trees of 60 sentences."""

from __future__ import annotations

from collections.abc import Callable
from functools import partial
from statistics import median
from typing import Any

import nltk

from data import copy_of, derived_sentences, own_grammar, with_probabilities
from measure import Report, seconds
from nltk_cad import CADParser, ViterbiCADParser

#: A grammar and its sentences.
Job = tuple[nltk.CFG, list[list[str]]]


def run(report: Report) -> None:
    """Measure each grammar, and each again with probabilities."""
    jobs = context_free_jobs()
    ratios = compare(report, jobs, CADParser, nltk.ChartParser)
    report.figure("median", median(ratios), "x", at_least=20)
    report.figure("least", min(ratios), "x", at_least=10)
    weighted = {name: (with_probabilities(grammar), each) for name, (grammar, each) in jobs.items()}
    ratios = compare(report, weighted, ViterbiCADParser, nltk.ViterbiParser)
    report.figure("median", median(ratios), "x", at_least=20)


def context_free_jobs() -> dict[str, Job]:
    """Return the jobs by name."""
    grammars = {name: own_grammar(name) for name in ("toy", "english")}
    normal = grammars["english"].chomsky_normal_form()
    rules = sorted(normal.productions(), key=str)  # NLTK's order changes from run to run
    grammars["english in CNF"] = nltk.CFG(normal.start(), rules)
    grammars |= {name: own_grammar(name) for name in ("ambiguous", "arithmetic", "smiles")}
    return {name: (grammar, derived_sentences(grammar)) for name, grammar in grammars.items()}


def compare(
    report: Report, jobs: dict[str, Job], ours: Callable[..., Any], theirs: Callable[..., Any]
) -> list[float]:
    """Report and return how much sooner each job is done. The two parsers take turns."""
    report.heading(f"everyday: {ours.__name__} against {theirs.__name__}, constructors included")
    ratios = []
    for name, (grammar, sentences) in jobs.items():
        rounds = [
            [seconds(partial(_job, make, copy_of(grammar), sentences)) for make in (ours, theirs)]
            for _ in range(1 if report.quick else 7)
        ]
        ratios.append(median(slow / fast for fast, slow in rounds))
        each = median(fast for fast, _ in rounds) / len(sentences) * 1e6
        size = len(grammar.productions())
        report.figure(f"{name}: {size} rules, {each:.0f} µs a sentence", ratios[-1], "x")
    return ratios


def _job(make: Callable[..., Any], unseen: nltk.CFG, sentences: list[list[str]]) -> None:
    parser = make(unseen)
    for tokens in sentences:
        list(parser.parse(tokens))
