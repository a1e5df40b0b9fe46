"""Very small jobs, very large lexicons, the worst case, and how promptly `max_time` acts."""

from __future__ import annotations

import gc
import subprocess
import sys
import time
from collections.abc import Callable
from functools import partial
from importlib.resources import files
from statistics import median
from tempfile import gettempdir
from typing import Any

import nltk
from nltk import CFG, PCFG, Nonterminal, Production
from nltk.grammar import FeatureGrammar

from data import copy_of
from measure import Report, peak_bytes, seconds, seconds_for_each
from nltk_cad import CADParser, FeatureCADParser, InsideCADParser, ViterbiCADParser

FISH = CFG.fromstring("N -> N N | 'x'")
IMPORTS = (
    "from time import perf_counter as t; a = t(); import nltk; b = t(); import nltk_cad; "
    "print((t() - b) / (b - a))"
)


def run(report: Report) -> None:
    """Measure each."""
    report.heading("small jobs")
    grammar = CFG.fromstring(files("nltk_cad.cli").joinpath("demo.cfg").read_text())
    grammar = CFG(
        grammar.start(),
        [r for r in grammar.productions() if r.rhs()[0] not in ("a", "river", "watched", "on")],
    )
    tokens = ["we", "sketched", "the", "heron", "from", "the", "boat"]
    ours, theirs = (
        median(_small_job(make, grammar, tokens) for _ in range(301))
        for make in (CADParser, nltk.ChartParser)
    )
    report.figure(
        f"{len(grammar.productions())} new rules and a sentence, against ChartParser",
        theirs / ours,
        "x",
        at_least=1,
    )
    shares = [
        float(subprocess.check_output([sys.executable, "-c", IMPORTS], cwd=gettempdir()))
        for _ in range(5)
    ]
    report.figure("import nltk_cad, as a share of import nltk", median(shares), at_most=0.1)

    sizes = (5_000, 50_000) if report.quick else (50_000, 500_000)
    report.heading(f"a lexicon of {sizes[1]:,} words against {sizes[0]:,}")
    (built, parsed), (built_large, parsed_large) = map(_lexicon_times, sizes)
    small, large = (peak_bytes(_tables, size) for size in sizes)
    report.figure("time for the tables", built_large / built, "x", at_most=12)
    report.figure("memory for the tables", large / max(small, 1), "x", at_most=12)
    report.figure("time for a parse", parsed_large / parsed, "x")

    length, parser = 50 if report.quick else 200, CADParser(FISH, max_time=None)
    report.heading(f"N -> N N | 'x': {2 * length} words against {length}")
    small, large = (
        median(seconds(partial(parser.forest, "x" * n)) for _ in range(7))
        for n in (length, 2 * length)
    )
    report.figure("time", large / small, "x", at_most=8)

    report.heading("how long after max_time the error comes")
    for phase, work in _slow_phases().items():
        gc.collect()  # or one phase would pay for the garbage of the last
        began = time.perf_counter()
        try:
            work(max_time=0.5)
        except TimeoutError:
            report.figure(phase, time.perf_counter() - began - 0.5, "s", at_most=0.2)
        else:
            report.figure(phase, None)


def _small_job(make: type, grammar: CFG, tokens: list[str]) -> float:
    unseen, began = copy_of(grammar), time.perf_counter()
    list(make(unseen).parse(tokens))
    return time.perf_counter() - began


def _with_words(size: int) -> CFG:
    rules = CFG.fromstring("S -> N V N | S 'and' S").productions()
    rules += [Production(Nonterminal("NV"[n % 2]), [f"w{n}"]) for n in range(size)]
    return CFG(Nonterminal("S"), rules, calculate_leftcorners=False)


def _tables(size: int) -> Callable[[], Any]:
    return partial(CADParser, _with_words(size), max_time=None)


def _lexicon_times(size: int) -> tuple[float, float]:
    builds = [_tables(size) for _ in range(3)]
    built = median(map(seconds, builds))
    sentences = [[f"w{n}", f"w{n + 1}", f"w{n + 2}"] for n in range(0, size - 2, size // 2500)]
    return built, seconds_for_each(builds[0]().parse_one, sentences)


def _slow_phases() -> dict[str, Callable[..., Any]]:
    weighted = PCFG.fromstring("N -> N N [0.4] | N [0.1] | 'x' [0.5]")
    features = FeatureGrammar.fromstring(
        "N[f=[l=?x, r=?y]] -> N[f=?x] N[f=?y]\nN[f=a] -> 'x'\n% start N"
    )
    optional = CFG.fromstring(f"S -> {'X ' * 22}\nX -> 'a' |")
    lexicon, failing = _with_words(300_000), CFG.fromstring("N -> N N | 'x'\nY -> 'y'")
    return {
        "tables": lambda **limit: CADParser(lexicon, **limit).forest([]),
        "sweep": lambda **limit: CADParser(FISH, **limit).forest("x" * 3000),
        "stepwise": lambda **limit: CADParser(FISH, engine="stepwise", **limit).forest("x" * 300),
        "counting": lambda **limit: CADParser(FISH, **limit).forest("x" * 380).count(),
        "ordering": lambda **limit: CADParser(optional, **limit).forest("a" * 11).tree(5),
        "unification": lambda **limit: FeatureCADParser(features, **limit).forest("x" * 30),
        "diagnosis": lambda **limit: CADParser(failing, **limit).explain("x" * 3000 + "y"),
        "best parse": lambda **limit: ViterbiCADParser(weighted, **limit).parse_one("x" * 3000),
        "total": lambda **limit: InsideCADParser(weighted, **limit).logprob("x" * 3000),
    }
