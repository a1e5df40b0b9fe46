"""The ``nltk-cad`` command."""

from __future__ import annotations

from importlib.resources import files
from pathlib import Path
from typing import BinaryIO, TextIO

import click
from nltk.grammar import CFG

from nltk_cad import COMPILED, CADParser
from nltk_cad.base.text import printable
from nltk_cad.draw.brackets import brackets
from nltk_cad.parsers.cad import trace_page


@click.group()
def main() -> None:
    """Parse sentences with NLTK grammars."""


@main.command()
@click.argument("grammar", type=click.Path(exists=True, dir_okay=False, path_type=Path))
@click.argument("sentence_file", type=click.File("rb"), default="-")
def parse(grammar: Path, sentence_file: BinaryIO) -> None:
    """Print the trees of each line of SENTENCE_FILE, or of standard input."""
    parser = CADParser(_grammar(grammar))
    failed = False
    lines = (
        _decoded(sentence_file.read()).splitlines()
        if sentence_file.seekable()
        else map(_decoded, sentence_file)
    )
    for number, line in enumerate(lines, 1):
        if not line.strip():
            continue
        try:
            forest = parser.forest(line.split())
            if not forest:
                raise ValueError("No parse.")
            for tree in forest:
                click.echo(brackets(tree))
        except (ValueError, TimeoutError, MemoryError) as error:
            failed = True
            click.echo(printable(f"{sentence_file.name}:{number}: {error}"), err=True)
    raise SystemExit(failed)


@main.command()
@click.argument("grammar", type=click.Path(exists=True, dir_okay=False, path_type=Path))
@click.argument("sentence")
@click.option("--html", type=click.File("w", "utf-8", lazy=True), help="Write a web page here.")
def trace(grammar: Path, sentence: str, html: TextIO | None) -> None:
    """Show each step of the paper's algorithm on SENTENCE."""
    parser = CADParser(_grammar(grammar), trace=2, max_time=None)
    try:
        if html is None:
            forest = parser.forest(sentence.split())
        else:
            page, forest = trace_page(parser, sentence.split())
            html.write(page)
    except (ValueError, MemoryError) as error:
        raise click.ClickException(printable(str(error))) from None
    raise SystemExit(not forest)


@main.command()
def demo() -> None:
    """Parse an ambiguous sentence with a small grammar, and draw its trees."""
    grammar = CFG.fromstring(files(__name__).joinpath("demo.cfg").read_text("utf-8"))
    sentence = "we sketched the heron from a boat"
    forest = CADParser(grammar).forest(sentence.split())
    engine = "compiled" if COMPILED else "interpreted"
    click.echo(f"'{sentence}' has {forest.count()} trees ({engine} engine).\n")
    for tree in forest:
        tree.pretty_print()


def _grammar(path: Path) -> CFG:
    try:
        return CFG.fromstring(_decoded(path.read_bytes()))
    except ValueError as error:
        raise click.UsageError(printable(f"{path}: {error}".replace("\n", ": "))) from None


def _decoded(data: bytes) -> str:
    try:
        return data.decode("utf-16" if data[:2] in (b"\xff\xfe", b"\xfe\xff") else "utf-8-sig")
    except UnicodeDecodeError:
        return data.decode("latin-1")
