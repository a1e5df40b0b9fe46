"""A parser's tables and options, as the layers below want them."""

from __future__ import annotations

from functools import cached_property
from typing import TYPE_CHECKING

from nltk_cad.base.budget import UNLIMITED
from nltk_cad.engine.sweep import Sweep
from nltk_cad.grammar.names import Name, as_nonterminal, nonterminal_named
from nltk_cad.grammar.relations import Roots
from nltk_cad.grammar.spelling import lacking
from nltk_cad.lexical.analyser import Analyser

if TYPE_CHECKING:
    from nltk_cad.base.budget import Budget
    from nltk_cad.diagnosis.prefixes import PrefixReader
    from nltk_cad.diagnosis.report import Diagnosis
    from nltk_cad.grammar.tables import Tables
    from nltk_cad.lexical.analyser import AnalysedInput
    from nltk_cad.lexical.coded import CodedLattice
    from nltk_cad.lexical.lexicon import Lexicon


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
        if lexicon is not None:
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

    @cached_property
    def analyser(self) -> Analyser:
        """With no lexicon, it is made only for input that is more than plain tokens."""
        return Analyser(self.tables, None, UNLIMITED)

    def diagnose(self, analysed: AnalysedInput, budget: Budget) -> Diagnosis:
        """Return the diagnosis of an input."""
        from nltk_cad.diagnosis.explain import diagnose

        prefixes = self.prefix_reader(analysed.lattice, budget)
        return diagnose(
            self.tables, self.sweep, self.roots, self.root_names, analysed, prefixes, budget
        )

    def prefix_reader(self, lattice: CodedLattice, budget: Budget) -> PrefixReader:
        """Return a reader of the beginnings of `lattice`."""
        from nltk_cad.diagnosis.prefixes import PrefixReader

        categories = self.analyser.categories
        return PrefixReader(self.tables, self.sweep, self.roots, lattice, categories, budget)
