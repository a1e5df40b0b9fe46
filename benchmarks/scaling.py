"""How time and memory grow with the length of the input."""

from __future__ import annotations

from functools import partial
from statistics import median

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
    for name, (rules, sentence) in LINEAR.items():
        parser = CADParser(nltk.CFG.fromstring(rules), max_time=None)
        for what, work in (("forest", parser.forest), ("tree", parser.parse_one)):
            small, large = (partial(work, sentence(n)) for n in (short, 10 * short))
            times = [median(seconds(each) for _ in range(5)) for each in (small, large)]
            report.figure(f"{name}, {what}: time", times[1] / times[0], "x", at_most=15)
            memory = peak_bytes(large) / peak_bytes(small)
            report.figure(f"{name}, {what}: memory", memory, "x", at_most=15)
