"""``nltk-cad generate``, which prints random sentences of a grammar, or all of them in order."""

import sys
from collections.abc import Iterator
from itertools import islice
from typing import Any

import click
from nltk.grammar import PCFG

from nltk_cad import sample, sentences
from nltk_cad.base.text import printable
from nltk_cad.base.trees import leaves
from nltk_cad.cli import failures, formats, inputs, options
from nltk_cad.cli.formats import Sentence
from nltk_cad.draw.dot import to_dot
from nltk_cad.draw.html import section_html, trees_html
from nltk_cad.notation.decoding import Line
from nltk_cad.parsers.backend import Backend
from nltk_cad.parsers.plan import Output

_DEFAULT_NUMBER = 20


@click.command(epilog="Example: nltk-cad generate english.cfg --length 6 --seed 1")
@click.argument("grammar")
@click.option(
    "--number",
    "-n",
    type=click.IntRange(0, sys.maxsize),
    metavar="N",
    help=f"Print at most N sentences; 0 for no limit.  [default: {_DEFAULT_NUMBER}; with --all, 0]",
)
@click.option("--length", type=click.IntRange(0), metavar="N", help="Only sentences of N words.")
@options.root
@click.option("--seed", type=int, metavar="N", help="Print the same sentences each time.")
@click.option("--all", "lists_all", is_flag=True, help="Print every sentence, shortest first.")
@click.option(
    "--format",
    "form",
    type=click.Choice(["words", *formats.FORMATS]),
    default="words",
    show_default=True,
    help="What to print: the words, a tree, or (dot) a graph of all the trees.",
)
@options.max_time
@options.encoding
def generate(
    grammar: str,
    number: int | None,
    length: int | None,
    roots: list[str] | None,
    seed: int | None,
    lists_all: bool,
    form: str,
    max_time: float,
    encoding: str | None,
) -> None:
    """Print random sentences of GRAMMAR, to see what it allows."""
    if lists_all and seed is not None:
        raise click.UsageError("--all is not random, so it takes no --seed.")
    inputs.prepare_format(form)
    loaded = inputs.load_grammar(grammar, encoding).grammar
    output = Output.BEST if isinstance(loaded, PCFG) else Output.CHART_ORDER
    backend = inputs.make_backend(loaded, output, roots, max_time=max_time)
    constraints: dict[str, Any] = {"start": roots, "length": length, "max_time": max_time}
    most = _DEFAULT_NUMBER if number is None and not lists_all else number or None
    found: Iterator[tuple[list[str], Any]]
    count = 0
    try:
        if lists_all:
            found = ((words, None) for words in sentences(loaded, **constraints))
        else:
            found = ((leaves(tree), tree) for tree in sample(loaded, seed=seed, **constraints))
        with formats.as_page(form):
            for count, (words, tree) in enumerate(islice(found, most), 1):
                sentence = Sentence(Line(grammar, count, ""), words)
                click.echo(_formatted(sentence, tree, form, backend))
    except failures.SENTENCE_ERRORS as error:
        raise click.ClickException(failures.error_text(error, "Finding a sentence")) from None
    if not count:
        raise click.ClickException(f"The grammar has no {'such ' * (length is not None)}sentence.")


def _formatted(sentence: Sentence, tree: Any, form: str, backend: Backend) -> str:
    """Return a sentence in a format. If no `tree` was sampled, the first parse is shown."""
    if form == "words":
        return printable(" ".join(sentence.tokens))
    if form == "dot":
        listing = backend.listing(backend.start(sentence.tokens))
        return to_dot(listing.forest, listing.new_budget()).rstrip()
    tree = next(backend.trees(backend.start(sentence.tokens))) if tree is None else tree
    if form == "html":
        return section_html(sentence.tokens, trees_html("", [tree], ()))
    if form == "jsonl":
        return formats.json_record(sentence, None, [tree], None)
    return formats.tree_text(tree, form)
