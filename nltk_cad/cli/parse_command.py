"""``nltk-cad parse``."""

import sys
from collections.abc import Callable, Iterable
from functools import partial

import click
from nltk.grammar import CFG, PCFG, FeatureGrammar

from nltk_cad.base.text import printable
from nltk_cad.cli import inputs, options
from nltk_cad.cli.progress import Progress
from nltk_cad.cli.sentence import Job, Said, Sentence, as_page
from nltk_cad.cli.tokeniser import Tokeniser
from nltk_cad.linter import CHECKS, locate
from nltk_cad.parsers.backend import Backend
from nltk_cad.parsers.corpus.workers import map_in_order
from nltk_cad.parsers.plan import Output


@click.command(epilog='Example: nltk-cad parse english.cfg -s "we saw a heron" --format pretty')
@click.argument("grammar")
@click.argument("files", nargs=-1)
@options.given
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
    type=click.Choice(options.FORMATS),
    help="How to print them. dot draws the whole packed forest.  [default: brackets]",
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
        raise click.UsageError("--ambiguities goes with neither --count nor --format.")
    if not count:
        inputs.prepare_format(form or "brackets")
    if not files and not given:
        files = ("-",)
    with inputs.mistakes_reported():
        lines = inputs.sentence_lines(given, files, encoding)
        loaded = inputs.load_grammar(grammar, encoding).grammar
        job = Job(
            "ambiguities" if ambiguities else _format_for(loaded, form), limit or None, tagged
        )
        if count:
            job = Job("jsonl", 0, tagged) if form == "jsonl" else Job("count", None, tagged)
        output = Output.CHART_ORDER
        if isinstance(loaded, PCFG) and not (count or ambiguities) and form != "dot":
            output = Output.BEST if limit == 1 else Output.RANKED
        lexicon = inputs.lexicon_for(exact or tagged, unknown)
        backend = inputs.make_backend(loaded, roots, lexicon, max_time, output)
        split = Tokeniser(backend, lower, tagged)
        sentences = (
            Sentence(line, split.warn_if_changed(line, split(line.text))) for line in lines
        )
        work = job.streamed if jobs == 1 else job.listed
        results = map_in_order(work, job.failed, Backend.build_tables, backend, sentences, jobs)
        # Tags, and other roots, make some of a grammar's findings beside the point.
        advice = str if tagged or unknown or roots else partial(_advice, loaded, grammar)
        with (
            Progress(is_typed="-" in files and sys.stdin.isatty()) as progress,
            as_page(job.format),
        ):
            has_failed = _print(
                results, progress, job.format in ("brackets", "ambiguities"), advice
            )
    raise SystemExit(int(has_failed))


def _format_for(grammar: CFG, asked: str | None) -> str:
    """Return the format to use. At a terminal, trees with features are made to fit."""
    if isinstance(grammar, FeatureGrammar) and sys.stdout.isatty() and asked in (None, "pretty"):
        return "outline" if asked is None else "fitted"
    return asked or "brackets"


def _advice(grammar: CFG, name: str) -> str:
    """Return a pointer to ``check``, if the grammar has a mistake that can lose a parse."""
    found = next(locate(grammar, [check for check in CHECKS if check.loses_parses]), None)
    advice = f"See: nltk-cad check {printable(name)}"
    return f"The cause may be in the grammar: {found.finding} {advice}" if found else ""


def _print(
    results: Iterable[Iterable[Said]],
    progress: Progress,
    is_spaced: bool,
    advice: Callable[[], str],
) -> bool:
    """Print the results, and tell if any failed. `is_spaced` puts empty lines between them."""
    has_failed = has_printed = has_advised = False
    for result in results:
        gap = "\n" if is_spaced and has_printed else ""
        for said in result:
            has_failed |= said.is_failure
            if said.is_remark:
                progress.echo(said.text, err=True, is_complaint=said.is_failure)
            else:
                progress.echo(gap + said.text)
                gap, has_printed = "", True
            if said.has_no_parse and not has_advised:
                has_advised = True
                if text := advice():
                    progress.echo(text, err=True)
        progress.advance()
    return has_failed
