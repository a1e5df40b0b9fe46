"""The classes of `nltk_cad.compat`, each against its namesake in NLTK."""

from __future__ import annotations

from functools import partial
from pathlib import Path
from statistics import median
from typing import Any

import nltk

from data import derived_sentences, sentences_of, text_of, without_limit
from everyday import FEATURE_GRAMMARS, Job, compare, context_free_jobs, feature_grammar
from measure import Report, seconds, seconds_for_each, timed
from nltk_cad import CADParser, compat, load_parser

PREDICTING = ["EarleyChartParser", "TopDownChartParser", "BottomUpChartParser"]


def run(report: Report) -> None:
    """Measure small grammars, ATIS, and loading."""
    jobs, rounds = context_free_jobs(), 3
    for name in ["ChartParser", *PREDICTING]:
        ratios = compare(report, jobs, getattr(compat, name), getattr(nltk, name), rounds)
        report.figure("median", median(ratios), "x", at_least=10)
    descending = {
        name: _descending(job) for name, job in jobs.items() if name in ("toy", "english", "smiles")
    }
    ratios = compare(
        report, descending, compat.RecursiveDescentParser, nltk.RecursiveDescentParser, 1
    )
    report.figure("median, without the left-recursive rules", median(ratios), "x", at_least=10)
    grammars = {name: feature_grammar(name) for name in FEATURE_GRAMMARS["without logic"][1][:4]}
    featured = {name: (each, derived_sentences(each)) for name, each in grammars.items()}
    ratios = compare(
        report, featured, compat.FeatureEarleyChartParser, nltk.FeatureEarleyChartParser, 1
    )
    report.figure("median", median(ratios), "x")
    _atis(report)
    _loading(report)


def _descending(job: Job) -> Job:
    """Return a job without the rules on which NLTK's recursive descent would never end."""
    grammar, _ = job
    rules = [
        rule
        for rule in grammar.productions()
        if not rule.rhs()
        or not nltk.grammar.is_nonterminal(rule.rhs()[0])
        or not grammar.is_leftcorner(rule.rhs()[0], rule.lhs())
    ]
    grammar = nltk.CFG(grammar.start(), rules)
    return grammar, derived_sentences(grammar, lengths=range(3, 9))


def _all(parser: Any, tokens: list[str]) -> list[nltk.Tree]:
    return list(parser.parse(tokens))


def _atis(report: Report) -> None:
    grammar = nltk.CFG.fromstring(text_of("atis.cfg"))
    parser = CADParser(grammar)
    counted = [(tokens, parser.forest(tokens).count()) for tokens in sentences_of("atis", grammar)]
    ambiguous = [tokens for tokens, count in counted if count > 1][:: 30 if report.quick else 8]
    others = [tokens for tokens, count in counted if count <= 1]
    report.heading(f"ATIS: all the trees of {len(ambiguous)} ambiguous sentences")
    for name in PREDICTING:
        theirs = seconds_for_each(
            partial(_all, without_limit(getattr(nltk, name), grammar)), ambiguous
        )
        report.ratios(name, theirs, timed(getattr(compat, name), grammar, _all, ambiguous), 30)
    report.heading(
        f"ATIS: {len(others)} sentences with one tree or none, as a multiple of CADParser's time"
    )
    for name in [*PREDICTING, "RecursiveDescentParser"]:
        stand_in = getattr(compat, name)(grammar)
        _all(stand_in, others[0])
        times = [
            [seconds_for_each(partial(_all, each), others) for each in (stand_in, parser)]
            for _ in range(9)
        ]
        report.figure(name, median(a / b for a, b in times), "x", at_most=1.2)


def _loading(report: Report) -> None:
    report.heading("load_parser for each of 60 sentences, against NLTK's, which caches")
    for name in ("english.cfg", "english.fcfg"):
        path = Path(__file__).parent / "grammars" / name
        sentences = derived_sentences(load_parser(path, cache=False).grammar())
        nltk.data.path.append(str(path.parent))

        def job(load: Any, url: Any, sentences: list[list[str]] = sentences) -> None:
            for tokens in sentences:
                _all(load(url), tokens)

        ratio = seconds(partial(job, nltk.load_parser, name)) / seconds(
            partial(job, load_parser, path)
        )
        nltk.data.path.pop()
        report.figure(name, ratio, "x", at_least=1)
