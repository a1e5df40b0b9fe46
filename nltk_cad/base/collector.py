"""Keeps Python's cycle collector from taking most of the time, or any long stretch of it.

Left alone, it scans the objects of a large parse again and again as they pile up. Simply switched
off, it scans them all at once when it is back on, which may be just as a `TimeoutError` is due.
Work done in a pause must not leave large cycles behind, as a full scan may be long in coming.
"""

from __future__ import annotations

import gc
import os
import sys

from nltk_cad.base.clock import now

_SECONDS_BETWEEN_SCANS = 0.04  # a scan can take longer than making its objects did
# Python decides on a full scan between pauses. Long ones back to back give it no chance to, so
# after this many scans of new objects we do one ourselves, in the next work that has time for it.
_MOST_PARTIAL_SCANS = 750
# What a full scan may take for each block that the process has allocated: twice the most seen.
_SECONDS_PER_BLOCK = 3e-7

_is_paused = False


class _Guard:
    """Switches the collector on when it is dropped, in case Ctrl-C forestalls a pause's `end`."""

    __del__ = gc.enable  # not a method, in which another Ctrl-C could be lost


class Pause:
    """Switches the collector off for a piece of work, and has new objects scanned now and then."""

    def __init__(self) -> None:
        global _is_paused
        self._is_long = False
        self._next_scan = now() + _SECONDS_BETWEEN_SCANS
        # If the collector is off already, the caller or other work is in charge of it.
        self._guard = _Guard() if gc.isenabled() else None
        if self._guard:
            _is_paused = True
            gc.disable()

    def tend(self, moment: float, deadline: float) -> None:
        """Scan the new objects if it is time to."""
        if self._guard and moment > self._next_scan:
            is_overdue = not self._is_long and gc.get_count()[2] > _MOST_PARTIAL_SCANS
            self._is_long = True
            gc.collect(2 if is_overdue and _full_scan_seconds() < deadline - moment else 1)
            self._next_scan = now() + _SECONDS_BETWEEN_SCANS

    def end(self) -> None:
        """Switch the collector on, with nothing due until the caller has had the result."""
        global _is_paused
        if self._guard:
            if self._is_long:
                gc.collect(1)
            _is_paused, self._guard = False, None
            gc.enable()


def _full_scan_seconds() -> float:
    return _SECONDS_PER_BLOCK * sys.getallocatedblocks()


def _after_fork() -> None:
    """Resume in a child process, which lacks the thread that would have."""
    global _is_paused
    if _is_paused:
        _is_paused = False
        gc.enable()


if hasattr(os, "register_at_fork"):
    os.register_at_fork(after_in_child=_after_fork)
