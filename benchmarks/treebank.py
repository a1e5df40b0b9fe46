"""The best parse with the grammar of the Penn Treebank sample, against `ViterbiParser`."""

from __future__ import annotations

from collections.abc import Callable
from functools import partial
from itertools import islice
from typing import Any

import nltk

from data import treebank, without_limit
from measure import Report, peak_bytes, seconds_for_each, timed
from nltk_cad import InsideCADParser, ViterbiCADParser


def run(report: Report) -> None:
    """Measure short sentences against NLTK, and then long ones alone."""
    grammar, sentences = treebank()
    short = [s for n in (8, 9, 10) for s in _of_length(sentences, n, 1 if report.quick else 2)]
    report.heading(f"treebank: {len(grammar.productions()):,} rules")
    ours = timed(ViterbiCADParser, grammar, ViterbiCADParser.parse_one, short)
    theirs = seconds_for_each(without_limit(nltk.ViterbiParser, grammar).parse_one, short)
    report.figure(f"{len(short)} sentences of 8 to 10 words", ours.alone, "s")
    report.ratios("against ViterbiParser", theirs, ours, at_least=1500)

    parser, times = ViterbiCADParser(grammar, max_time=None), {}
    for length in (20, 40) if report.quick else (20, 40, 80):
        sample = _of_length(sentences, length, 3)
        times[length] = seconds_for_each(parser.parse_one, sample) / len(sample)
        report.figure(f"{length} words: time", times[length], "s")
        peak = peak_bytes(_best_parse, sample[0]) / 1e6
        report.figure(f"{length} words: peak memory", peak, "MB", at_most=1000)
    if 80 in times:
        report.figure("80 words against 40", times[80] / times[40], "x", at_most=10)
    ranked, sample = InsideCADParser(grammar, max_time=None), _of_length(sentences, 20, 3)
    ten = seconds_for_each(lambda tokens: list(islice(ranked.parse(tokens), 10)), sample)
    report.figure("20 words: the ten best against the best", ten / len(sample) / times[20], "x")


def _of_length(sentences: list[list[str]], length: int, count: int) -> list[list[str]]:
    """Return the first sentences that are nearest to `length` words."""
    return sorted(sentences, key=lambda tokens: abs(len(tokens) - length))[:count]


def _best_parse(tokens: list[str]) -> Callable[[], Any]:
    return partial(ViterbiCADParser(treebank()[0], max_time=None).parse_one, tokens)
