"""How time and memory grow with the length of the input."""

from __future__ import annotations

import tracemalloc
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
# Right recursion that the next words do not settle, each with its shorter length.
UNSETTLED = {
    "a list before two more words": (
        "S -> L 'a' 'a' \n L -> 'a' L | 'a'",
        lambda n: ["a"] * n,
        400,
    ),
    "statements before an expression": (
        "B -> '{' L E '}' \n L -> E ';' L | \n E -> 'n' | B | '(' E ')'",
        lambda n: ["{", *"(n);" * n, "n", "}"],
        500,
    ),
}
LISTS = {"left": "L -> L ',' 'n' | 'n'", "right": "L -> 'n' ',' L | 'n'"}
# A job that takes less memory than this is lost in the pages that the process has already.
MEASURABLE_BYTES = 1 << 20


def run(report: Report) -> None:
    """Measure each job at two sizes."""
    shrink = 10 if report.quick else 1
    report.heading(f"{200_000 // shrink:,} tokens against {20_000 // shrink:,}")
    for name in LINEAR:
        for what, method in (("forest", "forest"), ("tree", "parse_one")):
            _compare(report, f"{name}, {what}", partial(_parse, name, method), 20_000 // shrink)
    report.heading("ten times the size")
    for name, (_, _, size) in UNSETTLED.items():
        for times in (1, 10):
            _compare(
                report,
                f"{name}, from {size * times:,}",
                partial(_parse, name, "parse_one"),
                size * times // shrink,
            )
    _compare(report, "tables, from 10,000 symbols", _sparse_tables, 10_000 // shrink)
    for name in LISTS:
        _compare(report, f"str(explain) of a {name} list, from 300", partial(_explain, name), 300)


def _compare(report: Report, name: str, prepare: Callable[[int], Any], size: int) -> None:
    # The two take turns, so that a change in the machine's speed hits both.
    rounds = [[seconds(prepare(each)) for each in (size, 10 * size)] for _ in range(5)]
    ratio, longer = median(b / a for a, b in rounds), median(b for _, b in rounds)
    report.figure(f"{name}: time (to {longer:.2g} s)", ratio, "x", at_most=15)
    small, large = (peak_bytes(prepare, each) for each in (size, 10 * size))
    if small < MEASURABLE_BYTES:
        small, large = (_traced_bytes(prepare(each)) for each in (size, 10 * size))
    report.figure(f"{name}: memory (to {large / 1e6:.3g} MB)", large / small, "x", at_most=15)


def _traced_bytes(work: Callable[[], Any]) -> int:
    tracemalloc.start()
    work()
    _, peak = tracemalloc.get_traced_memory()
    tracemalloc.stop()
    return peak


def _parse(name: str, method: str, length: int) -> Callable[[], Any]:
    rules, sentence, *_ = (LINEAR | UNSETTLED)[name]
    parser = CADParser(nltk.CFG.fromstring(rules), max_time=None)
    return partial(getattr(parser, method), sentence(length))


def _sparse_tables(symbols: int) -> Callable[[], Any]:
    s, w = nltk.nonterminals("S, W")
    rules = [nltk.Production(s, [w, w])]
    for n in range(symbols // 2):
        phrase, noun = nltk.nonterminals(f"NP{n}, N{n}")
        rules += map(nltk.Production, [w, phrase, noun], [[phrase], [noun], [f"w{n}"]])
    grammar = nltk.CFG(s, rules, calculate_leftcorners=False)
    return lambda: CADParser(grammar, max_time=None).parse_one(["w0", "w1"])


def _explain(name: str, length: int) -> Callable[[], Any]:
    parser = CADParser(nltk.CFG.fromstring(LISTS[name]), max_time=None)
    tokens = [*"n," * (length // 4), ",", *"n," * (length // 4), "n"]
    return lambda: str(parser.explain(tokens))
