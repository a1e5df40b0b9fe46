"""Users' text, made fit to show."""

from __future__ import annotations

_JOINERS = "\u200c\u200d"  # part of ordinary spelling in Persian and Indic scripts, and of emoji


def printable(text: str) -> str:
    r"""Return `text` with the characters that a terminal would obey spelt as escapes.

    >>> print(printable("red\x1b[31m"))
    red\x1b[31m
    """
    if text.isprintable():
        return text
    return "".join(c if c.isprintable() or c in _JOINERS else ascii(c)[1:-1] for c in text)
