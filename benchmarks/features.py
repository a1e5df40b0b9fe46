"""Large feature grammars, and long input. Every timed pass starts from a new parser."""

from __future__ import annotations

from functools import partial
from statistics import median

import nltk
from nltk.grammar import FeatureGrammar

from data import copy_of, own_grammar, sentences_of, text_of, without_limit
from measure import Report, seconds, timed
from nltk_cad import FeatureCADParser

ONE_TYPE = """
    X[c=text] -> X[c=text] X[c=s] | X[c=s]
    X[c=s] -> X[c=np] X[c=vp]
    X[c=vp] -> X[c=v] X[c=np]
    X[c=np] -> 'fish'
    X[c=v] -> 'eat'
"""


def run(report: Report) -> None:
    """Measure a sample of Alvey, a large lexicon, and a backbone that says nothing."""
    _alvey(report)
    report.heading("feature grammars: a large lexicon, and a single type")
    _lexicon(report)
    grammar = FeatureGrammar.fromstring("% start X[c=text]" + ONE_TYPE)
    sentences = [["fish", "eat", "fish"] * (30 if report.quick else 267)]
    ours = timed(FeatureCADParser, grammar, FeatureCADParser.parse_all, sentences)
    name = f"one type, {len(sentences[0])} words: against FeatureChartParser"
    report.figure(name, _nltks_time(grammar, sentences) / ours.with_constructor, "x", at_least=1)


def _alvey(report: Report) -> None:
    text = text_of("alvey.fcfg")
    grammar = FeatureGrammar.fromstring(text)
    by_length = sorted(sentences_of("alvey", grammar), key=len)
    sentences = by_length[:60:20] if report.quick else by_length[::-24]  # from the longest down
    lengths = sorted(map(len, sentences))
    report.heading(f"Alvey: {len(sentences)} sentences of {lengths[0]} to {lengths[-1]} words")
    with_logic = FeatureGrammar.fromstring(text + "\nZZ[SEM=<z>] -> 'zzz'")
    ours, other = [
        timed(FeatureCADParser, each, FeatureCADParser.parse_all, sentences).with_constructor
        for each in (grammar, with_logic)
    ]
    report.figure("all trees, constructor included", ours, "s")
    theirs = _nltks_time(grammar, sentences)
    report.figure("against FeatureChartParser", theirs / ours, "x", at_least=600)
    report.figure("with one rule of logic, as a multiple of that", other / ours, at_most=1.5)


def _lexicon(report: Report) -> None:
    small = own_grammar("english.fcfg")
    size = 2000 if report.quick else 20_000
    entries = [f"N[AGR=[NUM=sg, PER=3], SEM=<thing{k}>] -> 'w{k}'" for k in range(size)]
    read = []
    reading = seconds(lambda: read.append(FeatureGrammar.fromstring(entries)))
    grammar = FeatureGrammar(small.start(), small.productions() + read[0].productions())

    def first_sentence(unseen: FeatureGrammar) -> None:
        FeatureCADParser(unseen).parse_all(["the", "w7", "sleeps"])

    ours = median(seconds(partial(first_sentence, copy_of(grammar))) for _ in range(3))
    report.figure(f"{size:,} entries: a new parser and one sentence", ours, "s")
    report.figure("    against fromstring", reading / ours, "x")


def _nltks_time(grammar: FeatureGrammar, sentences: list[list[str]]) -> float:
    parser = without_limit(nltk.FeatureChartParser, copy_of(grammar))
    return sum(seconds(partial(parser.parse_all, tokens)) for tokens in sentences)
