"""The budget reads this clock. The module must stay uncompiled, for the reason given in `now`."""

from time import perf_counter


def now() -> float:
    """Return the time in seconds, and let the interpreter run.

    Python delivers Ctrl-C and switches threads only while it runs bytecode. Compiled loops call
    this function regularly so that both can happen.
    """
    return perf_counter()
