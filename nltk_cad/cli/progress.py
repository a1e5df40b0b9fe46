"""A progress bar that keeps out of the way of the results."""

from __future__ import annotations

import sys
from typing import Any

from tqdm import tqdm

from nltk_cad.cli.terminal import say

_DELAY = 1.0  # seconds of work before a bar appears


class Progress:
    """Counts sentences on standard error, if that is a terminal and the user is not typing."""

    def __init__(self, total: int | None = None, is_typed: bool = False) -> None:
        self._bar: Any = None
        if sys.stderr.isatty() and not is_typed:
            self._bar = tqdm(total=total, unit=" sentences", delay=_DELAY, leave=False, miniters=1)

    def __enter__(self) -> Progress:
        return self

    def __exit__(self, *exception: object) -> None:
        if self._bar is not None:
            self._bar.close()

    def advance(self) -> None:
        """Count one sentence."""
        if self._bar is not None:
            self._bar.update()

    def echo(self, text: str, err: bool = False, is_complaint: bool = False) -> None:
        """Print a line at once."""
        if self._bar is not None and (err or sys.stdout.isatty()):
            self._bar.clear()
        say(text, err, is_complaint)
