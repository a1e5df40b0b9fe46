"""``nltk-cad parse``."""

import sys
from collections.abc import Iterable

import click
from nltk.grammar import PCFG

from nltk_cad import InsideCADParser, Lexicon, ViterbiCADParser
from nltk_cad.cli import inputs, options
from nltk_cad.cli.progress import Progress
from nltk_cad.cli.sentence import Job, Said, Sentence
from nltk_cad.cli.tokeniser import Tokeniser
from nltk_cad.corpus.workers import map_in_order
from nltk_cad.files.decoding import argument


@click.command(epilog='Example: nltk-cad parse english.cfg -s "we saw a heron" --format pretty')
@click.argument("grammar")
@click.argument("files", nargs=-1)
@options.given
@click.option("--count", is_flag=True, help="Print only the number of trees.")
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
    type=click.Choice(options.FORMATS),
    default="brackets",
    show_default=True,
    help="How to print them. dot draws the whole packed forest.",
)
@options.root
@click.option("--tagged", is_flag=True, help="Tokens have the form word/TAG.")
@options.unknown
@options.lower
@options.max_time
@options.jobs
@options.encoding
def parse(
    grammar: str,
    files: tuple[str, ...],
    given: tuple[str, ...],
    count: bool,
    limit: int,
    form: str,
    roots: tuple[str, ...],
    tagged: bool,
    unknown: tuple[str, ...],
    lower: bool,
    max_time: float,
    jobs: int,
    encoding: str | None,
) -> None:
    """Parse each line of the FILES, or of standard input.

    GRAMMAR is a .cfg, .pcfg or .fcfg file, or the name of one in NLTK's data. A sentence that
    fails is explained on standard error.
    """
    if not count:
        inputs.check_can_draw(form)
    job = Job(form, limit or None, tagged)
    if count:
        job = Job("jsonl", 0, tagged) if form == "jsonl" else Job("count", None, tagged)
    if not files and not given:
        files = ("-",)
    with inputs.mistakes_reported():
        lines = inputs.sentence_lines(given, files, encoding)
        loaded = inputs.load_grammar(grammar, encoding).grammar
        ranked = None
        if isinstance(loaded, PCFG) and not count and form != "dot":
            ranked = ViterbiCADParser if limit == 1 else InsideCADParser
        lexicon = Lexicon(unknown=list(map(argument, unknown))) if unknown else None
        starts = list(map(argument, roots)) or None
        parser = inputs.make_parser(
            loaded, ranked, roots=starts, lexicon=lexicon, max_time=max_time
        )

        split = Tokeniser(loaded, lower, tagged)
        sentences = (Sentence(line, split(line.text)) for line in lines)
        work = job.streamed if jobs == 1 else job.listed
        results = map_in_order(work, job.failed, parser, sentences, jobs)
        with Progress(is_typed="-" in files and sys.stdin.isatty()) as progress:
            has_failed = _print(results, progress, is_spaced=job.format == "brackets")
    raise SystemExit(int(has_failed))


def _print(results: Iterable[Iterable[Said]], progress: Progress, is_spaced: bool) -> bool:
    """Print the results, and tell if any failed. `is_spaced` puts empty lines between them."""
    has_failed = has_printed = False
    for result in results:
        gap = "\n" if is_spaced and has_printed else ""
        for said in result:
            has_failed |= said.is_failure
            if said.is_remark:
                progress.echo(said.text, err=True)
            else:
                progress.echo(gap + said.text)
                gap, has_printed = "", True
        progress.advance()
    return has_failed
