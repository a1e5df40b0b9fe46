"""``nltk-cad test``, which runs a test suite against a grammar."""

from contextlib import closing
from typing import Any

import click

from nltk_cad.base.text import printable
from nltk_cad.cli import inputs, options
from nltk_cad.cli.progress import Progress
from nltk_cad.cli.suites import cases, failed_case, run_case
from nltk_cad.cli.tokeniser import Tokeniser
from nltk_cad.parsers.backend import Backend
from nltk_cad.parsers.corpus.workers import map_in_order


@click.command(epilog="Example: nltk-cad test english.cfg english_sentences.txt")
@click.argument("grammar")
@click.argument("suite")
@options.root
@options.lower
@options.exact
@options.max_time
@options.jobs
@options.encoding
def test(
    grammar: str, suite: str, lower: bool, jobs: int, encoding: str | None, **backend_options: Any
) -> None:
    """Check that each sentence of SUITE parses as expected.

    A plain line should parse, and "*sentence" should not. "3 : sentence" should have 3 trees.
    "True : sentence" and "False : sentence" also work. #, % or ; begins a comment line.
    """
    with inputs.input_errors_reported():
        loaded = inputs.load_grammar(grammar, encoding).grammar
        backend = inputs.make_backend(loaded, **backend_options)
        tokeniser, failed = Tokeniser(backend, lower), 0
        tests = list(cases(inputs.lines_of(suite, encoding), tokeniser.words, tokeniser))
        if not tests:
            raise inputs.InputError(printable(f"{suite}: There are no sentences in this file."))
        with closing(Progress(len(tests))) as progress:
            found = map_in_order(run_case, failed_case, Backend.build_tables, backend, tests, jobs)
            for case, (error, warning) in zip(tests, found, strict=True):
                tokeniser.warn_if_changed(case.line, case.tokens)
                if error:
                    failed += 1
                    progress.echo(f"{case.line}: {error}", is_failure=True)
                elif warning:
                    progress.echo(f"{case.line}: {warning}", err=True)
                progress.advance()
        click.echo(f"{len(tests) - failed} passed, {failed} failed")
    raise SystemExit(int(failed > 0))
