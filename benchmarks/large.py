"""ATIS and CommandTalk, against NLTK's chart parsers."""

from __future__ import annotations

import time
from collections.abc import Callable
from statistics import median
from typing import Any

import nltk
from nltk.parse.earleychart import IncrementalLeftCornerChartParser

from data import copy_of, sentences_of, text_of, without_limit
from measure import Report, seconds_for_each
from nltk_cad import CADParser

TARGETS = {
    "atis": {"forests": 500, "trees": 60, "waste": 1.95},
    "commandtalk": {"forests": 200, "trees": 60, "waste": 1.2},
}


def run(report: Report) -> None:
    """Measure both grammars."""
    for name, targets in TARGETS.items():
        grammar = nltk.CFG.fromstring(text_of(f"{name}.cfg"))
        sentences = sentences_of(name, grammar)[:: 10 if report.quick else 1]
        report.heading(f"{name}: {len(sentences)} sentences")

        forests = _ours(grammar, sentences, CADParser.forest)
        trees = _ours(grammar, sentences, lambda parser, tokens: list(parser.parse(tokens)))
        report.figure("CADParser, forests", forests, "s")
        report.figure("CADParser, all trees", trees, "s")
        for peer in (nltk.ChartParser, IncrementalLeftCornerChartParser):
            goal = targets if peer is nltk.ChartParser else {}
            charts, parses = _theirs(without_limit(peer, grammar), sentences)
            label = peer.__name__
            report.figure(f"{label}, charts", charts, "s")
            report.figure(f"{label}, all trees", parses, "s")
            report.figure(
                f"forests, against {label}", charts / forests, "x", at_least=goal.get("forests")
            )
            report.figure(
                f"all trees, against {label}", parses / trees, "x", at_least=goal.get("trees")
            )

        stats = [forest.stats for forest in map(CADParser(grammar).forest, sentences) if forest]
        waste = sum(each.nodes for each in stats) / sum(each.useful_nodes for each in stats)
        report.figure("nodes built per useful node", waste, at_most=targets["waste"])


def _ours(grammar: nltk.CFG, sentences: list[list[str]], work: Callable[..., Any]) -> float:
    """Return the median time of three passes, each with new tables that have seen no sentence."""
    times = []
    for _ in range(3):
        parser = CADParser(copy_of(grammar), max_time=None)
        times.append(seconds_for_each(lambda tokens, p=parser: work(p, tokens), sentences))
    return median(times)


def _theirs(parser: nltk.ChartParser, sentences: list[list[str]]) -> tuple[float, float]:
    """Return the times for charts and for all trees. One pass does: `parse` is these steps."""
    charts = trees = 0.0
    for tokens in sentences:
        began = time.process_time()
        chart = parser.chart_parse(tokens)
        charted = time.process_time()
        list(chart.parses(parser.grammar().start()))
        charts += charted - began
        trees += time.process_time() - began
        del chart
    return charts, trees
