"""The three small commands ``nltk-cad check``, ``trace`` and ``demo``."""

import sys
from importlib.resources import files
from pathlib import Path

import click
from nltk.grammar import CFG, FeatureGrammar

from nltk_cad import COMPILED, CADParser
from nltk_cad.base.text import with_noun
from nltk_cad.cli import failures, inputs, options
from nltk_cad.cli.tokeniser import Tokeniser
from nltk_cad.draw.html import diagnosis_html, forest_html
from nltk_cad.draw.steps import Narrator
from nltk_cad.draw.trace_page import TracePage
from nltk_cad.draw.trees import text_art
from nltk_cad.forest.listing import Listing
from nltk_cad.linter import CHECKS, run_checks
from nltk_cad.linter.findings import LocatedFinding
from nltk_cad.notation.decoding import Line, decode_argument
from nltk_cad.notation.grammar_files import GrammarFile
from nltk_cad.parsers.backend import TRACE_WIDTH, Backend

_MAX_TREES = 10


@click.command(epilog="Example: nltk-cad check english.cfg")
@click.argument("grammar")
@click.option("--strict", is_flag=True, help="Exit with code 1 for hints too.")
@options.encoding
def check(grammar: str, strict: bool, encoding: str | None) -> None:
    """List the mistakes in GRAMMAR. Hints of possible mistakes go to standard error."""
    file = inputs.load_grammar(grammar, encoding)
    found = findings_by_line(file)
    for line, each in found:
        click.echo(f"{line}: {'hint: ' * each.is_hint}{each.finding}", err=each.is_hint)
    hints = [each for _, each in found if each.is_hint]
    mistakes = len(found) - len(hints)
    # In a script, a clean check is silent, because some scripts take any output for a failure.
    if not mistakes and (hints or strict or sys.stderr.isatty()):
        rules, but = len(file.grammar.productions()), f", but {with_noun(len(hints), 'hint')}"
        click.echo(f"No mistakes found in {with_noun(rules, 'rule')}{but * bool(hints)}.", err=True)
    raise SystemExit(int(bool(mistakes or (strict and hints))))


def findings_by_line(file: GrammarFile) -> list[tuple[Line, LocatedFinding]]:
    """Return each finding with its line: the mistakes in line order, and then the hints."""
    found = [(file.line_of(each.rule), each) for each in run_checks(file.grammar, CHECKS)]
    return sorted(found, key=lambda pair: (pair[1].is_hint, pair[0].number))


@click.command(epilog='Example: nltk-cad trace english.cfg "we saw a heron" --html trace.html')
@click.argument("grammar")
@click.argument("sentence")
@click.option("--html", type=Path, metavar="FILE", help="Write the steps as a web page.")
@options.exact
@options.encoding
def trace(
    grammar: str, sentence: str, html: Path | None, exact: bool, encoding: str | None
) -> None:
    """Show each step of Quesada's parsing algorithm on SENTENCE.

    With a feature grammar, show only the constituents that are built.
    """
    loaded = inputs.load_grammar(grammar, encoding).grammar
    if html:
        inputs.check_is_not_input(html, grammar)
    if html and isinstance(loaded, FeatureGrammar):
        raise inputs.InputError("--html does not take features. Omit it for a feature grammar.")
    backend = inputs.make_backend(loaded, exact=exact)
    tokeniser, forest = Tokeniser(backend), None
    tokens = tokeniser.warn_if_changed(
        Line("SENTENCE", 1, ""), tokeniser(decode_argument(sentence))
    )
    with inputs.input_errors_reported():
        try:
            if html:
                forest = _write_page(backend, tokens, html)
            elif call := failures.start_if_known(backend, tokens):
                width = 20 if isinstance(loaded, FeatureGrammar) else TRACE_WIDTH  # as in NLTK
                forest = backend.listing(call, trace=2, width=width)
            if not forest:
                click.echo(failures.diagnosis_text(backend, tokens), err=True)
        except failures.SENTENCE_ERRORS as error:
            raise click.ClickException(failures.error_text(error)) from None
    raise SystemExit(int(not forest))


def _write_page(backend: Backend, tokens: list[str], path: Path) -> Listing | None:
    call = failures.start_if_known(backend, tokens)
    page = TracePage(tokens if call is None else call.lattice.token_texts())
    forest, outcome = None, "Not every word is in the grammar, so no step is taken."
    if call is not None:
        forest = backend.listing(call, trace=2, observer=Narrator(call.tables.rules, page.step))
        outcome = f"No event can act. {with_noun(forest.count(), 'tree')} found."
    if forest:
        end = forest_html(forest, _MAX_TREES)
    else:
        end = diagnosis_html(failures.diagnosis_text(backend, tokens))
    path.write_text(page.html(outcome, end), "utf-8")
    return forest


@click.command(epilog="Example: nltk-cad demo")
def demo() -> None:
    """Parse an ambiguous sentence with a small grammar, and draw its trees."""
    grammar = CFG.fromstring(files(__package__).joinpath("demo.cfg").read_text("utf-8"))
    sentence = "we sketched the heron from a boat"
    forest = CADParser(grammar).forest(sentence.split())
    engine = "compiled" if COMPILED else "interpreted"
    click.echo(f"'{sentence}' has {forest.count()} trees ({engine} engine).")
    for tree in forest:
        click.echo(f"\n{text_art(tree)}")
