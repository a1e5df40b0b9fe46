"""``nltk-cad serve``."""

from contextlib import suppress
from importlib import import_module
from importlib.util import find_spec

import click

from nltk_cad.cli import inputs, options
from nltk_cad.cli.workbench.bench import Workbench


@click.command(epilog="Example: nltk-cad serve english.cfg english_sentences.txt")
@click.argument("grammar")
@click.argument("suite", required=False)
@click.option(
    "--port",
    type=click.IntRange(0, 65535),
    metavar="N",
    help="The port on this machine.  [default: 8765, or any if that is taken]",
)
@options.root
@options.exact
@options.max_time
@options.encoding
def serve(
    grammar: str,
    suite: str | None,
    port: int | None,
    roots: list[str] | None,
    exact: bool,
    max_time: float,
    encoding: str | None,
) -> None:
    """Show a page for trying GRAMMAR, which follows the file as you save it.

    The page is for this machine only. With a SUITE, it also shows which sentences pass.
    """
    if missing := [name for name in ("flask", "svgling") if not find_spec(name)]:
        raise inputs.Unusable(f"serve needs the serve extra: pip install {' '.join(missing)}")
    if "-" in (grammar, suite):
        raise click.UsageError("serve follows files, so it cannot read standard input.")
    for name in filter(None, [grammar, suite]):
        inputs.source_of(name, encoding)  # a wrong name is an error now, and later only a message
    lexicon = inputs.lexicon_for(exact)
    bench = Workbench(grammar, suite, encoding, roots=roots, lexicon=lexicon, max_time=max_time)
    with import_module("nltk_cad.cli.workbench.server").server_for(bench, port) as server:
        click.echo(f"Open http://127.0.0.1:{server.server_port}/ in a browser. Ctrl-C stops.")
        with suppress(KeyboardInterrupt):
            server.serve_forever()
