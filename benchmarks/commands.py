"""The command line, in new processes and by the clock on the wall."""

from __future__ import annotations

import re
import subprocess
import sys
import time
from pathlib import Path
from statistics import median
from tempfile import TemporaryDirectory

import nltk

from data import treebank
from measure import Report

COMMAND = [sys.executable, "-m", "nltk_cad"]
LARGE = "grammars/large_grammars/commandtalk"
LOAD = (
    f"import nltk; nltk.CFG.fromstring(nltk.data.load('{LARGE}.cfg', 'text', encoding='latin-1'))"
)
# Runs the command, and reports its own peak memory as it exits.
MEASURED = (
    "import atexit, sys; from nltk_cad.cli import main; "
    "atexit.register(lambda: sys.stderr.write(open('/proc/self/status').read())); main()"
)


def run(report: Report) -> None:
    """Measure a cold start, two jobs against one, and memory on a long file."""
    report.heading("the command line")
    with TemporaryDirectory() as name:
        folder = Path(name)
        test = [*COMMAND, "test", f"{LARGE}.cfg", f"{LARGE}_sentences.txt"]
        ours, theirs = (
            median(_wall(command, folder) for _ in range(3))
            for command in (test, [sys.executable, "-c", LOAD])
        )
        report.figure(
            "test on CommandTalk, against loading it in NLTK", ours / theirs, "x", at_most=1.5
        )

        count = _write_treebank(folder, 30 if report.quick else 400)
        parse = [*COMMAND, "parse", "wsj.pcfg", "wsj.txt", "--limit=1", "--max-time=inf"]
        one, two = (_wall([*parse, f"--jobs={jobs}"], folder) for jobs in (1, 2))
        report.figure(f"{count} treebank sentences, one job", one, "s")
        report.figure("two jobs against one", one / two, "x")

        lines = 1_000 if report.quick else 100_000
        small, large = (_peak(folder, count) for count in (lines, 10 * lines))
        report.figure(
            f"memory for {10 * lines:,} lines against {lines:,}", large / small, "x", at_most=1.2
        )


def _wall(command: list[str], folder: Path) -> float:
    began = time.perf_counter()
    subprocess.run(command, cwd=folder, capture_output=True, check=True)
    return time.perf_counter() - began


def _peak(folder: Path, lines: int) -> int:
    (folder / "fish.cfg").write_text("N -> N N | 'fish'")
    (folder / "fish.txt").write_text("fish fish\n" * lines)
    command = [sys.executable, "-c", MEASURED, "parse", "fish.cfg", "fish.txt", "--count"]
    done = subprocess.run(command, cwd=folder, capture_output=True, check=True, text=True)
    return int(done.stderr.split("VmHWM:")[1].split()[0])


def _write_treebank(folder: Path, count: int) -> int:
    """Write the grammar and some sentences. NLTK's notation cannot spell symbols such as ``,``."""
    grammar, sentences = treebank()

    def spelt(symbol: object) -> str:
        if isinstance(symbol, nltk.Nonterminal):
            return "X" + re.sub(r"\W", lambda match: f"_{ord(match[0])}", str(symbol))
        return f'"{symbol}"'

    rules = [
        f"{spelt(rule.lhs())} -> {' '.join(map(spelt, rule.rhs()))} [{rule.prob()!r}]"
        for rule in grammar.productions()
    ]
    (folder / "wsj.pcfg").write_text("\n".join(rules))
    (folder / "wsj.txt").write_text("\n".join(" ".join(tokens) for tokens in sentences[:count]))
    return count
