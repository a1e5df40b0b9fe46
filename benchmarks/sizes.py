"""Very small jobs, very large lexicons, the worst case, and how promptly `max_time` acts."""

from __future__ import annotations

import random
import subprocess
import sys
import time
from collections.abc import Callable
from copy import copy
from functools import partial
from importlib.resources import files
from itertools import pairwise, repeat
from statistics import mean, median
from tempfile import gettempdir
from typing import Any

import nltk
from nltk import CFG, PCFG, Nonterminal, Production
from nltk.grammar import FeatureGrammar

from data import copy_of
from measure import Report, peak_bytes, seconds, seconds_for_each
from nltk_cad import CADParser, FeatureCADParser, InsideCADParser, ViterbiCADParser

FISH = CFG.fromstring("N -> N N | 'x'")
SHORT_SENTENCES = [
    "we sketched we",
    "the heron sketched the boat",
    "we sketched the heron from the boat",
]
IMPORTS = """
import time
began = time.perf_counter()
import nltk
between = time.perf_counter()
from nltk_cad import CADParser
print((time.perf_counter() - between) / (between - began))
"""


def run(report: Report) -> None:
    """Measure each."""
    for measure in (_small_jobs, _lexicons, _worst_case, _promptness):
        measure(report)


def _small_jobs(report: Report) -> None:
    report.heading("small jobs")
    grammar = CFG.fromstring(files("nltk_cad.cli").joinpath("demo.cfg").read_text())
    rules = [r for r in grammar.productions() if r.rhs()[0] not in ("a", "river", "watched", "on")]
    grammar = CFG(grammar.start(), rules)
    for sentence in SHORT_SENTENCES:
        job = partial(_small_job, grammar, sentence.split())
        ratio = median(job(nltk.ChartParser) / job(CADParser) for _ in range(301))
        name = f"{len(rules)} new rules and {len(sentence.split())} words, against ChartParser"
        report.figure(name, ratio, "x")
    command = [sys.executable, "-c", IMPORTS]
    shares = [float(subprocess.check_output(command, cwd=gettempdir())) for _ in range(5)]
    report.figure("import nltk_cad, as a share of import nltk", median(shares))


def _lexicons(report: Report) -> None:
    size = 5_000 if report.quick else 50_000
    report.heading(f"a lexicon of {10 * size:,} words against {size:,}")
    small, large = _with_words(size), _with_words(10 * size)
    # The two take turns, for about as long each, so that a change in the machine's speed hits both.
    builds, parses = [], []
    for _ in range(7):
        built = mean(seconds(_tables(copy(small))) for _ in range(10))
        builds.append(seconds(_tables(copy(large))) / built)
        parses.append(_parse_time(large, 10 * size) / _parse_time(small, size))
    memory = peak_bytes(_new_tables, 10 * size) / max(peak_bytes(_new_tables, size), 1)
    report.figure("time for the tables", median(builds), "x", at_most=15)
    report.figure("memory for the tables", memory, "x", at_most=15)
    report.figure("time for a parse", median(parses), "x", at_most=1.2)


def _worst_case(report: Report) -> None:
    length, parser = 50 if report.quick else 200, CADParser(FISH, max_time=None)
    report.heading(f"N -> N N | 'x': {2 * length} words against {length}")
    short, long = (partial(parser.forest, "x" * n) for n in (length, 2 * length))
    report.figure("time", median(seconds(long) / seconds(short) for _ in range(15)), "x", at_most=8)


def _promptness(report: Report) -> None:
    limits = (0.2,) if report.quick else (0.5, 2, 5)
    report.heading(f"how long past max_time a call runs: the worst at {limits} seconds")
    for phase, work in _slow_phases().items():
        report.figure(phase, max(0, *(_delay(work, limit) for limit in limits)), "s", at_most=1)


def _delay(work: Callable[..., Any], limit: float) -> float:
    """Return how late the error or the result comes."""
    began = time.perf_counter()
    try:
        _kept = work(max_time=limit)
    except TimeoutError:
        return time.perf_counter() - began - limit
    return time.perf_counter() - began - limit


def _small_job(grammar: CFG, tokens: list[str], make: type) -> float:
    unseen, began = copy_of(grammar), time.perf_counter()
    list(make(unseen).parse(tokens))
    return time.perf_counter() - began


def _with_words(size: int) -> CFG:
    rules = CFG.fromstring("S -> N V N | S 'and' S").productions()
    rules += [Production(Nonterminal("NV"[n % 2]), [f"w{n}"]) for n in range(size)]
    return CFG(Nonterminal("S"), rules, calculate_leftcorners=False)


def _tables(grammar: CFG) -> Callable[[], Any]:
    return partial(CADParser, grammar, max_time=None)


def _new_tables(size: int) -> Callable[[], Any]:
    return _tables(_with_words(size))


def _parse_time(grammar: CFG, size: int) -> float:
    sentences = [[f"w{n}", f"w{n + 1}", f"w{n + 2}"] for n in range(0, size - 2, size // 2500)]
    return seconds_for_each(CADParser(grammar, max_time=None).parse_one, sentences)


def _slow_phases() -> dict[str, Callable[..., Any]]:
    weighted = PCFG.fromstring("N -> N N [0.4] | N [0.1] | 'x' [0.5]")
    features = FeatureGrammar.fromstring(
        "N[f=[l=?x, r=?y]] -> N[f=?x] N[f=?y]\nN[f=a] -> 'x'\n% start N"
    )
    logic = FeatureGrammar.fromstring(
        "N[f=<pair(?x, ?y)>] -> N[f=?x] N[f=?y]\nN[f=<a>] -> 'x'\n% start N"
    )
    squares = "".join(f"A{n} -> A{n + 1} A{n + 1}\n" for n in range(40))
    huge = CFG.fromstring(f"{squares}A40 -> B | C | D\nB ->\nC ->\nD ->")
    cyclic = CFG.fromstring("N -> N N | N | 'x'")
    chain, words = [Nonterminal(f"X{n}") for n in range(8000)], [f"w{n}" for n in range(2000)]
    rules = [Production(a, [b]) for a, b in pairwise(chain)]
    rules += [Production(chain[-1], [word]) for word in words]
    rules += [Production(Nonterminal("S"), rhs) for rhs in ([chain[0], Nonterminal("S")], [])]
    tall = CFG(Nonterminal("S"), rules, calculate_leftcorners=False)
    long = "x" * 1_000_000 + "y"
    varied = random.Random(0).choices(words, k=300_000)
    CADParser(tall, max_time=None)  # its tables
    optional = CFG.fromstring(f"S -> {'X ' * 22}\nX -> 'a' |")
    late = CFG.fromstring("S -> L A\nL -> L 'x' | 'x'\nA -> B | C\nB -> 'y'\nC -> 'y'")
    lexicon, failing = _with_words(1_000_000), CFG.fromstring("N -> N N | 'x'\nY -> 'y'")
    return {
        "tables": lambda **limit: CADParser(copy(lexicon), **limit),
        "reading": lambda **limit: CADParser(FISH, max_memory=None, **limit).forest(repeat("x")),
        "pass 1": lambda **limit: CADParser(tall, **limit).forest(varied),
        "pass 2": lambda **limit: CADParser(FISH, **limit).forest("x" * 3000),
        "stepwise": lambda **limit: CADParser(FISH, engine="stepwise", **limit).forest("x" * 300),
        "counting": lambda **limit: CADParser(FISH, **limit).forest("x" * 380).count(),
        "a huge count": lambda **limit: CADParser(huge, **limit).forest([]).count(),
        "cutting cycles": lambda **limit: CADParser(cyclic, **limit).forest("x" * 200).count(),
        "ordering": lambda **limit: CADParser(optional, **limit).forest("a" * 11).tree(5),
        "ordering a long input": lambda **limit: CADParser(late, **limit).parse_one(long),
        "unification": lambda **limit: FeatureCADParser(features, **limit).forest("x" * 30),
        "logic": lambda **limit: FeatureCADParser(logic, **limit).forest("x" * 30),
        "diagnosis": lambda **limit: (
            CADParser(failing, **limit).explain("x" * 3000 + "y").fragments
        ),
        "best parse": lambda **limit: ViterbiCADParser(weighted, **limit).parse_one("x" * 3000),
        "total": lambda **limit: InsideCADParser(weighted, **limit).logprob("x" * 3000),
    }
