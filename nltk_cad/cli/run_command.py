"""``nltk-cad run``, which runs a script in this process with NLTK's parser classes patched."""

import atexit
import builtins
import os
import sys
from contextlib import ExitStack, suppress
from importlib.machinery import SourceFileLoader
from types import ModuleType

import click

from nltk_cad.cli import inputs
from nltk_cad.compat import patched
from nltk_cad.compat.checking import Checker
from nltk_cad.compat.delegates import WATCHERS


@click.command(
    context_settings={"allow_interspersed_args": False},
    epilog="Example: nltk-cad run --check homework.py sentences.txt",
)
@click.option("--check", is_flag=True, help="Also parse with NLTK, and compare the results.")
@click.argument("script")
@click.argument("arguments", nargs=-1, type=click.UNPROCESSED)
def run(check: bool, script: str, arguments: tuple[str, ...]) -> None:
    """Run a Python SCRIPT with nltk-cad's parsers in place of NLTK's.

    The output and the exit code are the script's. The report of --check goes to standard error.
    """
    with inputs.input_errors_reported(), open(script, "rb") as file:
        source = file.read()
    # The patch must last until exit, as the script's threads and exit handlers may still parse.
    at_exit = ExitStack()
    atexit.register(at_exit.close)
    at_exit.enter_context(patched())
    if check:
        WATCHERS.append(checker := Checker())
        at_exit.callback(_report, checker)
        if hasattr(os, "register_at_fork"):
            os.register_at_fork(after_in_child=checker.after_fork)
    main = _new_main_module(script, arguments)
    try:
        exec(compile(source, str(main.__file__), "exec", dont_inherit=True), vars(main))
    except (Exception, KeyboardInterrupt) as error:  # report it as Python would, not as click would
        frames = error.__traceback__.tb_next if error.__traceback__ else None
        sys.excepthook(type(error), error.with_traceback(frames), frames)
        raise SystemExit(130 if isinstance(error, KeyboardInterrupt) else 1) from None


def _new_main_module(script: str, arguments: tuple[str, ...]) -> ModuleType:
    """Set the process up as ``python script`` does. `runpy` would undo this before exit."""
    main = sys.modules["__main__"] = ModuleType("__main__")
    main.__file__ = os.path.abspath(script)
    main.__loader__ = SourceFileLoader("__main__", main.__file__)
    vars(main).update(__builtins__=builtins, __cached__=None)
    sys.argv = [script, *arguments]
    if not getattr(sys.flags, "safe_path", False):
        sys.path[:1] = [os.path.dirname(os.path.realpath(script))]
    return main


def _report(checker: Checker) -> None:
    with suppress(OSError, ValueError):  # the script may have closed standard output
        sys.stdout.flush()
    click.echo("\n".join(checker.report()), file=sys.__stderr__)
