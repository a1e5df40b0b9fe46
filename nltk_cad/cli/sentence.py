"""What ``nltk-cad parse`` does with one sentence. This is the part that runs in the workers."""

import json
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from decimal import Decimal
from itertools import islice
from math import inf
from typing import Any, NamedTuple

import click
from nltk.tree import ProbabilisticTree

from nltk_cad import Lattice
from nltk_cad.base.text import abridged, display_width, printable, with_noun
from nltk_cad.call.call import Call
from nltk_cad.draw.brackets import brackets
from nltk_cad.draw.dot import to_dot
from nltk_cad.draw.html import PAGE_END, PAGE_START, diagnosis_html, forest_html, section_html
from nltk_cad.draw.trees import outline, svg, text_art
from nltk_cad.features.errors import EndlessFeaturesError
from nltk_cad.forest.differences import differences
from nltk_cad.forest.listing import Listing
from nltk_cad.nltk_order.tree_limit import TREE_LIMIT, with_count
from nltk_cad.notation.decoding import Line
from nltk_cad.parsers.backend import Backend
from nltk_cad.parsers.plan import Output

_COLUMNS = 80

#: The errors that a sentence may have without stopping the others.
SENTENCE_ERRORS = (ValueError, TimeoutError, MemoryError, OverflowError)


class Sentence(NamedTuple):
    """A line and its tokens."""

    line: Line
    tokens: list[str]


class Said(NamedTuple):
    """Some text for standard output, or else a remark or a failure for standard error."""

    text: str
    is_remark: bool = False
    is_failure: bool = False
    has_no_parse: bool = False


class Job(NamedTuple):
    """The options that decide what is said of each sentence."""

    #: One of the formats, "count", "ambiguities", or for a terminal "outline" or "fitted".
    format: str
    limit: int | None
    is_tagged: bool
    #: Whether a sentence's output is held in memory until it is complete.
    is_held: bool = False

    def listed(self, backend: Backend, sentence: Sentence) -> list[Said]:
        """Return all that is to be said of a sentence."""
        return list(self._replace(is_held=True).streamed(backend, sentence))

    def streamed(self, backend: Backend, sentence: Sentence) -> Iterator[Said]:
        """Yield what is to be said of a sentence, as it is found."""
        try:
            tokens = _tagged(sentence.tokens) if self.is_tagged else sentence.tokens
            if self.format in ("dot", "html", "ambiguities"):
                if forest := forest_of(backend, tokens):
                    yield Said(self._of_forest(backend, sentence, tokens, forest))
                    return
            elif (call := start_if_known(backend, tokens)) and (
                found := with_count(backend.trees(call))
            )[0]:
                yield from self._said_of_trees(backend, sentence, *found)
                return
            yield from self._said_of_failure(sentence, 0, diagnosis(backend, tokens))
        except SENTENCE_ERRORS as error:
            yield from self.failed(sentence, error)

    def failed(self, sentence: Sentence, error: Exception) -> list[Said]:
        """Return what is to be said of a sentence that ended in `error`."""
        return self._said_of_failure(sentence, None, described(error))

    def _of_forest(self, backend: Backend, sentence: Sentence, tokens: Any, forest: Listing) -> str:
        if self.format == "dot":
            return to_dot(forest.forest, forest.new_budget()).rstrip()
        if self.format == "html":
            return section_html(
                " ".join(sentence.tokens), parses_html(backend, tokens, forest, self.limit)
            )
        heading = f"{abridged(sentence.tokens, 30)}: {with_noun(forest.count(), 'tree')}"
        return "\n".join([heading, *difference_lines(forest, self.limit)])

    def _said_of_failure(self, sentence: Sentence, count: int | None, why: str) -> list[Said]:
        said = [
            Said(
                f"{sentence.line}: {why}", is_remark=True, is_failure=True, has_no_parse=count == 0
            )
        ]
        if self.format == "jsonl":
            said.append(Said(json_record(sentence, count, [], why)))
        elif self.format == "html":
            said.append(Said(section_html(" ".join(sentence.tokens), diagnosis_html(why))))
        elif self.format == "count":
            said.append(Said("?" if count is None else "0"))
        return said

    def _said_of_trees(
        self, backend: Backend, sentence: Sentence, count: Any, trees: Iterator[Any]
    ) -> Iterator[Said]:
        trees = islice(trees, self.limit)
        if self.format == "count":
            yield Said(str(Decimal(count)))  # `str` refuses an integer of over 4,300 digits
            return
        wanted = count if self.limit is None else min(count, self.limit)
        if wanted > TREE_LIMIT and (self.is_held or self.format == "jsonl"):
            raise ValueError(
                f"Over {TREE_LIMIT:,} trees are too many for jsonl or --jobs. Use --limit."
            )
        if self.format == "jsonl":
            is_known = count != inf and backend.plan.route.output is not Output.BEST
            yield Said(json_record(sentence, count if is_known else None, trees, None))
        else:
            yield from (Said(drawn(tree, self.format)) for tree in trees)
        if self.limit and count > self.limit:
            more = (
                "infinitely many more trees"
                if count == inf
                else with_noun(count - self.limit, "more tree")
            )
            yield Said(f"{sentence.line}: {more}; see --limit.", is_remark=True)


@contextmanager
def as_page(form: str) -> Iterator[None]:
    """For the format html, print the start and the end of the page around its sections."""
    if form == "html":
        click.echo(PAGE_START)
    yield
    if form == "html":
        click.echo(PAGE_END)


def start_if_known(backend: Backend, tokens: Any) -> Call | None:
    """Start a call on `tokens`, or return `None` if one of them is an unknown word."""
    try:
        return backend.start(tokens)
    except ValueError:
        return None


def forest_of(backend: Backend, tokens: Any) -> Listing | None:
    """Return the parses of `tokens`, or `None` if one of them is an unknown word."""
    call = start_if_known(backend, tokens)
    return None if call is None else backend.listing(call)


def parses_html(backend: Backend, tokens: Any, forest: Listing, limit: int | None) -> str:
    """Return a view of a forest. For a PCFG, it shows the most probable trees."""
    is_ranked = backend.plan.route.output is not Output.CHART_ORDER
    return forest_html(forest, limit, backend.trees(backend.start(tokens)) if is_ranked else None)


def difference_lines(forest: Listing, limit: int | None) -> Iterator[str]:
    """Yield the first places where the trees differ."""
    for number, (heading, ways) in enumerate(differences(forest)):
        if number == limit:
            yield "  ..."
            break
        yield from (f"  {heading}:", *(f"    {way}" for way in ways))


def described(error: Exception, work: str = "Parsing") -> str:
    """Return an error's message, in terms of the command line."""
    if isinstance(error, TimeoutError) and not isinstance(error, EndlessFeaturesError):
        return f"{work} took longer than --max-time allows."
    if isinstance(error, MemoryError):
        return f"{work} needs too much memory."
    return printable(str(error))


def diagnosis(backend: Backend, tokens: Any) -> str:
    """Return why `tokens` have no parse."""
    try:
        return str(backend.explain(tokens))
    except (TimeoutError, MemoryError):
        return "No parse, and finding out why would take too much time or memory."


def _tagged(tokens: list[str]) -> Lattice:
    pairs = [token.rpartition("/")[::2] for token in tokens]
    for token, pair in zip(tokens, pairs, strict=True):
        if not all(pair):
            raise ValueError(f"{token!r} is not of the form word/TAG.")
    return Lattice.from_tagged((word, tag) for word, tag in pairs)


def drawn(tree: Any, form: str) -> str:
    """Return a tree in one of the formats that show trees singly."""
    if form == "fitted":
        art = _pretty(tree)
        return (
            art if max(map(display_width, art.splitlines())) <= _COLUMNS else _pretty(tree, outline)
        )
    if form == "outline":
        return _pretty(tree, outline)
    return {"brackets": brackets, "pretty": _pretty, "svg": svg}[form](tree)


def _pretty(tree: Any, draw: Callable[[Any], str] = text_art) -> str:
    chance = f"\n(p={tree.prob():.6g})" if isinstance(tree, ProbabilisticTree) else ""
    return f"{draw(tree)}{chance}\n"


def json_record(
    sentence: Sentence, count: int | None, trees: Iterable[Any], error: str | None
) -> str:
    """Return a line of the format jsonl."""
    trees = list(trees)
    record: dict[str, Any] = {"file": sentence.line.file, "line": sentence.line.number}
    record |= {"tokens": sentence.tokens, "trees": [brackets(tree) for tree in trees]}
    if trees and isinstance(trees[0], ProbabilisticTree):
        record["logprobs"] = [None if t.logprob() == -inf else t.logprob() for t in trees]
    record["error"] = error
    # `json` refuses an integer of over 4,300 digits, so the count is added by hand.
    return f'{json.dumps(record)[:-1]}, "count": {"null" if count is None else Decimal(count)}}}'
