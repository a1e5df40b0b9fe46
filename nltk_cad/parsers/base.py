"""What all the parser classes share: a grammar, its tables, and the limits on a parse."""

from __future__ import annotations

from collections.abc import Iterable
from typing import Any

from nltk.grammar import CFG
from nltk.parse.api import ParserI

from nltk_cad.base.budget import Budget
from nltk_cad.engine.sweep import Sweep
from nltk_cad.grammar.relations import Roots
from nltk_cad.grammar.tables import Tables, built_from
from nltk_cad.lexical.coded import CodedLattice, code_tokens
from nltk_cad.parsers.arguments import checked_limit

DEFAULT_MAX_TIME = 5.0
DEFAULT_MAX_MEMORY = 2 << 30


class Setup:
    """A parser's tables, and its options in the tables' numbers."""

    def __init__(self, tables: Tables, start: Any, budget: Budget) -> None:
        self.tables = tables
        self.start = start
        self.sweep = tables.derived(Sweep, budget)
        symbols = tables.rules.nonterminals
        self.roots = Roots(tables.relations, [symbols[start]] if start in symbols else [])


class GrammarParser(ParserI):
    """A parser with no state between calls but its `Setup`, which follows the grammar."""

    def __init__(self, grammar: CFG, max_time: float | None, max_memory: int | None) -> None:
        self._grammar = grammar
        self._max_time = checked_limit("max_time", max_time, "seconds")
        self._max_memory = checked_limit("max_memory", max_memory, "bytes")
        self._setup: Setup | None = None
        self._overdue: TimeoutError | None = None
        try:
            self._begin()
        except TimeoutError as error:
            # NLTK's constructors never time out, so callers guard only the parse.
            self._overdue = TimeoutError(*error.args)

    def grammar(self) -> CFG:
        """Return the grammar."""
        return self._grammar

    def __repr__(self) -> str:
        return f"<{type(self).__name__} for {self._grammar!r}>"

    def __getstate__(self) -> dict[str, Any]:
        """Leave out the tables, which a copy builds when it is first used."""
        return {**vars(self), "_setup": None, "_overdue": None}

    def _begin(self) -> tuple[Setup, Budget]:
        """Start the clock on one call, and return the setup for the grammar as it now is."""
        if self._overdue is not None:
            overdue, self._overdue = self._overdue, None
            raise overdue
        budget = Budget(self._max_time, self._max_memory)
        setup, start = self._setup, self._grammar.start()
        try:
            tables = built_from(self._grammar, Tables, budget)
            if setup is None or setup.tables is not tables or setup.start is not start:
                setup = self._setup = Setup(tables, start, budget)
        except TimeoutError:
            raise TimeoutError(
                f"Building the grammar's tables took longer than max_time={self._max_time} "
                "seconds. They are built once for each grammar object: pass a larger max_time, "
                "or first make one parser from this grammar with max_time=None."
            ) from None
        return setup, budget

    def _lattice(self, tokens: Iterable[Any], setup: Setup) -> CodedLattice:
        """Return the input for an engine, or raise NLTK's error for unknown words."""
        tokens = list(tokens)
        self._grammar.check_coverage(tokens)
        return code_tokens(tokens, setup.tables.rules.words)
