"""Checks a parser's arguments, and resolves them against the tables of its grammar."""

from __future__ import annotations

import sys
from collections.abc import Iterable
from functools import cached_property
from inspect import signature
from numbers import Integral, Real
from typing import Any, cast

from nltk.grammar import CFG, FeatureGrammar

from nltk_cad.base.budget import UNLIMITED, Budget
from nltk_cad.engine.sweep.engine import SweepEngine
from nltk_cad.features.backbone import Backbone
from nltk_cad.forest.weights import Weights, rule_probabilities
from nltk_cad.grammar import symbols
from nltk_cad.grammar.misspellings import unknown_symbol_error
from nltk_cad.grammar.relations import Roots
from nltk_cad.grammar.symbols import AnySpelling, Name
from nltk_cad.grammar.tables import GrammarCache, Tables, cache_of
from nltk_cad.lexical.analyser import Analyser
from nltk_cad.lexical.encoded import WILDCARD
from nltk_cad.lexical.lexicon import Lexicon
from nltk_cad.lexical.normalisation import Spellings

DEFAULT_MAX_MEMORY = 2 << 30


def default_max_time(nltk_class: type) -> float | None:
    """Return the time limit of a class of the installed NLTK. Older releases have none."""
    argument = signature(nltk_class).parameters.get("max_time")
    return None if argument is None else cast(float | None, argument.default)


class Settings:
    """The arguments that all the parser classes take. `needs_weights` requires a PCFG."""

    def __init__(
        self,
        roots: Name | Iterable[Name] | None = None,
        lexicon: Lexicon | None = None,
        max_time: float | None = None,
        max_memory: int | None = DEFAULT_MAX_MEMORY,
        needs_weights: bool = False,
    ) -> None:
        self.needs_weights = needs_weights
        self.roots = None if roots is None else symbols.as_names(roots)
        if self.roots == ():
            raise ValueError("roots needs at least one symbol, or None for the start symbol.")
        if lexicon is not None and not isinstance(lexicon, Lexicon):
            raise TypeError(f"lexicon must be a Lexicon, not {type(lexicon).__name__}.")
        self.lexicon = lexicon
        self.max_time = _checked_limit("max_time", max_time, "seconds")
        self.max_memory = _checked_limit("max_memory", max_memory, "bytes")
        self._prepared: PreparedGrammar | None = None

    def __getstate__(self) -> dict[str, Any]:
        """Leave out the tables, which a copy builds when it is first used."""
        return {**vars(self), "_prepared": None}

    def new_budget(self) -> Budget:
        return Budget(self.max_time, self.max_memory)

    def prepared(self, grammar: CFG, budget: Budget) -> PreparedGrammar:
        """Return the prepared grammar, which is rebuilt if `grammar` has changed."""
        known, cache = self._prepared, cache_of(grammar)
        if known is None or known.cache is not cache or known.start is not grammar.start():
            try:
                known = self._prepared = PreparedGrammar(grammar, cache, self, budget)
            except TimeoutError:
                raise TimeoutError(
                    f"Building the grammar's tables took longer than max_time={self.max_time} "
                    "seconds. They are built once for each grammar object: pass a larger max_time, "
                    "or first make one parser from this grammar with max_time=None."
                ) from None
        return known


class PreparedGrammar:
    """A grammar's tables, with a parser's roots and lexicon applied to them."""

    def __init__(
        self, grammar: CFG, cache: GrammarCache, settings: Settings, budget: Budget
    ) -> None:
        self.cache = cache
        kind = Backbone if isinstance(grammar, FeatureGrammar) else Tables
        self.tables = tables = cache.get(Tables, lambda: kind(grammar.productions(), budget))
        if settings.needs_weights:
            self.weights(budget)
        self.start = start = grammar.start()
        is_respelt = isinstance(grammar, AnySpelling)
        self.spellings = tables.cached(Spellings, budget) if is_respelt else None
        self.engine = tables.cached(SweepEngine, budget)
        self._has_lexicon = settings.lexicon is not None
        if self._has_lexicon:
            self.analyser = Analyser(tables, settings.lexicon, self.spellings, budget)
        rules, names, numbers = tables.rules, settings.roots or [symbols.hashable_symbol(start)], []
        for name in names:
            symbol = symbols.nonterminal_number(name, rules)
            if symbol is not None:
                numbers.append(symbol)
            elif settings.roots:
                known = rules.labels[: rules.nonterminal_count]
                raise unknown_symbol_error("root", name, known, budget)
        self.roots = Roots(tables.relations, numbers)
        self.root_names = list(dict.fromkeys(map(symbols.as_nonterminal, names)))

    def weights(self, budget: Budget) -> Weights:
        return self.cache.get(Weights, lambda: rule_probabilities(self.tables.rules, budget))

    def is_plain(self, tokens: list[Any]) -> bool:
        """Tell whether the tokens can skip the lexical analyser: each stands only for itself."""
        if self._has_lexicon:
            words = self.tables.rules.words
            are_known = (token in words or token is WILDCARD for token in tokens)
            if not (self.analyser.words_are_plain and all(are_known)):
                return False
        return self.spellings is None or not self.spellings.is_needed_for(tokens)

    @cached_property
    def analyser(self) -> Analyser:
        """The lexical analyser. A parser with no lexicon makes it only when an input needs it."""
        return Analyser(self.tables, None, self.spellings, UNLIMITED)


def whole_number(name: str, value: Any) -> int:
    """Return the argument called `name`, if it is an integer of 0 or more."""
    if not isinstance(value, Integral):
        raise TypeError(f"{name} must be a whole number, not {value!r}.")
    if int(value) < 0:
        raise ValueError(f"{name} must be 0 or more, not {value!r}.")
    return int(value)


def _checked_limit(name: str, value: Any, unit: str) -> Any:
    """Return a time or memory limit, or `None` if there is no limit or it is infinite."""
    if value is not None:
        if not isinstance(value, Real):
            raise TypeError(f"{name} must be a number of {unit} or None, not {value!r}.")
        if not cast(float, value) >= 0:
            raise ValueError(f"{name} must be 0 or more, or None for no limit, not {value!r}.")
    return None if value is None or value > sys.float_info.max else value
