"""Make NLTK's names mean ours."""

import sys
from collections.abc import Iterator
from contextlib import contextmanager
from threading import Lock
from typing import Any

import nltk

from nltk_cad.compat import classes

#: Each of NLTK's definitions, and ours.
_PAIRS: list[tuple[Any, Any]] = [
    *(
        (ours.__bases__[-1], ours)
        for ours in vars(classes).values()
        if isinstance(ours, type) and ours.__module__ == classes.__name__
    ),
    (nltk.load_parser, classes.load_parser),
]
_CHANGING = Lock()
_open_blocks = 0


@contextmanager
def patched() -> Iterator[None]:
    """Put our classes and `load_parser` wherever NLTK's modules name theirs, until the block ends.

    This holds for the whole process. Blocks may nest, or overlap in threads.

    >>> with patched():
    ...     nltk.ChartParser is classes.ChartParser
    True
    """
    global _open_blocks
    with _CHANGING:
        _open_blocks += 1
        if _open_blocks == 1:
            _replace({id(theirs): ours for theirs, ours in _PAIRS})
            for theirs, ours in _PAIRS:  # so that they print and pickle as NLTK's do
                ours.__module__ = theirs.__module__
    try:
        yield
    finally:
        with _CHANGING:
            _open_blocks -= 1
            if _open_blocks == 0:  # which also mends any module that the block imported
                _replace({id(ours): theirs for theirs, ours in _PAIRS})
                for _, ours in _PAIRS:
                    ours.__module__ = classes.__name__


def _replace(by_id: dict[int, Any]) -> None:
    for name, module in list(sys.modules.items()):
        if name.partition(".")[0] == "nltk":
            names = getattr(module, "__dict__", {})
            names.update({key: by_id[id(v)] for key, v in list(names.items()) if id(v) in by_id})
