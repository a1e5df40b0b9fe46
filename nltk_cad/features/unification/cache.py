"""What the unifier remembers from one parse to the next."""

from __future__ import annotations

from typing import Any

from nltk_cad.base.budget import OBJECT_BYTES

#: A generation holds this many bytes, and two are kept.
GENERATION_SIZE = 24 << 20
#: Nothing larger is kept, as it would push out much that is more likely to come again.
MAX_ENTRY_SIZE = 1 << 20


class Sized:
    """Something that several entries may refer to. A subclass sets the attributes."""

    #: About how many bytes it takes, apart from its `opaques`, which other things may share.
    size: int
    opaques: tuple[Sized, ...]
    #: The last generation that has counted it.
    generation: int


class Cache:
    """A cache of bounded size. When the young generation is full, the old one is let go.

    Keys are compared by value and results depend on nothing else, so what has been let go costs
    only the time to work it out again. For the same reason threads need no lock.
    """

    def __init__(self) -> None:
        self._young: dict[Any, Any] = {}
        self._old: dict[Any, Any] = {}
        self._generation = 1
        self._size = 0

    def get(self, key: Any) -> Any:
        """Return what was kept under `key`, or `None`."""
        value = self._young.get(key)
        return self._old.get(key) if value is None and self._old else value

    def put(self, key: Any, value: Any, size: int) -> None:
        """Keep an entry that adds `size` bytes, for which see `uncounted_size`."""
        if size <= MAX_ENTRY_SIZE:
            self._young[key] = value
            self._size += OBJECT_BYTES + size
            if self._size > GENERATION_SIZE:
                self._old, self._young, self._size = self._young, {}, 0
                self._generation += 1

    def uncounted_size(self, part: Sized) -> int:
        """Return how much `part` adds to the young generation: nothing, after the first time."""
        if part.generation == self._generation:
            return 0
        size = part.size
        for opaque in part.opaques:
            size += self.uncounted_size(opaque)
        if size <= MAX_ENTRY_SIZE:
            part.generation = self._generation
        return size
