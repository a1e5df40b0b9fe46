"""ATIS and CommandTalk, against NLTK's chart parsers, Marpa and Lark."""

from __future__ import annotations

import gc
import os
import shutil
import subprocess
import sys
import time
from collections.abc import Callable
from functools import partial
from importlib.util import find_spec
from pathlib import Path
from statistics import median
from tempfile import TemporaryDirectory
from typing import Any

import nltk
from nltk.parse.earleychart import IncrementalLeftCornerChartParser

import nltk_cad
from data import copy_of, sentences_of, text_of, without_limit
from marpa_peer import time_marpa
from measure import Report, Times, peak_bytes, seconds, seconds_for_each, timed
from nltk_cad import CADParser

TARGETS = {
    "atis": {"forests": 2500, "Marpa": 50, "trees": 330, "interpreted": 15, "waste": 1.95},
    "commandtalk": {"forests": 1000, "Marpa": 10, "trees": 900, "interpreted": 8, "waste": 1.2},
}

Sentences = list[list[str]]


def run(report: Report) -> None:
    """Measure both grammars, and plot the times for forests."""
    times = {name: _measure(report, name, targets) for name, targets in TARGETS.items()}
    report.plot("forests.png", partial(_draw, times))


def _measure(report: Report, name: str, targets: dict[str, float]) -> dict[str, float]:
    text = text_of(f"{name}.cfg")
    grammar, sentences = _load(name, report.quick)
    report.heading(f"{name}: {len(sentences)} sentences")
    ratio = median(
        seconds(partial(nltk.CFG.fromstring, text))
        / seconds(partial(CADParser, copy_of(grammar), max_time=None))
        for _ in range(3)
    )
    report.figure("CFG.fromstring against building the tables", ratio, "x", at_least=1)

    forests, trees = _ours(grammar, sentences, CADParser.forest), _ours(grammar, sentences, _all)
    report.figure("CADParser, forests", forests.alone, "s")
    report.figure("CADParser, all trees", trees.alone, "s")
    report.figure("CADParser, the constructor", forests.with_constructor - forests.alone, "s")
    report.figure(
        "all trees, as a multiple of the floor", trees.alone / _floor(grammar, sentences), "x"
    )
    times = {
        "CADParser": forests.alone,
        "CADParser, with its constructor": forests.with_constructor,
    }
    for peer in (nltk.ChartParser, IncrementalLeftCornerChartParser):
        label, goal = peer.__name__, targets if peer is nltk.ChartParser else {}
        times[label], parses = _theirs(without_limit(peer, grammar), sentences)
        report.figure(f"{label}, charts", times[label], "s")
        report.ratios(f"forests, against {label}", times[label], forests, goal.get("forests"))
        report.ratios(f"all trees, against {label}", parses, trees, goal.get("trees"))
        if goal:
            report.ratios(
                f"chart edges, against {label}", times[label], _ours(grammar, sentences, _edges), 12
            )
            slow = _interpreted(name, report.quick)
            report.ratios(
                f"all trees, interpreted, against {label}", parses, slow, goal["interpreted"]
            )

    marpa = _marpa(grammar, sentences)
    ratio = marpa and marpa["work"] / forests.alone
    report.figure("forests, against Marpa", ratio, "x", at_least=targets["Marpa"])
    if marpa:
        times["Marpa"] = marpa["work"]
        ratio = (marpa["setup"] + marpa["work"]) / forests.with_constructor
        report.figure("    with both constructors", ratio, "x")
    if name == "commandtalk":
        report.figure(
            "forests of 5 sentences, against Lark", _against_lark(grammar, sentences[:5]), "x"
        )
    else:
        for parser_class in (CADParser, nltk.ChartParser):
            peak = peak_bytes(_most_ambiguous, name, report.quick, parser_class) / 1e6
            report.figure(f"{parser_class.__name__}, peak memory on the most ambiguous", peak, "MB")
    stats = [forest.stats for forest in map(CADParser(grammar).forest, sentences) if forest]
    waste = sum(each.nodes for each in stats) / sum(each.useful_nodes for each in stats)
    report.figure("nodes built per useful node", waste, at_most=targets["waste"])
    return times


def _load(name: str, quick: bool) -> tuple[nltk.CFG, Sentences]:
    grammar = nltk.CFG.fromstring(text_of(f"{name}.cfg"))
    return grammar, sentences_of(name, grammar)[:: 10 if quick else 1]


def _all(parser: nltk.ParserI, tokens: list[str]) -> list[nltk.Tree]:
    return list(parser.parse(tokens))


def _edges(parser: nltk.ChartParser, tokens: list[str]) -> list[Any]:
    return parser.chart_parse(tokens).edges()


def _ours(grammar: nltk.CFG, sentences: Sentences, work: Callable[..., Any]) -> Times:
    return timed(CADParser, grammar, work, sentences)


def _theirs(parser: nltk.ChartParser, sentences: Sentences) -> tuple[float, float]:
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


def _floor(grammar: nltk.CFG, sentences: Sentences) -> float:
    """Return the time for making each distinct subtree and nothing else, in the cheapest way.

    That is without `Tree.__init__`, and with the cycle collector off.
    """
    parser, total = CADParser(grammar, max_time=None), 0.0
    for tokens in sentences:
        distinct: dict[Any, int] = {}

        def note(label: str, children: tuple[Any, ...], distinct: dict[Any, int] = distinct) -> int:
            return distinct.setdefault((label, children), len(distinct))

        list(parser.parse(tokens, note))
        made, new, tree_class = [], list.__new__, nltk.Tree
        gc.disable()
        began = time.process_time()
        for label, children in distinct:
            tree = new(tree_class)
            tree.extend(children)
            tree._label = label
            made.append(tree)
        total += time.process_time() - began
        gc.enable()
    return total


def _interpreted(name: str, quick: bool) -> Times:
    """Return the time for all trees in a process that has only the package's Python files."""
    program = (
        "import large; assert not large.nltk_cad.COMPILED; "
        f"print(*large._ours(*large._load({name!r}, {quick}), large._all))"
    )
    with TemporaryDirectory() as folder:
        compiled = shutil.ignore_patterns("*.so", "*.pyd")
        shutil.copytree(Path(nltk_cad.__file__).parent, Path(folder, "nltk_cad"), ignore=compiled)
        env = {**os.environ, "PYTHONPATH": str(Path(__file__).resolve().parent)}
        printed = subprocess.check_output([sys.executable, "-c", program], cwd=folder, env=env)
        return Times(*map(float, printed.split()))


def _marpa(grammar: nltk.CFG, sentences: Sentences) -> dict[str, Any] | None:
    if (result := time_marpa(grammar, sentences)) is None:
        return None
    assert result["answers"] == list(map(CADParser(grammar).recognize, sentences))
    return result


def _against_lark(grammar: nltk.CFG, sentences: Sentences) -> float | None:
    if not find_spec("lark"):
        return None
    from lark_peer import lark_parser

    parse, accepted = lark_parser(grammar), []
    theirs = seconds_for_each(lambda tokens: accepted.append(parse(tokens) is not None), sentences)
    assert accepted == list(map(CADParser(grammar).recognize, sentences))
    return theirs / _ours(grammar, sentences, CADParser.forest).alone


def _most_ambiguous(name: str, quick: bool, parser_class: type) -> Callable[[], Any]:
    grammar, sentences = _load(name, quick)
    counter = CADParser(grammar)
    tokens = max(sentences, key=lambda tokens: counter.forest(tokens).count())
    return partial(_all, without_limit(parser_class, grammar), tokens)


def _draw(times: dict[str, dict[str, float]], figure: Any) -> None:
    figure.set_size_inches(10, 2.4)
    for panel, (name, by_parser) in zip(
        figure.subplots(1, 2, sharey=True), times.items(), strict=True
    ):
        bars = panel.barh(list(by_parser), list(by_parser.values()), log=True)
        panel.bar_label(bars, fmt="%.3g", padding=3)
        panel.set(title=name, xlabel="CPU seconds for all the forests", xlim=(0.003, 500))
