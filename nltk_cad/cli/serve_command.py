"""``nltk-cad serve``, which starts the web server of the `workbench`."""

from contextlib import suppress
from importlib import import_module
from importlib.util import find_spec
from typing import Any

import click

from nltk_cad.cli import inputs, options
from nltk_cad.cli.workbench.answers import Workbench


@click.command(epilog="Example: nltk-cad serve english.cfg english_sentences.txt")
@click.argument("grammar")
@click.argument("suite", required=False)
@click.option(
    "--port",
    type=click.IntRange(0, 65535),
    metavar="N",
    help="The port to listen on.  [default: 8765, or any free port]",
)
@options.root
@options.exact
@options.max_time
@options.encoding
def serve(
    grammar: str, suite: str | None, port: int | None, encoding: str | None, **backend_options: Any
) -> None:
    """Serve a web page for trying out GRAMMAR. The page updates when you save the file.

    Only this machine can open the page. With a test SUITE, it also shows which sentences pass.
    """
    if missing := [name for name in ("flask", "svgling") if not find_spec(name)]:
        raise inputs.InputError(f"serve needs the serve extra: pip install {' '.join(missing)}")
    if "-" in (grammar, suite):
        raise click.UsageError("serve watches files for changes, so it cannot read standard input.")
    for name in filter(None, [grammar, suite]):
        inputs.read_source(name, encoding)  # fail now if the name is wrong
    workbench = Workbench(grammar, suite, encoding, **backend_options)
    with import_module("nltk_cad.cli.workbench.server").server_for(workbench, port) as server:
        click.echo(f"Open http://127.0.0.1:{server.server_port}/ in a browser. Ctrl-C stops.")
        with suppress(KeyboardInterrupt):
            server.serve_forever()
