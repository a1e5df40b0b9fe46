"""``nltk-cad test``."""

import click

from nltk_cad.base.text import printable
from nltk_cad.cli import inputs, options, suites
from nltk_cad.cli.progress import Progress
from nltk_cad.cli.tokeniser import Tokeniser
from nltk_cad.cli.verdicts import failure, verdict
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
    grammar: str,
    suite: str,
    roots: list[str] | None,
    lower: bool,
    exact: bool,
    max_time: float,
    jobs: int,
    encoding: str | None,
) -> None:
    """Check that each sentence of SUITE has the trees that it should.

    A line is a sentence that should parse, "*sentence" for one that should not, "COUNT : sentence",
    "True : sentence" or "False : sentence". Lines that begin with #, % or ; are comments.
    """
    with inputs.mistakes_reported():
        loaded = inputs.load_grammar(grammar, encoding).grammar
        backend = inputs.make_backend(loaded, roots, inputs.lexicon_for(exact), max_time)
        split, failures = Tokeniser(backend, lower), 0
        cases = list(suites.cases(inputs.lines_of(suite, encoding), split.words, split))
        if not cases:
            raise inputs.Unusable(printable(f"{suite}: There are no sentences in this file."))
        with Progress(len(cases)) as progress:
            verdicts = map_in_order(verdict, failure, Backend.build_tables, backend, cases, jobs)
            for case, (complaint, doubt) in zip(cases, verdicts, strict=True):
                split.warn_if_changed(case.line, case.tokens)
                if complaint:
                    failures += 1
                    progress.echo(f"{case.line}: {complaint}", is_complaint=True)
                elif doubt:
                    progress.echo(f"{case.line}: {doubt}", err=True)
                progress.advance()
        click.echo(f"{len(cases) - failures} passed, {failures} failed")
    raise SystemExit(int(failures > 0))
