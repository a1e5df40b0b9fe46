"""How time and memory grow with the length of the input."""

from __future__ import annotations

from collections.abc import Callable
from functools import partial
from statistics import median
from typing import Any

import nltk

from measure import Report, peak_bytes, seconds
from nltk_cad import CADParser

LINEAR = {
    "left recursion": ("L -> L 'x' | 'x'", lambda n: ["x"] * n),
    "right recursion": ("L -> 'x' L | 'x'", lambda n: ["x"] * n),
    "centre recursion": ("S -> 'a' S 'b' | 'a' 'b'", lambda n: ["a"] * (n // 2) + ["b"] * (n // 2)),
    "ambiguity ruled out by the last word": (
        "S -> A 'b' | B 'c' \n A -> A 'a' | 'a' \n B -> B B | 'a'",
        lambda n: ["a"] * (n - 1) + ["b"],
    ),
}


def run(report: Report) -> None:
    """Measure each grammar at two lengths."""
    short = 2_000 if report.quick else 20_000
    report.heading(f"{10 * short:,} tokens against {short:,}")
    for name in LINEAR:
        for what, method in (("forest", "forest"), ("tree", "parse_one")):
            jobs = [(name, method, length) for length in (short, 10 * short)]
            # The two take turns, so that a change in the machine's speed hits both.
            shorter, longer = (_work(*job) for job in jobs)
            ratio = median(seconds(longer) / seconds(shorter) for _ in range(5))
            report.figure(f"{name}, {what}: time", ratio, "x", at_most=15)
            small, large = (peak_bytes(_work, *job) for job in jobs)
            report.figure(f"{name}, {what}: memory", large / max(small, 1), "x", at_most=15)


def _work(name: str, method: str, length: int) -> Callable[[], Any]:
    rules, sentence = LINEAR[name]
    parser = CADParser(nltk.CFG.fromstring(rules), max_time=None)
    return partial(getattr(parser, method), sentence(length))
