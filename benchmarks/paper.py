"""The paper's experiments (its section 5), on reconstructions of its grammars.

The paper names three families of constructions and prints no grammar for any, so these are ours.
"""

from __future__ import annotations

from functools import partial
from math import log, log2
from statistics import correlation, linear_regression, median

import nltk

from data import without_limit
from measure import Report, seconds
from nltk_cad import CADParser


def _relatives(length: int) -> list[str]:
    """Return: the cat that chased the cat ... that chased the cat's cat's ... cat slept."""
    clauses, owners = (
        ["that", "chased", "the", "cat"] * (length // 8),
        ["'s", "cat"] * (length // 4),
    )
    return ["the", "cat", *clauses, *owners, "slept"]


def _agreeing(length: int) -> list[str]:
    """Return clauses in which the noun's number decides what the words beside it are."""
    pair = ["the", "old", "dog", "slept", "and", "the", "old", "dogs", "slept", "and"]
    return (pair * (length // 10 + 1))[:-1]


def _nested(length: int) -> list[str]:
    """Return subjects that each agree with a verb far away: dog dogs ... chase sleeps."""
    nouns = ["dog", "dogs", "dogs"] * (length // 6 + 1)
    return nouns + ["bites" if noun == "dog" else "bite" for noun in reversed(nouns)]


FAMILIES = {
    "recursive constructions": (
        """
        S -> NP 'slept'
        NP -> 'the' 'cat' Rel | Owned
        Rel -> 'that' 'chased' NP
        Owned -> 'the' 'cat' | Owned "'s" 'cat'
        """,
        _relatives,
    ),
    "local dependencies": (
        """
        S -> Clause | Clause 'and' S
        Clause -> NPsg Vsg | NPpl Vpl
        NPsg -> Dsg Asg Nsg
        NPpl -> Dpl Apl Npl
        Dsg -> 'the'
        Dpl -> 'the'
        Asg -> 'old'
        Apl -> 'old'
        Nsg -> 'dog'
        Npl -> 'dogs'
        Vsg -> 'slept'
        Vpl -> 'slept'
        """,
        _agreeing,
    ),
    "non-local dependencies": (
        """
        S -> Nsg S Vsg | Npl S Vpl | Nsg Vsg | Npl Vpl
        Nsg -> 'dog'
        Npl -> 'dogs'
        Vsg -> 'bites'
        Vpl -> 'bite'
        """,
        _nested,
    ),
}

LENGTHS = {
    "sweep": [10_000, 30_000, 100_000, 300_000, 1_000_000],
    "stepwise": [300, 1_000, 3_000, 10_000, 30_000],
    "ChartParser": [30, 100, 300, 1_000],
}

Curve = tuple[list[int], list[float]]


def run(report: Report) -> None:
    """Time each parser on each family over growing input, fit the times, and plot them."""
    curves: dict[str, dict[str, Curve]] = {}
    for family, (rules, sentence) in FAMILIES.items():
        report.heading(f"{family} (a reconstruction)")
        grammar = nltk.CFG.fromstring(rules)
        for name, lengths in LENGTHS.items():
            inputs = [sentence(n // 10 if report.quick else n) for n in lengths]
            if name == "ChartParser":
                work, repeats = without_limit(nltk.ChartParser, grammar).chart_parse, 1
            else:
                work = CADParser(grammar, engine=name, max_time=None, max_memory=None).forest
                stats, repeats = work(inputs[-2]).stats, 5 if name == "sweep" else 3
                waste = stats.nodes / stats.useful_nodes
                report.figure(f"{name}: nodes built per useful node", waste, at_most=1)
            # A round covers all the lengths, so that a change in the machine's speed hits them all.
            rounds = [[seconds(partial(work, x)) for x in inputs] for _ in range(repeats)]
            times = [median(each) for each in zip(*rounds, strict=True)]
            curve = curves.setdefault(family, {})[name] = [len(x) for x in inputs], times
            _fit(report, name, *curve)
    report.plot("experiments.png", partial(_draw, curves))


def _fit(report: Report, name: str, lengths: list[int], times: list[float]) -> None:
    factor = [w * log2(w) for w in lengths]
    slope, intercept = linear_regression(factor, times)
    report.figure(f"{name}: {lengths[-1]:,} words", times[-1], "s")
    report.figure(
        f"{name}: T = {intercept:.2g} + {slope:.2g} W lg W, correlation", correlation(factor, times)
    )
    exponent = linear_regression([log(w) for w in lengths], [log(t) for t in times]).slope
    report.figure(f"{name}: exponent", exponent, at_most=None if name == "ChartParser" else 1.1)


def _draw(curves: dict[str, dict[str, Curve]], figure) -> None:
    figure.set_size_inches(11, 3.4)
    panels = figure.subplots(1, len(curves), sharey=True)
    for panel, (family, by_parser) in zip(panels, curves.items(), strict=True):
        for name, curve in by_parser.items():
            panel.loglog(*curve, marker="o", label=name)
        panel.set(title=family, xlabel="words")
        panel.grid(alpha=0.3)
    panels[0].set_ylabel("CPU seconds")
    figure.legend(*panels[0].get_legend_handles_labels(), loc="outside right upper")
