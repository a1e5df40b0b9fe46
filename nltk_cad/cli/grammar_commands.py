"""``nltk-cad check``, ``trace`` and ``demo``."""

import sys
from importlib.resources import files
from pathlib import Path

import click
from nltk.grammar import CFG, FeatureGrammar

from nltk_cad import COMPILED, CADParser
from nltk_cad.base.text import with_noun
from nltk_cad.cli import inputs, options
from nltk_cad.cli.sentence import SENTENCE_ERRORS, described, diagnosis, start_if_known
from nltk_cad.cli.tokeniser import Tokeniser
from nltk_cad.draw.html import diagnosis_html, forest_html
from nltk_cad.draw.steps import Narrator
from nltk_cad.draw.trace_page import TracePage
from nltk_cad.draw.trees import text_art
from nltk_cad.forest.listing import Listing
from nltk_cad.linter import CHECKS, locate
from nltk_cad.linter.findings import Located
from nltk_cad.notation.decoding import Line, argument
from nltk_cad.notation.grammar_files import GrammarFile
from nltk_cad.parsers.backend import TRACE_WIDTH, Backend

_MOST_TREES = 10


@click.command(epilog="Example: nltk-cad check english.cfg")
@click.argument("grammar")
@click.option("--strict", is_flag=True, help="Fail for hints too.")
@options.encoding
def check(grammar: str, strict: bool, encoding: str | None) -> None:
    """List the mistakes in GRAMMAR, and on standard error hints of what may be more."""
    file = inputs.load_grammar(grammar, encoding)
    found = placed(file)
    for line, each in found:
        click.echo(f"{line}: {'hint: ' * each.is_hint}{each.finding}", err=each.is_hint)
    hints = [each for _, each in found if each.is_hint]
    findings = len(found) - len(hints)
    # Scripts have always had silence from a clean check, and some take any output for trouble.
    if not findings and (hints or strict or sys.stderr.isatty()):
        rules, but = len(file.grammar.productions()), f", but {with_noun(len(hints), 'hint')}"
        click.echo(f"No mistakes found in {with_noun(rules, 'rule')}{but * bool(hints)}.", err=True)
    raise SystemExit(int(bool(findings or (strict and hints))))


def placed(file: GrammarFile) -> list[tuple[Line, Located]]:
    """Return the mistakes and then the hints, each after its line and in the order of the lines."""
    found = [(file.line_of(each.rule), each) for each in locate(file.grammar, CHECKS)]
    return sorted(found, key=lambda pair: (pair[1].is_hint, pair[0].number))


@click.command(epilog='Example: nltk-cad trace english.cfg "we saw a heron" --html trace.html')
@click.argument("grammar")
@click.argument("sentence")
@click.option("--html", type=Path, metavar="FILE", help="Write a page to step through instead.")
@options.exact
@options.encoding
def trace(
    grammar: str, sentence: str, html: Path | None, exact: bool, encoding: str | None
) -> None:
    """Show each step of the paper's algorithm on SENTENCE.

    With a feature grammar, show the nodes that are built.
    """
    loaded = inputs.load_grammar(grammar, encoding).grammar
    if html:
        inputs.check_is_not_input(html, grammar)
    if html and isinstance(loaded, FeatureGrammar):
        raise inputs.Unusable("--html draws the stepwise engine, which does not take features.")
    backend = inputs.make_backend(loaded, None, inputs.lexicon_for(exact), None)
    split, forest = Tokeniser(backend), None
    tokens = split.warn_if_changed(Line("SENTENCE", 1, ""), split(argument(sentence)))
    with inputs.mistakes_reported():
        try:
            if html:
                forest = _write_page(backend, tokens, html)
            elif call := start_if_known(backend, tokens):
                width = 20 if isinstance(loaded, FeatureGrammar) else TRACE_WIDTH  # as in NLTK
                forest = backend.listing(call, trace=2, width=width)
            if not forest:
                click.echo(diagnosis(backend, tokens), err=True)
        except SENTENCE_ERRORS as error:
            raise click.ClickException(described(error)) from None
    raise SystemExit(int(not forest))


def _write_page(backend: Backend, tokens: list[str], path: Path) -> Listing | None:
    call = start_if_known(backend, tokens)
    page = TracePage(tokens if call is None else call.lattice.token_texts())
    forest, outcome = None, "Not every word is in the grammar, so no step is taken."
    if call is not None:
        forest = backend.listing(call, trace=2, observer=Narrator(call.tables.rules, page.step))
        outcome = f"No event can act. {with_noun(forest.count(), 'tree')} found."
    end = forest_html(forest, _MOST_TREES) if forest else diagnosis_html(diagnosis(backend, tokens))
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
