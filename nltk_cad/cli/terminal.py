"""What depends on where the input comes from and the output goes: a terminal, a file or a pipe."""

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

from nltk_cad.draw.html import DIAGNOSIS_MARKS
from nltk_cad.notation.decoding import Line, argument

_COLOURS = {"carets": "red", "change": "green"}
IS_WINDOWS = os.name == "nt"


def set_up_output(is_document: bool = False) -> None:
    """Write UTF-8 for a format that needs it, and where Windows would use its ANSI code page."""
    is_ansi = IS_WINDOWS and "PYTHONIOENCODING" not in os.environ
    for stream, needs_utf8 in (sys.stdout, is_ansi or is_document), (sys.stderr, is_ansi):
        if isinstance(stream, io.TextIOWrapper):
            encoding = "utf-8" if needs_utf8 and not stream.isatty() else None
            stream.reconfigure(encoding=encoding, errors="backslashreplace")


def is_closed_pipe(error: OSError) -> bool:
    """Tell whether the reader of our output has gone."""
    is_windows_way = IS_WINDOWS and error.errno == errno.EINVAL and error.filename is None
    return is_windows_way or isinstance(error, BrokenPipeError)


def is_same_file(stream: IO[Any], other: IO[Any] | os.PathLike[str]) -> bool:
    """Tell whether a stream is open on a regular file that is also `other`."""
    try:
        ours = os.fstat(stream.fileno())
        theirs = os.stat(other if isinstance(other, os.PathLike) else other.fileno())
    except (OSError, ValueError):
        return False
    return stat.S_ISREG(ours.st_mode) and os.path.samestat(ours, theirs)


def is_interactive() -> bool:
    """Tell whether someone is typing the input and reading the output."""
    return sys.stdin.isatty() and sys.stdout.isatty()


def prompted_lines() -> Iterator[Line]:
    """Yield the lines typed at a prompt, which has a history."""
    with suppress(ImportError):  # Windows has none, but its console keeps a history itself
        import_module("readline")
    for number in count(1):
        try:
            yield Line("<stdin>", number, argument(input("> ")))
        except EOFError:
            click.echo()
            return


def say(text: str, err: bool = False, is_complaint: bool = False) -> None:
    """Print a line. At a terminal a complaint is in colour, unless ``NO_COLOR`` is set."""
    if (
        is_complaint
        and (sys.stderr if err else sys.stdout).isatty()
        and not os.environ.get("NO_COLOR")
    ):
        headline, end, rest = text.partition("\n")
        rest = DIAGNOSIS_MARKS.sub(
            lambda mark: click.style(mark.group(), _COLOURS[str(mark.lastgroup)]), rest
        )
        text = click.style(headline, bold=True) + end + rest
    click.echo(text, err=err)
