"""Keeps Python's cycle collector from taking most of the time, or any long stretch of it.

Left alone, it scans the objects of a large parse again and again as they pile up. Simply switched
off, it scans them all at once when it is back on, which may be just as a `TimeoutError` is due.
"""

from __future__ import annotations

import gc

from nltk_cad.base.runtime import give_collector_a_turn, now

_SECONDS_BETWEEN_SCANS = 0.1

# The collector has a turn, at which it decides what to scan, whenever enough objects have been
# made. If long pauses took every turn, the garbage that they leave would never be freed.
_is_turn_owed = False


class Pause:
    """Switches the collector off for a piece of work, and has new objects scanned now and then.

    Long work that `has_time` also does the full scan that earlier work put off, if one is due.
    """

    def __init__(self, has_time: bool) -> None:
        self._has_time = has_time
        self._is_long = False
        self._next_scan = now() + _SECONDS_BETWEEN_SCANS
        self._was_on = gc.isenabled()  # if not, the caller or other work is in charge
        if self._was_on:
            gc.disable()

    def tend(self, moment: float) -> None:
        """Scan the new objects if it is time to."""
        global _is_turn_owed
        if self._was_on and moment > self._next_scan:
            if _is_turn_owed and self._has_time and not self._is_long:
                _is_turn_owed = False
                gc.enable()
                give_collector_a_turn()
                gc.disable()
            self._is_long = True
            gc.collect(1)
            self._next_scan = now() + _SECONDS_BETWEEN_SCANS

    def end(self) -> None:
        """Switch the collector on, with nothing due until the caller has had the result."""
        global _is_turn_owed
        if self._was_on:
            try:
                if self._is_long:
                    _is_turn_owed = True
                    gc.collect(1)
            finally:
                gc.enable()
