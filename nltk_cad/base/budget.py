"""A *budget* is the time and memory that one piece of work, such as a parse, may use."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator
from functools import partial
from math import inf
from time import thread_time
from typing import TypeVar

from nltk_cad.base.clock import now

T = TypeVar("T")

#: The rough size of a small Python object together with its place in a dict or a list.
OBJECT_BYTES = 150

# This is small enough that interpreted code notices the deadline, and Ctrl-C, well within a second.
_STEPS_PER_CHECK = 4096
_UNTIMED_VALUES = 10_000


class Budget:
    """Enforces ``max_time`` and ``max_memory`` on the work that reports to it."""

    def __init__(
        self,
        max_time: float | None = None,
        max_memory: int | None = None,
        seconds_used: float = 0.0,
        bytes_used: int = 0,
    ) -> None:
        self.max_time = max_time
        self.max_memory = max_memory
        self._time_limit = inf if max_time is None else max_time
        self._memory_limit = inf if max_memory is None else max_memory
        self._seconds_before = seconds_used
        self._bytes_used = bytes_used
        self._steps_left = _STEPS_PER_CHECK
        self.restart()

    def restart(self) -> None:
        """Restore the time that this budget had when it was made. The memory stays charged."""
        self._began = now() - self._seconds_before

    def remainder(self) -> Callable[[], Budget]:
        """Return a function that makes new budgets, each with what this budget has left now."""
        used = now() - self._began, self._bytes_used
        return partial(Budget, self.max_time, self.max_memory, *used)

    def spend(self, steps: int) -> None:
        """Report `steps` small steps of work. The call is cheap enough for an inner loop."""
        self._steps_left -= steps
        if self._steps_left < 0:
            self.check()

    def metered(self, values: Iterable[T]) -> Iterator[T]:
        """Yield `values`, reporting the work of a short Python statement for each."""
        for value in values:
            self.spend(4)
            yield value

    def restarted_for_each(self, values: Iterable[T]) -> Iterator[T]:
        """Yield `values`, and restart the clock for each, so that each has the whole time limit."""
        self.restart()
        for value in values:
            yield value
            self.restart()

    def untimed(self, values: Iterable[T]) -> Iterator[T]:
        """Yield `values`, without counting the time spent waiting for them.

        After `_UNTIMED_VALUES`, their processor time does count, so an endless input meets a limit.
        """
        cpu_before, asked_at = thread_time(), now()  # in this order: `thread_time` may be slow
        for count, value in enumerate(values):
            waited = now() - asked_at
            work = thread_time() - cpu_before if count >= _UNTIMED_VALUES else 0.0
            self._began += max(waited - work, 0.0)
            self.check()
            yield value
            cpu_before, asked_at = thread_time(), now()
        self._began += now() - asked_at

    def check(self, seconds_ahead: float = 0.0) -> None:
        """Raise `TimeoutError` if the time is up, or will be after `seconds_ahead`."""
        self._steps_left = _STEPS_PER_CHECK
        if now() + seconds_ahead - self._began > self._time_limit:
            verb = "would take" if seconds_ahead else "took"
            raise TimeoutError(
                f"Parsing {verb} longer than max_time={self.max_time} seconds. "
                "Pass a larger max_time, or max_time=None for no limit."
            )

    def charge(self, size: int) -> None:
        """Report `size` bytes that are about to be allocated, or freed if negative."""
        self._bytes_used += size
        if self._bytes_used > self._memory_limit:
            raise MemoryError(
                f"Parsing needs more than max_memory={self.max_memory} bytes. "
                "Pass a larger max_memory, or max_memory=None for no limit."
            )

    def charge_objects(self, count: int) -> None:
        """Report `count` small Python objects that are about to be made, or freed if negative."""
        self.charge(OBJECT_BYTES * count)


#: The budget for objects that outlive a parse, and so must not keep that parse's budget.
UNLIMITED = Budget()
