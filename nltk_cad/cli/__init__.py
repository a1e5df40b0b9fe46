"""The ``nltk-cad`` command: arguments and files go in, and text and an exit code come out.

Start reading at `parse_command`, which uses most of the modules that the subcommands share.
"""

import errno
from importlib.metadata import PackageNotFoundError, version
from typing import Any

import click

from nltk_cad import COMPILED
from nltk_cad.cli import terminal
from nltk_cad.cli.generate_command import generate
from nltk_cad.cli.grammar_commands import check, demo, trace
from nltk_cad.cli.parse_command import parse
from nltk_cad.cli.run_command import run
from nltk_cad.cli.serve_command import serve
from nltk_cad.cli.surprisal_command import surprisal
from nltk_cad.cli.test_command import test


def _show_version(context: click.Context, _: click.Parameter, is_asked: bool) -> None:
    if is_asked:
        try:
            number = version("nltk-cad")
        except PackageNotFoundError:
            number = "(not installed)"
        click.echo(f"nltk-cad {number}, {'compiled' if COMPILED else 'interpreted'} engine")
        context.exit()


class _Commands(click.Group):
    """The group of subcommands, changed to behave on Windows as it does on other systems."""

    def main(self, *args: Any, **options: Any) -> Any:
        # click would expand ~, $ and * in every argument, sentences included.
        return super().main(*args, **{"windows_expand_args": False, **options})

    def invoke(self, context: click.Context) -> Any:
        try:
            return super().invoke(context)
        except OSError as error:
            if terminal.is_closed_pipe(error):  # click exits quietly only if the error is EPIPE
                raise BrokenPipeError(errno.EPIPE, "Broken pipe") from None
            raise


@click.group(
    cls=_Commands,
    commands=[parse, check, test, generate, surprisal, serve, trace, run, demo],
    context_settings={"help_option_names": ["-h", "--help"]},
    epilog='Example: nltk-cad parse english.cfg -s "we saw a heron"',
)
@click.option(
    "--version",
    is_flag=True,
    is_eager=True,
    expose_value=False,
    callback=_show_version,
    help="Show the version, and whether the engine is compiled.",
)
@click.pass_context
def main(context: click.Context) -> None:
    """Parse sentences with NLTK grammars, and find mistakes in the grammars.

    The exit code is 0 if all is well, 1 if a sentence or a check failed, and 2 for wrong usage
    or a file that cannot be read.
    """
    if context.invoked_subcommand != "run":
        terminal.set_up_output()
