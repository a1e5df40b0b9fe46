"""``nltk-cad run``."""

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
@click.option("--check", is_flag=True, help="Also parse with NLTK, and end with a comparison.")
@click.argument("script")
@click.argument("arguments", nargs=-1, type=click.UNPROCESSED)
def run(check: bool, script: str, arguments: tuple[str, ...]) -> None:
    """Run a Python SCRIPT with our parsers in place of NLTK's.

    The script's output and exit code are its own. The comparison goes to standard error.
    """
    with inputs.mistakes_reported(), open(script, "rb") as file:
        source = file.read()
    # The process is the script's from here on, and ends only after its threads and exit handlers.
    ending = ExitStack()
    atexit.register(ending.close)
    ending.enter_context(patched())
    if check:
        WATCHERS.append(checker := Checker())
        ending.callback(_report, checker)
        if hasattr(os, "register_at_fork"):
            os.register_at_fork(after_in_child=checker.after_fork)
    main = _become(script, arguments)
    try:
        exec(compile(source, str(main.__file__), "exec", dont_inherit=True), vars(main))
    except (Exception, KeyboardInterrupt) as error:  # which click would report in its own way
        frames = error.__traceback__.tb_next if error.__traceback__ else None
        sys.excepthook(type(error), error.with_traceback(frames), frames)
        raise SystemExit(130 if isinstance(error, KeyboardInterrupt) else 1) from None


def _become(script: str, arguments: tuple[str, ...]) -> ModuleType:
    """Set up what ``python script`` does. `runpy` would undo it too soon."""
    main = sys.modules["__main__"] = ModuleType("__main__")
    main.__file__ = os.path.abspath(script)
    main.__loader__ = SourceFileLoader("__main__", main.__file__)
    vars(main).update(__builtins__=builtins, __cached__=None)
    sys.argv = [script, *arguments]
    if not getattr(sys.flags, "safe_path", False):
        sys.path[:1] = [os.path.dirname(os.path.realpath(script))]
    return main


def _report(checker: Checker) -> None:
    with suppress(OSError, ValueError):  # the script may have closed it
        sys.stdout.flush()
    click.echo("\n".join(checker.report()), file=sys.__stderr__)
