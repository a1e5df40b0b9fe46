"""A progress bar, which is cleared whenever a result is printed."""

import os
import sys
from typing import Any

import click
from tqdm import tqdm

from nltk_cad.cli.terminal import coloured

_DELAY = 1.0  # seconds of work before a bar appears


class Progress:
    """Counts sentences on standard error, if that is a terminal and the user is not typing."""

    def __init__(self, total: int | None = None, is_typed: bool = False) -> None:
        self._bar: Any = None
        if sys.stderr.isatty() and not is_typed:
            self._bar = tqdm(total=total, unit=" sentences", delay=_DELAY, leave=False, miniters=1)

    def close(self) -> None:
        if self._bar is not None:
            self._bar.close()

    def advance(self) -> None:
        if self._bar is not None:
            self._bar.update()

    def echo(self, text: str, err: bool = False, is_failure: bool = False) -> None:
        if self._bar is not None and (err or sys.stdout.isatty()):
            self._bar.clear()
        stream = sys.stderr if err else sys.stdout
        has_colour = is_failure and stream.isatty() and not os.environ.get("NO_COLOR")
        click.echo(coloured(text) if has_colour else text, err=err)
