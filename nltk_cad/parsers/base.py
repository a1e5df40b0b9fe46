"""What all the parser classes share: a grammar, its tables, and the limits on a parse."""

from __future__ import annotations

import sys
from collections.abc import Iterable, Iterator
from copy import copy
from typing import Any

from nltk.grammar import CFG
from nltk.parse.api import ParserI

from nltk_cad.base.budget import Budget
from nltk_cad.diagnosis.explain import diagnose
from nltk_cad.diagnosis.prefixes import PrefixReader
from nltk_cad.diagnosis.report import Diagnosis
from nltk_cad.engine.sweep import Sweep
from nltk_cad.grammar.names import Name, as_names, as_nonterminal, lacking, nonterminal_named
from nltk_cad.grammar.relations import Roots
from nltk_cad.grammar.tables import Tables, built_from
from nltk_cad.lexical.analyser import Analyser, Analysis
from nltk_cad.lexical.coded import CodedLattice, code_tokens
from nltk_cad.lexical.lattice import Lattice, is_tagged_pair, units_of
from nltk_cad.lexical.lexicon import Lexicon
from nltk_cad.parsers.arguments import checked_limit

DEFAULT_MAX_TIME = 5.0
DEFAULT_MAX_MEMORY = 2 << 30

Input = Iterable[Any] | Lattice


class Setup:
    """A parser's tables, and its options in the tables' numbers."""

    def __init__(
        self,
        tables: Tables,
        start: Name,
        roots: tuple[Name, ...] | None,
        lexicon: Lexicon | None,
        budget: Budget,
    ) -> None:
        self.tables = tables
        self.start = start
        self.sweep = tables.derived(Sweep, budget)
        self.analyser = Analyser(tables, lexicon, budget)
        rules, symbols = tables.rules, []
        for name in roots or [start]:
            symbol = nonterminal_named(name, rules)
            if symbol is not None:
                symbols.append(symbol)
            elif roots:
                raise lacking("root", name, rules.labels[: rules.nonterminal_count], budget)
        self.roots = Roots(tables.relations, symbols)
        self.root_names = list(dict.fromkeys(map(as_nonterminal, roots or [start])))


class GrammarParser(ParserI):
    """A parser with no state between calls but its `Setup`, which follows the grammar."""

    _TABLES: type[Tables] = Tables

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
        if not isinstance(lexicon, Lexicon | None):
            raise TypeError(f"lexicon must be a Lexicon, not {type(lexicon).__name__}.")
        self._lexicon = lexicon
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

    def explain(self, tokens: Input) -> Diagnosis:
        """Say how far `tokens` can be parsed, and what stops them. Unknown words are no error."""
        setup, budget = self._begin()
        return self._diagnose(
            setup, setup.analyser.analyse(units_of(tokens, budget), budget), budget
        )

    def __repr__(self) -> str:
        return f"<{type(self).__name__} for {self._grammar!r}>"

    def __getstate__(self) -> dict[str, Any]:
        """Leave out the tables, which a copy builds when it is first used."""
        return {**vars(self), "_setup": None, "_overdue": None}

    def _build_tables(self) -> None:
        """Build the tables now, however long that takes."""
        unhurried = copy(self)
        unhurried._max_time = None
        self._setup, self._overdue = unhurried._begin()[0], None

    def _can_read(self, tokens: Input) -> bool:
        """Tell whether parsing `tokens` would get past the check for unknown words."""
        setup, budget = self._begin()
        try:
            self._lattice(tokens, setup, budget)
        except ValueError:
            return False
        return True

    def _counted_trees(self, tokens: Input) -> tuple[int | float, Iterator[Any]]:
        """Return the number of trees that `parse` finds, and those trees, made only if need be."""
        trees = self.parse(tokens)
        if hasattr(trees, "_with_count"):
            return trees._with_count()  # type: ignore[no-any-return]
        listed = list(trees)
        return len(listed), iter(listed)

    def _begin(self) -> tuple[Setup, Budget]:
        """Start the clock on one call, and return the setup for the grammar as it now is."""
        if self._overdue is not None:
            overdue, self._overdue = self._overdue, None
            raise overdue
        budget = Budget(self._max_time, self._max_memory)
        setup, start = self._setup, self._grammar.start()
        try:
            tables = built_from(self._grammar, self._TABLES, budget)
            if setup is None or setup.tables is not tables or setup.start is not start:
                setup = self._setup = Setup(tables, start, self._roots, self._lexicon, budget)
        except TimeoutError:
            raise TimeoutError(
                f"Building the grammar's tables took longer than max_time={self._max_time} "
                "seconds. They are built once for each grammar object: pass a larger max_time, "
                "or first make one parser from this grammar with max_time=None."
            ) from None
        return setup, budget

    def _lattice(self, tokens: Input, setup: Setup, budget: Budget) -> CodedLattice:
        """Return the input for an engine. Raise `ValueError` if unknown words leave no path."""
        if self._lexicon is None and not isinstance(tokens, Lattice):
            tokens = list(tokens)
            budget.charge(24 * len(tokens))
            self._check_coverage(tokens)
            budget.check()
            return code_tokens(tokens, setup.tables.rules.words)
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
            if sys.version_info >= (3, 11) and all(map(is_tagged_pair, tokens)):
                error.add_note("To parse (word, tag) pairs, pass Lattice.from_tagged(pairs).")
            raise

    def _diagnose(self, setup: Setup, analysis: Analysis, budget: Budget) -> Diagnosis:
        prefixes = self._prefix_reader(setup, analysis.lattice, budget)
        return diagnose(
            setup.tables, setup.sweep, setup.roots, setup.root_names, analysis, prefixes, budget
        )

    def _prefix_reader(self, setup: Setup, lattice: CodedLattice, budget: Budget) -> PrefixReader:
        categories = setup.analyser.categories
        return PrefixReader(setup.tables, setup.sweep, setup.roots, lattice, categories, budget)
