"""``nltk-cad check``, ``trace`` and ``demo``."""

import sys
from importlib.resources import files
from pathlib import Path

import click
from nltk.grammar import CFG, FeatureGrammar, Production

from nltk_cad import COMPILED, CADParser, Finding, Forest
from nltk_cad.base.text import with_noun
from nltk_cad.cli import inputs, options
from nltk_cad.cli.sentence import SENTENCE_ERRORS, described, diagnosis, forest_of
from nltk_cad.cli.tokeniser import Retyping, Tokeniser
from nltk_cad.draw.html import diagnosis_html
from nltk_cad.draw.steps import Narrator
from nltk_cad.draw.trace_page import TracePage
from nltk_cad.draw.trees import text_art
from nltk_cad.linter import hints_with_rules
from nltk_cad.linter.mistakes import findings_with_rules
from nltk_cad.nltk_order.listing import Listing
from nltk_cad.notation.decoding import Line, argument
from nltk_cad.notation.grammar_files import GrammarFile
from nltk_cad.parsers.base import start_call
from nltk_cad.parsers.batch import if_readable
from nltk_cad.parsers.forest import forest_html

_MOST_TREES = 10


@click.command(epilog="Example: nltk-cad check english.cfg")
@click.argument("grammar")
@click.option("--strict", is_flag=True, help="Fail for hints too.")
@options.encoding
def check(grammar: str, strict: bool, encoding: str | None) -> None:
    """List the mistakes in GRAMMAR, and on standard error hints of what may be more."""
    file = inputs.load_grammar(grammar, encoding)
    findings = placed(file, findings_with_rules(file.grammar))
    for line, finding in findings:
        click.echo(f"{line}: {finding}")
    hints = placed(file, hints_with_rules(file.grammar))
    for line, hint in hints:
        click.echo(f"{line}: hint: {hint}", err=True)
    # Scripts have always had silence from a clean check, and some take any output for trouble.
    if not findings and (hints or strict or sys.stderr.isatty()):
        rules, but = len(file.grammar.productions()), f", but {with_noun(len(hints), 'hint')}"
        click.echo(f"No mistakes found in {with_noun(rules, 'rule')}{but * bool(hints)}.", err=True)
    raise SystemExit(int(bool(findings or (strict and hints))))


def placed(
    file: GrammarFile, found: list[tuple[Finding, Production | None]]
) -> list[tuple[Line, Finding]]:
    """Return some findings after their lines, in the order of those."""
    return sorted([(file.line_of(rule), each) for each, rule in found], key=lambda p: p[0].number)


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
    parser = inputs.make_parser(loaded, trace=2, max_time=None, lexicon=inputs.lexicon_for(exact))
    split = Tokeniser(loaded, lower=False)
    tokens = Retyping(parser, split.words).note(Line("SENTENCE", 1, ""), split(argument(sentence)))
    with inputs.mistakes_reported():
        try:
            forest = _write_page(parser, tokens, html) if html else forest_of(parser, tokens)
            if not forest:
                click.echo(diagnosis(parser, tokens), err=True)
        except SENTENCE_ERRORS as error:
            raise click.ClickException(described(error)) from None
    raise SystemExit(int(not forest))


def _write_page(parser: CADParser, tokens: list[str], path: Path) -> Forest | None:
    call = if_readable(start_call, parser, tokens)
    page = TracePage(tokens if call is None else call.lattice.token_texts())
    forest, outcome = None, "Not every word is in the grammar, so no step is taken."
    if call is not None:
        packed, _ = call.stepwise(Narrator(call.tables.rules, page.step))
        forest = Forest(Listing(packed, call.budget.remainder()))
        outcome = f"No event can act. {with_noun(forest.count(), 'tree')} found."
    ending = (
        forest_html(forest, _MOST_TREES) if forest else diagnosis_html(diagnosis(parser, tokens))
    )
    path.write_text(page.html(outcome, ending), "utf-8")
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
