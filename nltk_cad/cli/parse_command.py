"""``nltk-cad parse``, which prints the trees of each sentence or says why there are none.

A `Reporter` turns each sentence into `Message` objects, in a worker process if there are
several jobs. The main process prints the messages in the order of the input.
"""

import sys
from collections.abc import Callable, Iterable, Iterator
from contextlib import closing
from decimal import Decimal
from functools import partial
from itertools import islice
from math import inf
from typing import Any, NamedTuple

import click
from nltk.grammar import CFG, PCFG, FeatureGrammar

from nltk_cad import Lattice
from nltk_cad.base.text import abridged, printable, with_noun
from nltk_cad.cli import failures, formats, inputs, options
from nltk_cad.cli.formats import Sentence
from nltk_cad.cli.progress import Progress
from nltk_cad.cli.tokeniser import Tokeniser
from nltk_cad.draw.dot import to_dot
from nltk_cad.draw.html import diagnosis_html, section_html
from nltk_cad.forest.listing import Listing
from nltk_cad.linter import CHECKS, run_checks
from nltk_cad.nltk_order.tree_limit import TREE_LIMIT, with_count
from nltk_cad.parsers.backend import Backend
from nltk_cad.parsers.corpus.workers import map_in_order
from nltk_cad.parsers.plan import Output


@click.command(epilog='Example: nltk-cad parse english.cfg -s "we saw a heron" --format pretty')
@click.argument("grammar")
@click.argument("files", nargs=-1)
@options.sentences
@click.option("--count", is_flag=True, help="Print only the number of trees.")
@click.option("--ambiguities", is_flag=True, help="Print only where the trees differ.")
@click.option(
    "--limit",
    type=click.IntRange(0, sys.maxsize),
    default=10,
    show_default=True,
    metavar="N",
    help="Print at most N trees for each sentence; 0 for all.",
)
@click.option(
    "--format",
    "form",
    type=click.Choice(formats.FORMATS),
    help="How to print the trees. dot draws all of them in one graph.  [default: brackets]",
)
@options.root
@click.option("--tagged", is_flag=True, help="Tokens have the form word/TAG.")
@options.unknown
@options.lower
@options.exact
@options.max_time
@options.jobs
@options.encoding
def parse(
    grammar: str,
    files: tuple[str, ...],
    given: tuple[str, ...],
    count: bool,
    ambiguities: bool,
    limit: int,
    form: str | None,
    roots: list[str] | None,
    tagged: bool,
    unknown: list[str] | None,
    lower: bool,
    exact: bool,
    max_time: float,
    jobs: int,
    encoding: str | None,
) -> None:
    """Parse each line of the FILES, or of standard input.

    GRAMMAR is a .cfg, .pcfg or .fcfg file, or the name of one in NLTK's data. A sentence that
    fails is explained on standard error.
    """
    if ambiguities and (count or form):
        raise click.UsageError("--ambiguities cannot be used with --count or --format.")
    if not count:
        inputs.prepare_format(form or "brackets")
    if not files and not given:
        files = ("-",)
    with inputs.input_errors_reported():
        lines = inputs.sentence_lines(given, files, encoding)
        loaded = inputs.load_grammar(grammar, encoding).grammar
        if count:
            reporter = Reporter("jsonl" if form == "jsonl" else "count", 0, tagged)
        else:
            form_used = "ambiguities" if ambiguities else _format_for(loaded, form)
            reporter = Reporter(form_used, limit or None, tagged)
        output = Output.CHART_ORDER
        if isinstance(loaded, PCFG) and not (count or ambiguities) and form != "dot":
            output = Output.BEST if limit == 1 else Output.RANKED
        backend = inputs.make_backend(loaded, output, roots, exact or tagged, unknown, max_time)
        split = Tokeniser(backend, lower, tagged)
        stream = (Sentence(line, split.warn_if_changed(line, split(line.text))) for line in lines)
        work = reporter.streamed if jobs == 1 else reporter.listed
        results = map_in_order(work, reporter.failed, Backend.build_tables, backend, stream, jobs)
        # Lint ignores tags, unknown words and other roots, so its advice could then be wrong.
        advice = str if tagged or unknown or roots else partial(_advice, loaded, grammar)
        progress = Progress(is_typed="-" in files and sys.stdin.isatty())
        with closing(progress), formats.as_page(reporter.format):
            has_failed = _print(results, progress, reporter.format, advice)
    raise SystemExit(int(has_failed))


class Message(NamedTuple):
    """Text to print about a sentence."""

    text: str
    is_for_stderr: bool = False
    is_failure: bool = False
    has_no_parse: bool = False


class Reporter(NamedTuple):
    """Parses a sentence, and makes the messages that the command's options ask for."""

    #: One of the formats, "count", "ambiguities", or for a terminal "outline" or "fitted".
    format: str
    limit: int | None
    is_tagged: bool
    #: Whether a sentence's output is held in memory until it is complete.
    is_buffered: bool = False

    def listed(self, backend: Backend, sentence: Sentence) -> list[Message]:
        """Return all the messages at once, as a worker process must."""
        return list(self._replace(is_buffered=True).streamed(backend, sentence))

    def streamed(self, backend: Backend, sentence: Sentence) -> Iterator[Message]:
        """Yield each message as soon as it is ready."""
        try:
            tokens = _tagged_lattice(sentence.tokens) if self.is_tagged else sentence.tokens
            if self.format in ("dot", "html", "ambiguities"):
                if forest := failures.listing_if_known(backend, tokens):
                    yield Message(self._forest_text(backend, sentence.tokens, tokens, forest))
                    return
            elif call := failures.start_if_known(backend, tokens):
                count, trees = with_count(backend.trees(call))
                if count:
                    yield from self._tree_messages(backend, sentence, count, trees)
                    return
            yield from self._failure_messages(sentence, 0, failures.diagnosis_text(backend, tokens))
        except failures.SENTENCE_ERRORS as error:
            yield from self.failed(sentence, error)

    def failed(self, sentence: Sentence, error: Exception) -> list[Message]:
        return self._failure_messages(sentence, None, failures.error_text(error))

    def _forest_text(self, backend: Backend, words: list[str], tokens: Any, forest: Listing) -> str:
        if self.format == "dot":
            return to_dot(forest.forest, forest.new_budget()).rstrip()
        if self.format == "html":
            return section_html(words, formats.parses_html(backend, tokens, forest, self.limit))
        heading = f"{abridged(words, 30)}: {with_noun(forest.count(), 'tree')}"
        return "\n".join([heading, *formats.difference_lines(forest, self.limit)])

    def _failure_messages(self, sentence: Sentence, count: int | None, why: str) -> list[Message]:
        text = f"{sentence.line}: {why}"
        messages = [Message(text, is_for_stderr=True, is_failure=True, has_no_parse=count == 0)]
        if self.format == "jsonl":
            messages.append(Message(formats.json_record(sentence, count, [], why)))
        elif self.format == "html":
            messages.append(Message(section_html(sentence.tokens, diagnosis_html(why))))
        elif self.format == "count":
            messages.append(Message("?" if count is None else "0"))
        return messages

    def _tree_messages(
        self, backend: Backend, sentence: Sentence, count: Any, trees: Iterator[Any]
    ) -> Iterator[Message]:
        trees = islice(trees, self.limit)
        if self.format == "count":
            yield Message(str(Decimal(count)))  # `str` refuses an integer of over 4,300 digits
            return
        wanted = count if self.limit is None else min(count, self.limit)
        if wanted > TREE_LIMIT and (self.is_buffered or self.format == "jsonl"):
            raise ValueError(f"jsonl and --jobs allow at most {TREE_LIMIT:,} trees. Use --limit.")
        if self.format == "jsonl":
            is_known = count != inf and backend.plan.route.output is not Output.BEST
            yield Message(formats.json_record(sentence, count if is_known else None, trees, None))
        else:
            yield from (Message(formats.tree_text(tree, self.format)) for tree in trees)
        if self.limit and count > self.limit:
            rest = count - self.limit
            more = "infinitely many more trees" if rest == inf else with_noun(rest, "more tree")
            yield Message(f"{sentence.line}: {more}; see --limit.", is_for_stderr=True)


def _tagged_lattice(tokens: list[str]) -> Lattice:
    pairs = [token.rpartition("/")[::2] for token in tokens]
    for token, pair in zip(tokens, pairs, strict=True):
        if not all(pair):
            raise ValueError(f"{token!r} is not of the form word/TAG.")
    return Lattice.from_tagged((word, tag) for word, tag in pairs)


def _format_for(grammar: CFG, asked: str | None) -> str:
    """Return the format to use. At a terminal, trees with features are kept to 80 columns."""
    if isinstance(grammar, FeatureGrammar) and sys.stdout.isatty() and asked in (None, "pretty"):
        return "outline" if asked is None else "fitted"
    return asked or "brackets"


def _advice(grammar: CFG, name: str) -> str:
    """Return a pointer to ``check``, if the grammar has a mistake that can lose a parse."""
    found = next(run_checks(grammar, [check for check in CHECKS if check.loses_parses]), None)
    advice = f"See: nltk-cad check {printable(name)}"
    return f"The cause may be in the grammar: {found.finding} {advice}" if found else ""


def _print(
    results: Iterable[Iterable[Message]], progress: Progress, form: str, advice: Callable[[], str]
) -> bool:
    """Print each sentence's messages, and tell whether any sentence failed."""
    has_failed = has_printed = has_advised = False
    for result in results:
        gap = "\n" if has_printed and form in ("brackets", "ambiguities") else ""
        for message in result:
            has_failed |= message.is_failure
            if message.is_for_stderr:
                progress.echo(message.text, err=True, is_failure=message.is_failure)
            else:
                progress.echo(gap + message.text)
                gap, has_printed = "", True
            if message.has_no_parse and not has_advised:
                has_advised = True
                if text := advice():
                    progress.echo(text, err=True)
        progress.advance()
    return has_failed
