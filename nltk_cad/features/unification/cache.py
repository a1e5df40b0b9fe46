"""The cache that keeps the unifier's results from one parse to the next."""

from __future__ import annotations

from typing import Any

from nltk_cad.base.budget import OBJECT_BYTES

#: A generation holds this many bytes, and two are kept.
GENERATION_SIZE = 24 << 20
#: A larger entry is not cached, as it would evict many entries that are more likely to be reused.
MAX_ENTRY_SIZE = 1 << 20


class Sized:
    """An object that several entries may share, but that is counted once. Subclasses set these."""

    size: int  # an estimate in bytes, without the `opaques`
    opaques: tuple[Sized, ...]  # the opaque values inside, which other objects may share
    generation: int  # the last generation that counted this object


class Cache:
    """A cache of bounded size. When the young generation is full, the old one is dropped.

    Keys are compared by value and results depend on nothing else, so a dropped entry costs only
    the time to compute it again. For the same reason threads need no lock.
    """

    def __init__(self) -> None:
        self._young: dict[Any, Any] = {}
        self._old: dict[Any, Any] = {}
        self._generation = 1
        self._size = 0

    def get(self, key: Any) -> Any:
        value = self._young.get(key)
        return self._old.get(key) if value is None and self._old else value

    def put(self, key: Any, value: Any, size: int) -> None:
        """Store an entry that adds `size` bytes. Shared parts are measured by `uncounted_size`."""
        if size <= MAX_ENTRY_SIZE:
            self._young[key] = value
            self._size += OBJECT_BYTES + size
            if self._size > GENERATION_SIZE:
                self._old, self._young, self._size = self._young, {}, 0
                self._generation += 1

    def uncounted_size(self, part: Sized) -> int:
        """Return the bytes that `part` adds to the young generation: 0 after the first call."""
        if part.generation == self._generation:
            return 0
        size = part.size
        for opaque in part.opaques:
            size += self.uncounted_size(opaque)
        if size <= MAX_ENTRY_SIZE:
            part.generation = self._generation
        return size
