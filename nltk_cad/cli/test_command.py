"""``nltk-cad test``."""

import re
from collections.abc import Iterable, Iterator
from typing import Any, NamedTuple

import click

from nltk_cad.base.text import clipped, counted, printable
from nltk_cad.cli import inputs, options
from nltk_cad.cli.progress import Progress
from nltk_cad.cli.sentence import SENTENCE_ERRORS, described, diagnosis, forest_of
from nltk_cad.cli.tokeniser import Tokeniser
from nltk_cad.corpus.workers import map_in_order
from nltk_cad.files.decoding import Line, argument

_EXPECTATION = re.compile(r"\s*(?:(\d{1,4000})|([Tt]rue|[Ff]alse))\s*:")


class Case(NamedTuple):
    """A sentence, with its number of trees or only whether it should have any."""

    line: Line
    tokens: list[str]
    expected: int | bool


@click.command(epilog="Example: nltk-cad test english.cfg english_sentences.txt")
@click.argument("grammar")
@click.argument("suite")
@options.root
@options.lower
@options.max_time
@options.jobs
@options.encoding
def test(
    grammar: str,
    suite: str,
    roots: tuple[str, ...],
    lower: bool,
    max_time: float,
    jobs: int,
    encoding: str | None,
) -> None:
    """Check that each sentence of SUITE has the trees that it should.

    A line is "COUNT : sentence", "True : sentence", "False : sentence", or just a sentence that
    should parse. Lines that begin with #, % or ; are comments.
    """
    with inputs.mistakes_reported():
        loaded = inputs.load_grammar(grammar, encoding).grammar
        cases = list(_cases(inputs.lines_of(suite, encoding), Tokeniser(loaded, lower)))
        if not cases:
            raise inputs.Unusable(printable(f"{suite}: There are no sentences in this file."))
        parser = inputs.make_parser(
            loaded, roots=list(map(argument, roots)) or None, max_time=max_time
        )
        failures = 0
        with Progress(len(cases)) as progress:
            for complaint in map_in_order(_complaint, _failure, parser, cases, jobs):
                if complaint:
                    failures += 1
                    progress.echo(complaint)
                progress.advance()
        click.echo(f"{len(cases) - failures} passed, {failures} failed")
    raise SystemExit(int(failures > 0))


def _cases(lines: Iterable[Line], split: Tokeniser) -> Iterator[Case]:
    for line in lines:
        if line.text.strip()[:1] not in "#%;":  # which is also true of an empty line
            if match := _EXPECTATION.match(line.text):
                expected = int(match[1]) if match[1] else match[2].lower() == "true"
                yield Case(line, split(line.text[match.end() :]), expected)
            else:
                yield Case(line, split(line.text), True)


def _complaint(parser: Any, case: Case) -> str:
    """Return what is wrong, if anything. A sentence with an unknown word has no trees."""
    try:
        forest = forest_of(parser, case.tokens)
        if isinstance(case.expected, bool):
            found = "a parse" if forest else "no parse"
            wanted = "a parse" if case.expected else "no parse"
            is_right = found == wanted
        else:
            count = forest.count() if forest else 0
            found, wanted = counted(count, "tree"), counted(case.expected, "tree")
            is_right = count == case.expected
        if is_right:
            return ""
        shown = clipped(printable(" ".join(case.tokens)), 200)
        why = f"  {shown}" if forest else diagnosis(parser, case.tokens)
    except SENTENCE_ERRORS as error:
        return _failure(case, error)
    return f"{case.line}: expected {wanted}, found {found}\n{why}"


def _failure(case: Case, error: Exception) -> str:
    return f"{case.line}: {described(error)}"
