"""What all the parser classes share: a grammar, its tables, and the limits on a parse."""

from __future__ import annotations

import sys
from collections.abc import Callable, Iterable
from typing import TYPE_CHECKING, Any

from nltk.grammar import CFG
from nltk.parse.api import ParserI

from nltk_cad.base.budget import Budget
from nltk_cad.forest.listing import CountableTrees
from nltk_cad.grammar.names import Name, as_names
from nltk_cad.grammar.tables import Tables, built_from
from nltk_cad.lexical.analyser import AnalysedInput
from nltk_cad.lexical.coded import CodedLattice, code_tokens
from nltk_cad.lexical.lattice import Lattice, input_hint, token_list, units_of
from nltk_cad.lexical.lexicon import Lexicon
from nltk_cad.parsers.arguments import checked_limit
from nltk_cad.parsers.setup import Setup

if TYPE_CHECKING:
    from nltk_cad.diagnosis.report import Diagnosis

DEFAULT_MAX_TIME = 5.0
DEFAULT_MAX_MEMORY = 2 << 30

Input = Iterable[Any] | Lattice

_TOKENS_PER_CHECK = 100_000


class GrammarParser(ParserI):
    """A parser with no state between calls but its `Setup`, which follows the grammar."""

    _TABLES: type[Tables] = Tables
    #: What else is built with the tables: see `Tables.derived`.
    _DERIVED: tuple[Callable[[Tables, Budget], Any], ...] = ()

    def __init__(
        self,
        grammar: CFG,
        roots: Name | Iterable[Name] | None,
        lexicon: Lexicon | None,
        max_time: float | None,
        max_memory: int | None,
    ) -> None:
        self._grammar = grammar
        self._roots = None if roots is None else as_names(roots)
        if self._roots == ():
            raise ValueError(
                "roots must name at least one symbol, or be None for the start symbol."
            )
        if lexicon is not None and not isinstance(lexicon, Lexicon):
            raise TypeError(f"lexicon must be a Lexicon, not {type(lexicon).__name__}.")
        self._lexicon = lexicon
        self._max_time = checked_limit("max_time", max_time, "seconds")
        self._max_memory = checked_limit("max_memory", max_memory, "bytes")
        self._setup: Setup | None = None
        self._overdue: TimeoutError | None = None
        try:
            with self._new_budget() as budget:
                self._set_up(budget)
        except TimeoutError as error:
            # NLTK's constructors never time out, so callers guard only the parse.
            self._overdue = TimeoutError(*error.args)

    def grammar(self) -> CFG:
        """Return the grammar."""
        return self._grammar

    def parse_all(self, sent: Input, *args: Any, **kwargs: Any) -> list[Any]:
        """Return a list of the trees, or raise `ValueError` if there are over 1,000,000."""
        trees = self.parse(sent, *args, **kwargs)
        if isinstance(trees, CountableTrees):
            trees._check_listable()
        return list(trees)

    def explain(self, tokens: Input) -> Diagnosis:
        """Say how far `tokens` can be parsed, and what stops them. Unknown words are no error."""
        with self._new_budget() as budget:
            setup = self._set_up(budget)
            analysed = setup.analyser.analyse(units_of(tokens, budget), budget)
            return self._diagnose(setup, analysed, budget)

    def __repr__(self) -> str:
        return f"<{type(self).__name__} for {self._grammar!r}>"

    def __getstate__(self) -> dict[str, Any]:
        """Leave out the tables, which a copy builds when it is first used."""
        return {**vars(self), "_setup": None, "_overdue": None}

    def _new_budget(self) -> Budget:
        """Start the clock on one call."""
        return Budget(self._max_time, self._max_memory)

    def _set_up(self, budget: Budget) -> Setup:
        """Return the setup for the grammar as it now is."""
        if self._overdue is not None:
            overdue, self._overdue = self._overdue, None
            raise overdue
        setup, start = self._setup, self._grammar.start()
        try:
            tables = built_from(self._grammar, self._TABLES, budget)
            if setup is None or setup.tables is not tables or setup.start is not start:
                for build in self._DERIVED:
                    tables.derived(build, budget)
                setup = self._setup = Setup(tables, start, self._roots, self._lexicon, budget)
        except TimeoutError:
            raise TimeoutError(
                f"Building the grammar's tables took longer than max_time={self._max_time} "
                "seconds. They are built once for each grammar object: pass a larger max_time, "
                "or first make one parser from this grammar with max_time=None."
            ) from None
        return setup

    def _lattice(self, tokens: Input, setup: Setup, budget: Budget) -> CodedLattice:
        """Return the input for an engine. Raise `ValueError` if unknown words leave no path."""
        if self._lexicon is None and not isinstance(tokens, Lattice):
            tokens = token_list(tokens, budget)
            for first in range(0, len(tokens), _TOKENS_PER_CHECK):
                self._check_coverage(tokens[first : first + _TOKENS_PER_CHECK])
                budget.check()
            return code_tokens(tokens, setup.tables.rules.words, budget)
        _, lattice, unread = setup.analyser.analyse(units_of(tokens, budget), budget)
        if unread and not lattice.has_path():
            self._check_coverage([unit.text for unit in unread if unit.category is None])
            for unit in unread:
                if unit.category is not None:
                    raise setup.analyser.lacks(unit.category, budget)
        return lattice

    def _check_coverage(self, tokens: list[Any]) -> None:
        try:
            self._grammar.check_coverage(tokens)
        except ValueError as error:
            if sys.version_info >= (3, 11) and (hint := input_hint(tokens)):
                error.add_note(hint)
            raise

    def _diagnose(self, setup: Setup, analysed: AnalysedInput, budget: Budget) -> Diagnosis:
        return setup.diagnose(analysed, budget)
