"""``nltk-cad check``, ``trace`` and ``demo``."""

from importlib.resources import files
from pathlib import Path

import click
from nltk.grammar import CFG, FeatureGrammar

from nltk_cad import COMPILED, CADParser, Forest
from nltk_cad.base.text import counted
from nltk_cad.cli import inputs, options
from nltk_cad.cli.sentence import SENTENCE_ERRORS, described, diagnosis, forest_of
from nltk_cad.cli.tokeniser import Tokeniser
from nltk_cad.diagnosis.lint import findings_with_rules
from nltk_cad.draw.page import TracePage
from nltk_cad.draw.pictures import text_art
from nltk_cad.draw.story import Narrator
from nltk_cad.files.decoding import argument
from nltk_cad.parsers.base import start_call
from nltk_cad.parsers.batch import if_readable
from nltk_cad.replay.listing import Listing


@click.command(epilog="Example: nltk-cad check english.cfg")
@click.argument("grammar")
@options.encoding
def check(grammar: str, encoding: str | None) -> None:
    """List the likely mistakes in GRAMMAR."""
    file = inputs.load_grammar(grammar, encoding)
    findings = [(file.line_of(rule), each) for each, rule in findings_with_rules(file.grammar)]
    for line, finding in sorted(findings, key=lambda pair: pair[0].number):
        click.echo(f"{line}: {finding.message}")
    raise SystemExit(int(bool(findings)))


@click.command(epilog='Example: nltk-cad trace english.cfg "we saw a heron" --html trace.html')
@click.argument("grammar")
@click.argument("sentence")
@click.option("--html", type=Path, metavar="FILE", help="Write a page to step through instead.")
@options.encoding
def trace(grammar: str, sentence: str, html: Path | None, encoding: str | None) -> None:
    """Show each step of the paper's algorithm on SENTENCE.

    With a feature grammar, show the nodes that are built.
    """
    loaded = inputs.load_grammar(grammar, encoding).grammar
    if html and isinstance(loaded, FeatureGrammar):
        raise inputs.Unusable("--html draws the stepwise engine, which does not take features.")
    parser = inputs.make_parser(loaded, trace=2, max_time=None)
    tokens = Tokeniser(loaded, lower=False)(argument(sentence))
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
    if call is None:
        return None
    page = TracePage(tokens)
    packed, _ = call.stepwise(Narrator(call.tables.rules, page.step))
    forest = Forest(Listing(packed, call.budget.remainder()))
    outcome = f"No event can act. {counted(forest.count(), 'tree')} found."
    path.write_text(page.html(outcome), "utf-8")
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
