"""The files and the parser that a command is given, and what is said if they are unusable."""

import glob
import io
import os
import sys
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager, nullcontext, suppress
from importlib.util import find_spec
from itertools import chain
from pathlib import Path
from typing import Any, cast

import click
import nltk
from nltk.grammar import CFG

from nltk_cad import Lexicon
from nltk_cad.base.text import printable
from nltk_cad.call.settings import Settings
from nltk_cad.cli import terminal
from nltk_cad.cli.options import DOCUMENTS
from nltk_cad.notation.decoding import FileError, Line, argument, read_lines, whole_file
from nltk_cad.notation.grammar_files import GrammarFile, Source, read_either_way
from nltk_cad.parsers.backend import Backend
from nltk_cad.parsers.plan import Output, default_plan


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
    except OSError as error:
        if terminal.is_closed_pipe(error):
            raise
        place = f"{error.filename}: " if error.filename else ""
        raise Unusable(printable(f"{place}{error.strerror or error}")) from None


def lines_of(name: str, encoding: str | None) -> Iterator[Line]:
    """Yield the lines of a file, of one in NLTK's data, or for ``-`` of standard input."""
    if name == "-" and encoding is None and terminal.is_interactive():
        yield from terminal.prompted_lines()
    elif name == "-":
        stream = _not_the_output(cast(io.BufferedIOBase, sys.stdin.buffer), "<stdin>")
        yield from read_lines(stream, "<stdin>", encoding, _say)
    else:
        with open_file(name) as stream:
            yield from read_lines(stream, name, encoding, _say)


def sentence_lines(
    given: Iterable[str], files: Sequence[str], encoding: str | None
) -> Iterator[Line]:
    """Return the sentences `given` with ``-s``, and then the non-empty lines of `files`."""
    files = [found for name in files for found in _matching(name)]
    for name in files:  # a missing one should not come to light after hours
        if name != "-" and not os.path.lexists(name):
            open_file(name).close()
    read = (line for name in files for line in lines_of(name, encoding) if line.text.strip())
    return chain((Line("-s", k, argument(text)) for k, text in enumerate(given, 1)), read)


def prepare_format(form: str) -> None:
    """Get ready to write in a format, or refuse it if its extra is not installed."""
    terminal.set_up_output(form in DOCUMENTS)
    if form == "svg" and not find_spec("svgling"):
        raise Unusable("--format svg needs the svg extra: pip install svgling")


def open_file(name: str) -> io.BufferedIOBase:
    """Open a file, or failing that one of that name in NLTK's data."""
    name = _matching(name)[0]
    if os.path.lexists(name):
        return _not_the_output(open(name, "rb"), name)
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


def _matching(name: str) -> list[str]:
    """Return the files that a name stands for. Windows leaves that to each program."""
    if not terminal.IS_WINDOWS or os.path.lexists(name):
        return [name]
    return sorted(glob.glob(os.path.expandvars(os.path.expanduser(name)))) or [name]


def _not_the_output(stream: io.BufferedIOBase, name: str) -> io.BufferedIOBase:
    if terminal.is_same_file(sys.stdout, cast(Any, stream)):
        stream.close()
        raise Unusable(printable(f"{name}: This file is both the input and the output."))
    return stream


def check_is_not_input(path: Path, name: str) -> None:
    """Refuse to write to `path` if it is the file that `name` reads."""
    with nullcontext(sys.stdin.buffer) if name == "-" else open_file(name) as stream:
        is_same = terminal.is_same_file(cast(Any, stream), path)
    with suppress(LookupError, ValueError, OSError):  # it may be in NLTK's data, or in an archive
        found = nltk.data.find(name)
        is_same = is_same or path.samefile(getattr(found, "path", None) or found.zipfile.filename)
    if is_same:
        raise Unusable(printable(f"{path}: This is the grammar. Name another file to write."))


def source_of(name: str, encoding: str | None) -> Source:
    """Return the bytes of the file that the user named."""
    with (
        mistakes_reported(),
        nullcontext(sys.stdin.buffer) if name == "-" else open_file(name) as stream,
    ):
        shown = "<stdin>" if name == "-" else name
        return Source(whole_file(stream, shown), shown, encoding)


def load_grammar(name: str, encoding: str | None) -> GrammarFile:
    """Read the grammar that the user named. If only NLTK's way of reading it works, say why."""
    with mistakes_reported():
        file, warning = read_either_way(source_of(name, encoding), _say)
    if warning:
        click.echo(warning, err=True)
    return file


def lexicon_for(exact: bool, unknown: Sequence[str] | None = None) -> Lexicon | None:
    """Return the lexicon that the options ask for. With ``--unknown`` no line is refused."""
    if unknown:
        return Lexicon(unknown=unknown)
    return None if exact else Lexicon(as_typed=True)


def make_backend(
    grammar: CFG,
    roots: list[str] | None,
    lexicon: Lexicon | None,
    max_time: float | None,
    output: Output = Output.CHART_ORDER,
) -> Backend:
    """Return what a command parses with. Its tables are built, which --max-time is not meant for."""
    plan = default_plan("The command line", grammar, output)
    try:
        backend = Backend(grammar, Settings(roots, lexicon, max_time), plan)
        backend.build_tables()
    except ValueError as error:
        raise Unusable(printable(str(error))) from None
    return backend


def _say(text: str) -> None:
    click.echo(f"{text} Use --encoding to choose another.", err=True)
