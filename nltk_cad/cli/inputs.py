"""The files and the parser that a command is given, and what is said if they are unusable."""

import io
import os
import sys
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager, nullcontext
from importlib.util import find_spec
from itertools import chain
from typing import Any, cast

import click
import nltk
from nltk.grammar import CFG, FeatureGrammar

from nltk_cad import CADParser, FeatureCADParser
from nltk_cad.base.text import printable
from nltk_cad.files.decoding import FileError, Line, argument, read_lines, whole_file
from nltk_cad.files.grammars import GrammarFile, Source, read_as_nltk, read_forgivingly
from nltk_cad.parsers.base import build_tables


class Unusable(click.ClickException):
    """Something that the user gave cannot be used."""

    exit_code = 2


@contextmanager
def mistakes_reported() -> Iterator[None]:
    """Turn the errors that a bad file or option gives into a message and exit code 2."""
    try:
        yield
    except FileError as error:
        raise Unusable(str(error)) from None
    except BrokenPipeError:
        raise
    except OSError as error:
        place = f"{error.filename}: " if error.filename else ""
        raise Unusable(printable(f"{place}{error.strerror or error}")) from None


def lines_of(name: str, encoding: str | None) -> Iterator[Line]:
    """Yield the lines of a file, of one in NLTK's data, or for ``-`` of standard input."""
    if name == "-":
        stream = cast(io.BufferedIOBase, sys.stdin.buffer)
        yield from read_lines(stream, "<stdin>", encoding, _say)
    else:
        with open_file(name) as stream:
            yield from read_lines(stream, name, encoding, _say)


def sentence_lines(
    given: Iterable[str], files: Sequence[str], encoding: str | None
) -> Iterator[Line]:
    """Return the sentences `given` with ``-s``, and then the non-empty lines of `files`."""
    for name in files:  # a missing one should not come to light after hours
        if name != "-" and not os.path.lexists(name):
            open_file(name).close()
    read = (line for name in files for line in lines_of(name, encoding) if line.text.strip())
    return chain((Line("-s", k, argument(text)) for k, text in enumerate(given, 1)), read)


def check_can_draw(form: str) -> None:
    """Refuse a format whose extra is not installed."""
    if form == "svg" and not find_spec("svgling"):
        raise Unusable("--format svg needs the svg extra: pip install svgling")


def open_file(name: str) -> io.BufferedIOBase:
    """Open a file, or failing that one of that name in NLTK's data."""
    if os.path.lexists(name):
        return open(name, "rb")
    try:
        with nltk.data.find(name).open() as file:
            return io.BytesIO(file.read())
    except (LookupError, ValueError, OSError):
        hint = ""
        if name.startswith("grammars/") and name.count("/") == 2:
            hint = f" To get it: python -m nltk.downloader {name.split('/')[1]}"
        elif " " in name and not os.path.splitext(name)[1]:
            hint = " To parse it as a sentence, use parse with -s."
        raise Unusable(printable(f"{name}: No such file, here or in NLTK's data.{hint}")) from None


def load_grammar(name: str, encoding: str | None) -> GrammarFile:
    """Read the grammar that the user named. If only NLTK's way of reading it works, say why."""
    with mistakes_reported():
        with nullcontext(sys.stdin.buffer) if name == "-" else open_file(name) as stream:
            shown = "<stdin>" if name == "-" else name
            source = Source(whole_file(stream, shown), shown, encoding)
        try:
            return read_forgivingly(source, _say)
        except FileError as error:
            if (file := read_as_nltk(source, lambda _: None)) is None:
                raise
            click.echo(
                f"Warning: {error}\nNLTK accepts the file, so it is read as NLTK reads it.",
                err=True,
            )
            return file


def make_parser(grammar: CFG, parser_class: Any = None, **options: Any) -> Any:
    """Return a parser: by default, one that finds all the parses."""
    default = FeatureCADParser if isinstance(grammar, FeatureGrammar) else CADParser
    try:
        parser = (parser_class or default)(grammar, **options)
        build_tables(parser)  # which --max-time is not meant for
    except ValueError as error:
        raise Unusable(printable(str(error))) from None
    return parser


def _say(text: str) -> None:
    click.echo(f"{text} Use --encoding to choose another.", err=True)
