"""Handles what differs between a terminal, a file and a pipe, and between Windows and the rest."""

import errno
import io
import os
import stat
import sys
from collections.abc import Iterator
from contextlib import suppress
from importlib import import_module
from itertools import count
from typing import IO, Any

import click

from nltk_cad.draw.html import HIGHLIGHTS
from nltk_cad.notation.decoding import Line, decode_argument

_COLOURS = {"carets": "red", "change": "green"}
IS_WINDOWS = os.name == "nt"


def set_up_output(is_utf8_format: bool = False) -> None:
    """Make files and pipes UTF-8 if the format needs it, or if Windows would use a code page."""
    is_ansi = IS_WINDOWS and "PYTHONIOENCODING" not in os.environ
    for stream, needs_utf8 in (sys.stdout, is_ansi or is_utf8_format), (sys.stderr, is_ansi):
        if isinstance(stream, io.TextIOWrapper):
            encoding = "utf-8" if needs_utf8 and not stream.isatty() else None
            stream.reconfigure(encoding=encoding, errors="backslashreplace")


def is_closed_pipe(error: OSError) -> bool:
    """Tell whether `error` means that the program reading our output has closed the pipe."""
    is_windows_form = IS_WINDOWS and error.errno == errno.EINVAL and error.filename is None
    return is_windows_form or isinstance(error, BrokenPipeError)


def is_same_file(stream: IO[Any], other: IO[Any] | os.PathLike[str]) -> bool:
    """Tell whether a stream is open on a regular file that is also `other`."""
    try:
        ours = os.fstat(stream.fileno())
        theirs = os.stat(other if isinstance(other, os.PathLike) else other.fileno())
    except (OSError, ValueError):
        return False
    return stat.S_ISREG(ours.st_mode) and os.path.samestat(ours, theirs)


def prompted_lines() -> Iterator[Line]:
    """Yield the lines typed at a prompt, which has a history."""
    with suppress(ImportError):  # Windows lacks readline, but its console keeps a history
        import_module("readline")
    for number in count(1):
        try:
            yield Line("<stdin>", number, decode_argument(input("> ")))
        except EOFError:
            click.echo()
            return


def coloured(failure: str) -> str:
    """Return a failure with its first line in bold, and its carets and changes in colour."""
    headline, end, rest = failure.partition("\n")
    rest = HIGHLIGHTS.sub(lambda m: click.style(m.group(), _COLOURS[str(m.lastgroup)]), rest)
    return click.style(headline, bold=True) + end + rest
