"""Writes a trace of the stepwise engine as a web page that needs no other file."""

import json
from collections.abc import Sequence
from importlib.resources import files
from typing import Any

from nltk_cad.draw.html import STYLE
from nltk_cad.draw.steps import Step

MAX_EVENTS = 1000


class TracePage:
    """Collects the steps of parsing `tokens`, for the script in ``trace_page.html`` to draw."""

    def __init__(self, tokens: Sequence[Any]) -> None:
        self._tokens = tokens
        self._steps: list[Step] = []

    def step(self, step: Step) -> None:
        """Add a step, or raise `ValueError` if the page would have too many events."""
        if step.action == "event" and step.events[0] > MAX_EVENTS:
            raise ValueError(
                f"This parse makes more than {MAX_EVENTS:,} events, which are too many to draw "
                "as arcs. Try a shorter sentence or a smaller grammar, or the text trace."
            )
        self._steps.append(step)

    def html(self, outcome: str, ending: str) -> str:
        """Return the page, whose last step shows the text `outcome` and the HTML `ending`."""
        words, steps = list(map(str, self._tokens)), [step._asdict() for step in self._steps]
        run = {"words": words, "steps": steps, "outcome": outcome, "ending": ending}
        # With no "<" in it, the data cannot end its <script> element, whatever the words are.
        data = json.dumps(run, separators=(",", ":")).replace("<", "\\u003c")
        template = files(__package__).joinpath("trace_page.html").read_text("utf-8")
        return template.replace("<!-- views -->", STYLE).replace("RUN_AS_JSON", data)
