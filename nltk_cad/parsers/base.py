"""The base class of the four CAD parsers."""

from collections.abc import Iterable, Iterator
from contextlib import suppress
from dataclasses import replace
from typing import Any

from nltk.grammar import CFG
from nltk.parse.api import ParserI

from nltk_cad.call.call import Input
from nltk_cad.call.settings import Settings
from nltk_cad.diagnosis.report import Diagnosis
from nltk_cad.nltk_order.tree_limit import CountableTrees
from nltk_cad.parsers.backend import Backend
from nltk_cad.parsers.plan import Output, default_plan


class GrammarParser(ParserI):
    """A parser with NLTK's `ParserI` interface, which leaves its work to a `Backend`."""

    def __init__(self, grammar: CFG, settings: Settings, output: Output) -> None:
        plan = default_plan(type(self).__name__, grammar, output)
        self._backend = Backend(grammar, settings, plan)
        # NLTK's constructors never time out, so this one must not. The first parse will try again.
        with suppress(TimeoutError):
            settings.prepared(grammar, settings.new_budget())

    @property
    def _grammar(self) -> CFG:
        """The attribute in which NLTK's own methods, and subclasses, expect the grammar."""
        return self._backend.grammar

    @_grammar.setter
    def _grammar(self, grammar: CFG) -> None:
        if hasattr(self, "_backend"):  # a subclass may set the grammar before it calls `__init__`
            self._backend = replace(self._backend, grammar=grammar)

    def grammar(self) -> CFG:
        """Return the grammar."""
        return self._grammar

    def parse_all(self, sent: Input, *args: Any, **kwargs: Any) -> list[Any]:
        """Return a list of the trees, or raise `ValueError` if there are over 1,000,000."""
        trees = self.parse(sent, *args, **kwargs)
        if isinstance(trees, CountableTrees):
            trees.check_limit()
        return list(trees)

    def explain(self, tokens: Input) -> Diagnosis:
        """Return a printable `Diagnosis` of why `tokens` have no parse, even with unknown words."""
        return self._backend.explain(tokens)

    def repairs(self, tokens: Iterable[Any], max_edits: int = 2) -> Iterator[list[Any]]:
        """Return an iterator of the grammar's sentences that are near `tokens`, the nearest first.

        Each sentence is a list of words that differs from `tokens` by at most `max_edits`
        insertions, deletions or replacements. `max_time` limits the search for each sentence.
        """
        return self._backend.repairs(tokens, max_edits)

    def __repr__(self) -> str:
        return f"<{type(self).__name__} for {self._grammar!r}>"
