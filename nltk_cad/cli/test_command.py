"""``nltk-cad test``."""

import click

from nltk_cad.base.text import printable
from nltk_cad.cli import inputs, options, suites
from nltk_cad.cli.progress import Progress
from nltk_cad.cli.tokeniser import Retyping, Tokeniser
from nltk_cad.cli.verdicts import failure, verdict
from nltk_cad.notation.decoding import argument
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
    roots: tuple[str, ...],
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
        split = Tokeniser(loaded, lower)
        cases = list(suites.cases(inputs.lines_of(suite, encoding), split.words, split))
        if not cases:
            raise inputs.Unusable(printable(f"{suite}: There are no sentences in this file."))
        starts, lexicon = list(map(argument, roots)) or None, inputs.lexicon_for(exact)
        parser = inputs.make_parser(loaded, roots=starts, lexicon=lexicon, max_time=max_time)
        retyping, failures = Retyping(parser, split.words), 0
        with Progress(len(cases)) as progress:
            verdicts = map_in_order(verdict, failure, parser, cases, jobs)
            for case, (complaint, doubt) in zip(cases, verdicts, strict=True):
                retyping.note(case.line, case.tokens)
                if complaint:
                    failures += 1
                    progress.echo(f"{case.line}: {complaint}", is_complaint=True)
                elif doubt:
                    progress.echo(f"{case.line}: {doubt}", err=True)
                progress.advance()
        click.echo(f"{len(cases) - failures} passed, {failures} failed")
    raise SystemExit(int(failures > 0))
