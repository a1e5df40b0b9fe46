"""The output formats of the commands: trees, JSON records, HTML pages and lists of ambiguities."""

import json
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from decimal import Decimal
from math import inf
from typing import Any, NamedTuple

import click
from nltk.tree import ProbabilisticTree

from nltk_cad.base.text import display_width
from nltk_cad.draw.brackets import brackets
from nltk_cad.draw.html import PAGE_END, PAGE_START, forest_html
from nltk_cad.draw.trees import outline, svg, text_art
from nltk_cad.forest.differences import differences
from nltk_cad.forest.listing import Listing
from nltk_cad.notation.decoding import Line
from nltk_cad.parsers.backend import Backend
from nltk_cad.parsers.plan import Output

FORMATS = ["brackets", "pretty", "jsonl", "dot", "svg", "html"]
#: The formats that must be written in UTF-8, because they declare or assume it.
UTF8_FORMATS = {"dot", "svg", "html"}
_COLUMNS = 80


class Sentence(NamedTuple):
    """A line of input and its tokens."""

    line: Line
    tokens: list[str]


@contextmanager
def as_page(form: str) -> Iterator[None]:
    """For the format html, print the start and the end of the page around its sections."""
    if form == "html":
        click.echo(PAGE_START)
    yield
    if form == "html":
        click.echo(PAGE_END)


def parses_html(backend: Backend, tokens: Any, forest: Listing, limit: int | None) -> str:
    """Return the HTML view of a forest. For a PCFG, the view shows the most probable trees."""
    is_ranked = backend.plan.route.output is not Output.CHART_ORDER
    return forest_html(forest, limit, backend.trees(backend.start(tokens)) if is_ranked else None)


def difference_lines(forest: Listing, limit: int | None) -> Iterator[str]:
    """Yield lines that describe the first `limit` places where the trees differ."""
    for number, (heading, ways) in enumerate(differences(forest)):
        if number == limit:
            yield "  ..."
            break
        yield from (f"  {heading}:", *(f"    {way}" for way in ways))


def tree_text(tree: Any, form: str) -> str:
    """Return one tree in a format. "fitted" means "pretty", or "outline" if that is too wide."""
    if form == "fitted":
        art = _pretty(tree)
        fits = max(map(display_width, art.splitlines())) <= _COLUMNS
        return art if fits else _pretty(tree, outline)
    if form == "outline":
        return _pretty(tree, outline)
    return {"brackets": brackets, "pretty": _pretty, "svg": svg}[form](tree)


def _pretty(tree: Any, draw: Callable[[Any], str] = text_art) -> str:
    probability = f"\n(p={tree.prob():.6g})" if isinstance(tree, ProbabilisticTree) else ""
    return f"{draw(tree)}{probability}\n"


def json_record(
    sentence: Sentence, count: int | None, trees: Iterable[Any], error: str | None
) -> str:
    trees = list(trees)
    record: dict[str, Any] = {"file": sentence.line.file, "line": sentence.line.number}
    record |= {"tokens": sentence.tokens, "trees": [brackets(tree) for tree in trees]}
    if trees and isinstance(trees[0], ProbabilisticTree):
        record["logprobs"] = [None if t.logprob() == -inf else t.logprob() for t in trees]
    record["error"] = error
    # `json` refuses an integer of over 4,300 digits, so the count is added by hand.
    return f'{json.dumps(record)[:-1]}, "count": {"null" if count is None else Decimal(count)}}}'
