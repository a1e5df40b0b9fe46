"""Swaps our parsers into NLTK's modules, so that an unchanged program uses them."""

import sys
from collections.abc import Iterator
from contextlib import contextmanager
from threading import Lock
from typing import Any

import nltk

from nltk_cad.compat import classes

_CLASSES = [getattr(classes, name) for name in classes.__all__ if name != "load_parser"]
#: Each of NLTK's definitions, paired with our replacement.
_PAIRS = [(ours.__bases__[-1], ours) for ours in _CLASSES]
_PAIRS.append((nltk.load_parser, classes.load_parser))
_LOCK = Lock()
_open_blocks = 0


@contextmanager
def patched() -> Iterator[None]:
    """Replace NLTK's parsers and `load_parser` by ours in NLTK's modules, until the block ends.

    The change affects the whole process. Blocks may nest, or overlap in threads.

    >>> with patched():
    ...     nltk.ChartParser is classes.ChartParser
    True
    """
    global _open_blocks
    with _LOCK:
        _open_blocks += 1
        if _open_blocks == 1:
            _replace({id(theirs): ours for theirs, ours in _PAIRS})
            for theirs, ours in _PAIRS:  # so that our classes print and pickle as NLTK's do
                ours.__module__ = theirs.__module__
    try:
        yield
    finally:
        with _LOCK:
            _open_blocks -= 1
            if _open_blocks == 0:  # this also restores NLTK modules first imported in the block
                _replace({id(ours): theirs for theirs, ours in _PAIRS})
                for _, ours in _PAIRS:
                    ours.__module__ = classes.__name__


def _replace(by_id: dict[int, Any]) -> None:
    for name, module in list(sys.modules.items()):
        if name.partition(".")[0] == "nltk":
            names = getattr(module, "__dict__", {})
            names.update({key: by_id[id(v)] for key, v in list(names.items()) if id(v) in by_id})
