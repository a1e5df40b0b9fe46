"""The time and memory that one piece of work may use."""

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

# Few enough that interpreted code notices the deadline, and Ctrl-C, well within a second.
_STEPS_PER_CHECK = 4096
_THINGS_UNTIMED = 10_000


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
        self._most_seconds = inf if max_time is None else max_time
        self._most_bytes = inf if max_memory is None else max_memory
        self._seconds_before = seconds_used
        self._bytes_used = bytes_used
        self._steps_left = _STEPS_PER_CHECK
        self.restart()

    def restart(self) -> None:
        """Allow as much time from now as there was to begin with. The memory stays charged."""
        self._began = now() - self._seconds_before

    def remainder(self) -> Callable[[], Budget]:
        """Return a maker of budgets, each of which has what this one has left now."""
        used = now() - self._began, self._bytes_used
        return partial(Budget, self.max_time, self.max_memory, *used)

    def spend(self, steps: int) -> None:
        """Report `steps` small steps of work. Cheap enough for an inner loop."""
        self._steps_left -= steps
        if self._steps_left < 0:
            self.check()

    def metered(self, things: Iterable[T]) -> Iterator[T]:
        """Yield `things`, reporting the work of a short Python statement for each."""
        for thing in things:
            self.spend(4)
            yield thing

    def restarted_for_each(self, things: Iterable[T]) -> Iterator[T]:
        """Yield `things`, allowing the whole time afresh to make each."""
        self.restart()
        for thing in things:
            yield thing
            self.restart()

    def untimed(self, things: Iterable[T]) -> Iterator[T]:
        """Yield `things`, with the clock stopped while each is awaited.

        So that endless ones still meet the limit, the work of making them counts after a while.
        """
        worked, asked = thread_time(), now()  # in this order, as the first may itself be slow
        for count, thing in enumerate(things):
            waited = now() - asked
            work = thread_time() - worked if count >= _THINGS_UNTIMED else 0.0
            self._began += max(waited - work, 0.0)
            self.check()
            yield thing
            worked, asked = thread_time(), now()
        self._began += now() - asked

    def check(self, seconds_ahead: float = 0.0) -> None:
        """Raise `TimeoutError` if the time is up, or will be after `seconds_ahead`."""
        self._steps_left = _STEPS_PER_CHECK
        if now() + seconds_ahead - self._began > self._most_seconds:
            verb = "would take" if seconds_ahead else "took"
            raise TimeoutError(
                f"Parsing {verb} longer than max_time={self.max_time} seconds. "
                "Pass a larger max_time, or max_time=None for no limit."
            )

    def charge(self, size: int) -> None:
        """Report `size` bytes that are about to be allocated, or freed if negative."""
        self._bytes_used += size
        if self._bytes_used > self._most_bytes:
            raise MemoryError(
                f"Parsing needs more than max_memory={self.max_memory} bytes. "
                "Pass a larger max_memory, or max_memory=None for no limit."
            )

    def charge_objects(self, count: int) -> None:
        """Report `count` small Python objects that are about to be made, or freed if negative."""
        self.charge(OBJECT_BYTES * count)


#: For what is kept between parses, which must not keep the budget of the last.
UNLIMITED = Budget()
