"""Reading word by word, sampling and repairing."""

from __future__ import annotations

from collections import deque
from functools import partial
from itertools import islice
from statistics import median
from typing import Any

import nltk
from nltk.grammar import FeatureGrammar

from data import copy_of, own_grammar, sentences_of, text_of, treebank, without_limit
from marpa_peer import time_marpa
from measure import Report, seconds, seconds_for_each, timed
from nltk_cad import CADParser, ViterbiCADParser, sample
from plain_sampler import PlainSampler
from programs import json_tokens


def run(report: Report) -> None:
    """Measure each against its peer."""
    atis = nltk.CFG.fromstring(text_of("atis.cfg"))
    step = 10 if report.quick else 1
    report.heading("reader: expected and read at each word")
    for name, target in ("atis", 20), ("commandtalk", 5):
        grammar = nltk.CFG.fromstring(text_of(f"{name}.cfg"))
        parsed = list(filter(CADParser(grammar).recognize, sentences_of(name, grammar)))
        _reading(report, name, grammar, parsed[::step], target)
    _reading(report, "json", own_grammar("json"), [json_tokens(10_000 // step)], 0.5)
    _forecasting(report)
    _sampling(report, atis, 20_000 // step)
    _repairing(report, atis, step)


def _read(parser: CADParser, tokens: list[str]) -> int:
    reader, expected = parser.reader(), 0
    for token in tokens:
        expected += len(reader.expected)
        reader.read(token)
    return expected


def _reading(
    report: Report, name: str, grammar: nltk.CFG, sentences: list[list[str]], target: float
) -> None:
    ours = timed(CADParser, grammar, _read, sentences)
    marpa = time_marpa(grammar, sentences, "reading")
    report.figure(f"{name}: a word", 1e6 * ours.alone / sum(map(len, sentences)), "us")
    report.figure(
        f"{name}: against Marpa", marpa and marpa["work"] / ours.alone, "x", at_least=target
    )
    if marpa:
        both = (marpa["setup"] + marpa["work"]) / ours.with_constructor
        report.figure("    with both constructors", both, "x")


def _forecast(parser: ViterbiCADParser, tokens: list[str]) -> None:
    reader = parser.reader()
    for token in tokens:
        reader.next_probabilities()
        reader.read(token)


def _prefix_logprobs(parser: ViterbiCADParser, tokens: list[str]) -> list[float]:
    reader = parser.reader()
    return [reader.read(token) or reader.logprob for token in tokens]


def _forecasting(report: Report) -> None:
    grammar, sentences = treebank()
    chosen = [tokens for tokens in sentences if len(tokens) == 20][: 1 if report.quick else 5]
    report.heading(f"treebank: {len(chosen)} sentences of 20 words, as a multiple of logprob")
    parser = ViterbiCADParser(copy_of(grammar), max_time=None)
    whole = median(seconds_for_each(parser.logprob, chosen) for _ in range(3))
    report.figure("the first reader's own set-up", seconds(lambda: parser.reader().logprob), "s")
    for name, work, target in (
        ("logprob", _prefix_logprobs, 5),
        ("next_probabilities", _forecast, None),
    ):
        taken = median(seconds_for_each(partial(work, parser), chosen) for _ in range(3))
        report.figure(f"read and {name} at each word", taken / whole, "x", at_most=target)


def _drain(trees: Any, count: int) -> None:
    deque(islice(trees, count), 0)


def _sampling(report: Report, atis: nltk.CFG, count: int) -> None:
    report.heading(f"sample: {count:,} trees of 12 words")
    grammar, made = copy_of(atis), []
    our_setup = seconds(lambda: made.append(sample(grammar, length=12, seed=0)))
    ours = seconds(partial(_drain, made[0], count))
    draw = partial(PlainSampler(atis).tree, (atis.start().symbol(),), 12)
    their_setup, theirs = seconds(draw), seconds(partial(_drain, iter(draw, None), count))
    report.figure("atis: trees a second", count / ours, at_least=20_000)
    report.figure("    with the set-up", count / (ours + our_setup))
    report.figure("    against plain Python", theirs / ours, "x")
    report.figure("    with both set-ups", (theirs + their_setup) / (ours + our_setup), "x")
    alvey = FeatureGrammar.fromstring(text_of("alvey.fcfg"))
    taken = seconds(lambda: _drain(sample(alvey, length=12, seed=0, max_time=None), 20))
    report.figure("alvey: the first 20, with the set-up", taken, "s")


def _repairing(report: Report, atis: nltk.CFG, step: int) -> None:
    recognize = CADParser(atis).recognize
    failing = [tokens for tokens in sentences_of("atis", atis) if not recognize(tokens)][::step]
    report.heading(f"repairs: the first, for {len(failing)} failing sentences of atis")
    theirs, grammar, made = without_limit(nltk.ChartParser, atis), copy_of(atis), []
    setup = seconds(lambda: made.append(CADParser(grammar, max_time=None)))
    ours = [
        seconds(lambda tokens=tokens: next(made[0].repairs(tokens), None)) for tokens in failing
    ]
    failure = median(seconds(partial(theirs.parse_all, tokens)) for tokens in failing)
    report.figure("median", 1e3 * median(ours), "ms")
    report.figure("slowest", 1e3 * max(ours), "ms")
    report.figure("median, against ChartParser's failing", failure / median(ours), "x", at_least=20)
    report.figure("    with our constructor for each", failure / (median(ours) + setup), "x")
