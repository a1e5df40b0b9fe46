"""The clock. This module must stay uncompiled: see `now`."""

from time import perf_counter


def now() -> float:
    """Read the clock, and give the interpreter a turn.

    Python delivers Ctrl-C and switches threads only while it runs bytecode. Compiled loops
    call this function regularly, which lets it do both.
    """
    return perf_counter()
