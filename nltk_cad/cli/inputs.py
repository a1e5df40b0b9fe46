"""The options that several commands have, and the files that they name."""

from __future__ import annotations

import io
import os
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any, cast

import click
import nltk
from nltk.grammar import CFG, FeatureGrammar

from nltk_cad import CADParser, FeatureCADParser
from nltk_cad.base.text import printable
from nltk_cad.files.decoding import FileError, Line, read_lines
from nltk_cad.files.grammars import GrammarFile, read_grammar_file
from nltk_cad.files.notation import straightened
from nltk_cad.parsers.base import DEFAULT_MAX_TIME
from nltk_cad.parsers.batch import build_tables


class Unusable(click.ClickException):
    """Something that the user gave cannot be used."""

    exit_code = 2


def _known_encoding(_: click.Context, __: click.Parameter, name: str | None) -> str | None:
    try:
        if name is not None:
            b"\0\0\0\0".decode(name, "surrogateescape")
    except (LookupError, ValueError):
        raise click.BadParameter(f"{name!r} is not an encoding.") from None
    return name


def _not_zero(_: click.Context, __: click.Parameter, jobs: int) -> int:
    if jobs == 0:
        raise click.BadParameter("give a number of processes, or -1 for one on each core.")
    return jobs


encoding_option = click.option(
    "--encoding",
    metavar="NAME",
    callback=_known_encoding,
    help="The encoding of all the files.  [default: detected]",
)
jobs_option = click.option(
    "--jobs",
    "-j",
    default=1,
    metavar="N",
    callback=_not_zero,
    help="Parse in N processes; -1 for one on each core.",
)
max_time_option = click.option(
    "--max-time",
    type=click.FloatRange(min=0),
    default=DEFAULT_MAX_TIME,
    show_default=True,
    metavar="SECONDS",
    help="Give up on a sentence after this long; inf for never.",
)
root_option = click.option(
    "--root", "roots", multiple=True, metavar="SYMBOL", help="A start symbol. May be repeated."
)
lower_option = click.option("--lower", is_flag=True, help="Put the sentences in lower case.")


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
        raise Unusable(printable(f"{name}: No such file, here or in NLTK's data.{hint}")) from None


def load_grammar(name: str, encoding: str | None) -> GrammarFile:
    """Read the grammar that the user named."""
    with mistakes_reported():
        return read_grammar_file(lines_of(name, encoding), name)


def make_parser(grammar: CFG, parser_class: Any = None, **options: Any) -> Any:
    """Return a parser: by default, one that finds all the parses."""
    default = FeatureCADParser if isinstance(grammar, FeatureGrammar) else CADParser
    try:
        parser = (parser_class or default)(grammar, **options)
        build_tables(parser)  # which --max-time is not meant for
    except ValueError as error:
        raise Unusable(printable(str(error))) from None
    return parser


class Tokeniser:
    """Splits a line at white space. Curly and straight quotes match whichever the grammar has."""

    def __init__(self, grammar: CFG, lower: bool, is_tagged: bool = False) -> None:
        self._is_tagged = is_tagged
        self._lower = lower
        words = {s for rule in grammar.productions() for s in rule.rhs() if isinstance(s, str)}
        self._quoted = {word for word in words if {"'", '"'} & set(straightened(word))}
        self._by_straight = {straightened(word): word for word in sorted(self._quoted)}

    def __call__(self, text: str) -> list[str]:
        """Return the words of `text`."""
        if self._is_tagged:
            parts = [token.rpartition("/") for token in text.split()]
            return [(w.lower() if self._lower else w) + slash + tag for w, slash, tag in parts]
        words = (text.lower() if self._lower else text).split()
        if not self._quoted:
            return words
        return [
            w if w in self._quoted else self._by_straight.get(straightened(w), w) for w in words
        ]


def _say(text: str) -> None:
    click.echo(f"{text} Use --encoding to choose another.", err=True)
