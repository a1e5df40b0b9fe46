"""The time and memory that one piece of work may use."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from math import inf
from typing import TypeVar

from nltk_cad.base.clock import now
from nltk_cad.base.collector import Pause

T = TypeVar("T")

# Few enough that interpreted code notices the deadline within milliseconds.
_STEPS_PER_CHECK = 4096


class Budget:
    """Enforces ``max_time`` and ``max_memory`` on the work that reports to it.

    The work goes in a ``with`` block, which keeps the cycle collector from holding it up.
    """

    def __init__(self, max_time: float | None = None, max_memory: int | None = None) -> None:
        self.max_time = max_time
        self.max_memory = max_memory
        self._deadline = inf if max_time is None else now() + max_time
        self._seconds_left = inf
        self._bytes_left = inf if max_memory is None else max_memory
        self._steps_left = _STEPS_PER_CHECK
        self._pause: Pause | None = None

    def __enter__(self) -> Budget:
        self._pause = Pause()
        return self

    def __exit__(self, *exception: object) -> None:
        pause, self._pause = self._pause, None
        if pause is not None:
            pause.end()

    def spend(self, steps: int) -> None:
        """Report `steps` small steps of work. Cheap enough for an inner loop."""
        self._steps_left -= steps
        if self._steps_left < 0:
            self.check()

    def each(self, things: Iterable[T]) -> Iterator[T]:
        """Yield `things`, reporting the work of a short Python statement for each."""
        for thing in things:
            self.spend(4)
            yield thing

    def check(self) -> None:
        """Raise `TimeoutError` if the time is up."""
        self._steps_left = _STEPS_PER_CHECK
        moment = now()
        if moment > self._deadline:
            raise TimeoutError(
                f"Parsing took longer than max_time={self.max_time} seconds. "
                "Pass a larger max_time, or max_time=None for no limit."
            )
        if self._pause is not None:
            self._pause.tend(moment, self._deadline)

    def charge(self, size: int) -> None:
        """Report `size` bytes that are about to be allocated, or freed if negative."""
        self._bytes_left -= size
        if self._bytes_left < 0:
            raise MemoryError(
                f"Parsing needs more than max_memory={self.max_memory} bytes. "
                "Pass a larger max_memory, or max_memory=None for no limit."
            )

    def stop(self) -> None:
        """Stop the clock, keeping what is left for `remainder`."""
        self._seconds_left = self._deadline - now()

    def remainder(self) -> Budget:
        """Return a running budget of what this one had left when it was stopped."""
        rest = Budget(self.max_time, self.max_memory)
        rest._deadline = now() + self._seconds_left
        rest._bytes_left = self._bytes_left
        return rest


#: For what is kept between parses, which must not keep the budget of the last.
UNLIMITED = Budget()
