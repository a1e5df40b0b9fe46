"""Dealings with the interpreter. This module must stay uncompiled: see `now`."""

from __future__ import annotations

import gc
from time import perf_counter

#: In a column of indexes, the absence of one.
NONE = -1


def now() -> float:
    """Read the clock, and give the interpreter a turn.

    Python delivers Ctrl-C and switches threads only while it runs bytecode. Compiled loops
    call this function regularly, which lets it do both.
    """
    return perf_counter()


def give_collector_a_turn() -> None:
    """Make enough objects for the cycle collector to do whatever it finds due."""
    [{None} for _ in range(2 * gc.get_threshold()[0])]
