"""`explain` and `next_tokens` on ATIS, against building `ChartParser`'s chart."""

from __future__ import annotations

import nltk

from data import sentences_of, text_of, without_limit
from measure import Report, seconds_for_each, timed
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
    for name, work, inputs, target in (
        ("str(explain)", lambda parser, tokens: str(parser.explain(tokens)), failing, 20),
        ("next_tokens", CADParser.next_tokens, halves, 200),
    ):
        ours = timed(CADParser, grammar, work, inputs)
        report.ratios(
            f"{name}, against chart_parse", seconds_for_each(chart_parse, inputs), ours, target
        )
