"""Timing, memory and reporting, shared by the benchmarks."""

from __future__ import annotations

import gc
import time
from collections.abc import Callable, Iterable
from concurrent.futures import ProcessPoolExecutor
from multiprocessing import get_context
from pathlib import Path
from statistics import median
from typing import Any, NamedTuple

from data import copy_of


def seconds(work: Callable[[], Any]) -> float:
    """Return the CPU time of one call, with the garbage collector on as users have it."""
    gc.collect()
    began = time.process_time()
    work()
    return time.process_time() - began


def seconds_for_each(work: Callable[[Any], Any], inputs: Iterable[Any]) -> float:
    """Return the CPU time of calling `work` on each input, dropping each result."""

    def run() -> None:
        for each in inputs:
            work(each)

    return seconds(run)


class Times(NamedTuple):
    """The CPU time of some work, without and with making the parser."""

    alone: float
    with_constructor: float


def timed(
    make: Callable[..., Any], grammar: Any, work: Callable[[Any, Any], Any], inputs: list[Any]
) -> Times:
    """Return the median times of three passes, each with new tables that have seen no sentence."""
    passes = []
    for _ in range(3):
        unseen = copy_of(grammar)
        gc.collect()
        began = time.process_time()
        parser = make(unseen, max_time=None)
        made = time.process_time()
        for each in inputs:
            work(parser, each)
        ended = time.process_time()
        passes.append((ended - made, ended - began))
    return Times(*map(median, zip(*passes, strict=True)))


def peak_bytes(prepare: Callable[..., Callable[[], Any]], *arguments: Any) -> int:
    """Return how far ``prepare(*arguments)()`` raises the resident memory of a new process.

    What `prepare` itself takes is not counted. This reads Linux's ``/proc``.
    """
    with ProcessPoolExecutor(1, get_context("spawn")) as process:
        return process.submit(_peak_here, prepare, arguments).result()


def _peak_here(prepare: Callable[..., Callable[[], Any]], arguments: tuple[Any, ...]) -> int:
    def resident(field: str) -> int:
        return 1024 * int(Path("/proc/self/status").read_text().split(field)[1].split()[0])

    work = prepare(*arguments)
    gc.collect()
    Path("/proc/self/clear_refs").write_text("5")  # forget the peak so far
    before = resident("VmRSS:")
    work()
    return resident("VmHWM:") - before


class Report:
    """Prints figures as they come, and remembers the targets that were missed."""

    def __init__(self, quick: bool, plots: Path) -> None:
        self.plots = plots
        self.quick = quick
        self.missed: list[str] = []

    def heading(self, text: str) -> None:
        """Start a group of figures."""
        print(f"\n{text}", flush=True)

    def figure(
        self,
        name: str,
        value: float | None,
        unit: str = "",
        *,
        at_least: float | None = None,
        at_most: float | None = None,
    ) -> None:
        """Print a figure, against its target if it has one. `None` is a figure not measured."""
        if value is None:
            print(f"  {name:<66}not measured", flush=True)
            return
        verdict = ""
        if not self.quick and (at_least is not None or at_most is not None):
            met = value >= at_least if at_least is not None else value <= at_most
            target = f">= {at_least:,g}" if at_least is not None else f"<= {at_most:,g}"
            verdict = f"target {target}: {'met' if met else 'MISSED'}"
            if not met:
                self.missed.append(name)
        shown = f"{value:,.0f}" if value >= 1000 else f"{value:.4g}"
        print(f"  {name:<66}{shown:>10} {unit:<4}{verdict}".rstrip(), flush=True)

    def ratios(self, name: str, theirs: float, ours: Times, at_least: float | None = None) -> None:
        """Print how much sooner we are, without our constructor and with it."""
        self.figure(name, theirs / ours.alone, "x", at_least=at_least)
        self.figure("    with our constructor", theirs / ours.with_constructor, "x")

    def plot(self, name: str, draw: Callable[[Any], None]) -> None:
        """Have `draw` fill a matplotlib figure, and save it."""
        try:
            from matplotlib.figure import Figure
        except ImportError:
            print(f"  {name} is not drawn: that needs pip install '.[plot]'")
            return
        figure = Figure(layout="constrained")
        draw(figure)
        self.plots.mkdir(parents=True, exist_ok=True)
        figure.savefig(self.plots / name, dpi=90)
        print(f"  wrote {self.plots / name}")
