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


class CollectorPaused:
    """Hold off the cycle collector while many long-lived, cycle-free objects are made.

    It would scan them again and again as they pile up, which costs more than making them.
    """

    def __enter__(self) -> None:
        self._was_enabled = gc.isenabled()
        if self._was_enabled:  # else the thread that paused it may be about to resume it
            gc.disable()

    def __exit__(self, *exception: object) -> None:
        if self._was_enabled:
            gc.enable()
