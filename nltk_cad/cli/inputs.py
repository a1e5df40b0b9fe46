"""Opens the files that a command is given, loads its grammar and makes its `Backend`."""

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
from nltk_cad.cli.formats import UTF8_FORMATS
from nltk_cad.notation.decoding import FileError, Line, decode_argument, read_lines, whole_file
from nltk_cad.notation.grammar_files import GrammarFile, Source, read_preferring_forgiving
from nltk_cad.parsers.backend import Backend
from nltk_cad.parsers.plan import Output, default_plan


class InputError(click.ClickException):
    """A file or an option that the user gave cannot be used."""

    exit_code = 2


@contextmanager
def input_errors_reported() -> Iterator[None]:
    """Turn the errors that a bad file or option gives into a message and exit code 2."""
    try:
        yield
    except FileError as error:
        raise InputError(str(error)) from None
    except OSError as error:
        if terminal.is_closed_pipe(error):
            raise
        place = f"{error.filename}: " if error.filename else ""
        raise InputError(printable(f"{place}{error.strerror or error}")) from None


def lines_of(name: str, encoding: str | None) -> Iterator[Line]:
    """Yield the lines of a local file, a file in NLTK's data, or standard input (``-``)."""
    if name == "-" and encoding is None and sys.stdin.isatty() and sys.stdout.isatty():
        yield from terminal.prompted_lines()
    elif name == "-":
        stream = _unless_output(cast(io.BufferedIOBase, sys.stdin.buffer), "<stdin>")
        yield from read_lines(stream, "<stdin>", encoding, _warn_of_encoding)
    else:
        with open_file(name) as stream:
            yield from read_lines(stream, name, encoding, _warn_of_encoding)


def sentence_lines(
    given: Iterable[str], files: Sequence[str], encoding: str | None
) -> Iterator[Line]:
    """Return the sentences `given` with ``-s``, and then the non-empty lines of `files`."""
    files = [found for name in files for found in _expanded(name)]
    for name in files:  # report a missing file now, and not after hours of parsing
        if name != "-" and not os.path.lexists(name):
            open_file(name).close()
    read = (line for name in files for line in lines_of(name, encoding) if line.text.strip())
    return chain((Line("-s", k, decode_argument(text)) for k, text in enumerate(given, 1)), read)


def prepare_format(form: str) -> None:
    """Set up standard output for a format. Refuse a format whose library is not installed."""
    terminal.set_up_output(form in UTF8_FORMATS)
    if form == "svg" and not find_spec("svgling"):
        raise InputError("--format svg needs the svg extra: pip install svgling")


def open_file(name: str) -> io.BufferedIOBase:
    """Open a local file, or else the file of that name in NLTK's data."""
    name = _expanded(name)[0]
    if os.path.lexists(name):
        return _unless_output(open(name, "rb"), name)
    try:
        with nltk.data.find(name).open() as file:
            return io.BytesIO(file.read())
    except (LookupError, ValueError, OSError):
        hint = ""
        if name.startswith("grammars/") and name.count("/") == 2:
            hint = f" To get it: python -m nltk.downloader {name.split('/')[1]}"
        elif " " in name and not os.path.splitext(name)[1]:
            hint = " To parse it as a sentence, use parse with -s."
        message = f"{name}: No such file, here or in NLTK's data.{hint}"
        raise InputError(printable(message)) from None


def _file_or_stdin(name: str) -> Any:
    return nullcontext(sys.stdin.buffer) if name == "-" else open_file(name)


def _expanded(name: str) -> list[str]:
    """Expand ``~``, variables and ``*`` in a name on Windows, whose shell does not do so."""
    if not terminal.IS_WINDOWS or os.path.lexists(name):
        return [name]
    return sorted(glob.glob(os.path.expandvars(os.path.expanduser(name)))) or [name]


def _unless_output(stream: io.BufferedIOBase, name: str) -> io.BufferedIOBase:
    if terminal.is_same_file(sys.stdout, cast(Any, stream)):
        stream.close()
        raise InputError(printable(f"{name}: This file is both the input and the output."))
    return stream


def check_is_not_input(path: Path, name: str) -> None:
    """Refuse to write to `path` if it is the same file as the input called `name`."""
    with _file_or_stdin(name) as stream:
        is_same = terminal.is_same_file(stream, path)
    with suppress(LookupError, ValueError, OSError):  # the input may be in NLTK's data, even zipped
        found = nltk.data.find(name)
        is_same = is_same or path.samefile(getattr(found, "path", None) or found.zipfile.filename)
    if is_same:
        raise InputError(printable(f"{path}: This is the grammar. Name another file to write."))


def read_source(name: str, encoding: str | None) -> Source:
    with input_errors_reported(), _file_or_stdin(name) as stream:
        shown = "<stdin>" if name == "-" else name
        return Source(whole_file(stream, shown), shown, encoding)


def load_grammar(name: str, encoding: str | None) -> GrammarFile:
    """Read a grammar. A mistake that NLTK would tolerate gives only a warning."""
    with input_errors_reported():
        file, warning = read_preferring_forgiving(read_source(name, encoding), _warn_of_encoding)
    if warning:
        click.echo(warning, err=True)
    return file


def make_backend(
    grammar: CFG,
    output: Output = Output.CHART_ORDER,
    roots: list[str] | None = None,
    exact: bool = True,
    unknown: list[str] | None = None,
    max_time: float | None = None,
) -> Backend:
    """Return a backend for a command's options. Its tables are built outside ``--max-time``."""
    lexicon = None if exact else Lexicon(as_typed=True)
    if unknown:  # --unknown implies --exact
        lexicon = Lexicon(unknown=unknown)
    plan = default_plan("The command line", grammar, output)
    try:
        backend = Backend(grammar, Settings(roots, lexicon, max_time), plan)
        backend.build_tables()
    except ValueError as error:
        raise InputError(printable(str(error))) from None
    return backend


def _warn_of_encoding(text: str) -> None:
    click.echo(f"{text} Use --encoding to choose another.", err=True)
