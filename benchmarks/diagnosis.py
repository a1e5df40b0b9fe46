"""`explain` and `next_tokens` on ATIS, against building `ChartParser`'s chart."""

from __future__ import annotations

import nltk

from data import copy_of, sentences_of, text_of, without_limit
from measure import Report, seconds_for_each
from nltk_cad import CADParser


def run(report: Report) -> None:
    """Explain the sentences that fail, and continue the first halves of the sentences."""
    grammar = nltk.CFG.fromstring(text_of("atis.cfg"))
    sentences, recognize = sentences_of("atis", grammar), CADParser(grammar).recognize
    step = 10 if report.quick else 1
    failing = [tokens for tokens in sentences if not recognize(tokens)][::step]
    halves = [tokens[: len(tokens) // 2] for tokens in sentences][::step]
    report.heading(f"atis: {len(failing)} failing sentences, {len(halves)} prefixes")
    chart_parse = without_limit(nltk.ChartParser, grammar).chart_parse
    for method, inputs, target in (("explain", failing, 20), ("next_tokens", halves, 200)):
        ours = seconds_for_each(getattr(CADParser(copy_of(grammar)), method), inputs)
        ratio = seconds_for_each(chart_parse, inputs) / ours
        report.figure(f"{method}, against ChartParser.chart_parse", ratio, "x", at_least=target)
