"""`Tables` holds what is computed from a grammar alone. A grammar's parsers share one cache."""

from __future__ import annotations

import weakref
from collections.abc import Callable, Hashable, Iterable
from typing import Any, TypeVar

from nltk.grammar import CFG, Production

from nltk_cad.base.budget import Budget
from nltk_cad.grammar.coverage import Coverage
from nltk_cad.grammar.relations import Relations
from nltk_cad.grammar.rules import Rules
from nltk_cad.grammar.symbols import Name
from nltk_cad.nltk_private import rule_index

T = TypeVar("T")


class Tables:
    """The rules, relations and coverage tables of a grammar. No table changes once it is built."""

    def __init__(self, productions: Iterable[Production], budget: Budget) -> None:
        self.rules = Rules(productions, budget)
        self.coverage = Coverage(self.rules, budget)
        self.relations = Relations(self.rules, self.coverage, budget)
        self._cache: dict[Callable[..., Any], Any] = {}

    def cached(self, build: Callable[[Tables, Budget], T], budget: Budget) -> T:
        """Return ``build(self, budget)``, computed only once. Later layers keep tables here."""
        if build not in self._cache:
            self._cache.setdefault(build, build(self, budget))
        return self._cache[build]  # type: ignore[no-any-return]

    def has_lexical_rule(self, symbol: int, name: Name, word: int) -> bool:
        """Tell whether ``symbol -> word`` is a rule. Only feature grammars need the `name`."""
        return any(self.rules.lhs[rule] == symbol for rule, _ in self.coverage.LC1(word))


def rule_positions(tables: Tables, budget: Budget) -> list[list[int]]:
    """Return for each rule the indexes of its productions in the grammar."""
    positions: list[list[int]] = [[] for _ in tables.rules.lhs]
    for position, rule in enumerate(budget.metered(tables.rules.rule_of_production)):
        positions[rule].append(position)
    return positions


class GrammarCache:
    """The objects built from one grammar, such as its `Tables`, while its rules stay the same.

    An entry must not refer to the grammar, or neither the grammar nor the cache would be freed.
    """

    def __init__(self, grammar: CFG) -> None:
        # The cache is stale once the number of rules changes, or NLTK recalculates the grammar's
        # indexes, which makes new dictionaries.
        self._index = rule_index(grammar)
        self._size = len(grammar.productions())
        self._entries: dict[Hashable, Any] = {}
        key = id(grammar)
        self._finaliser = weakref.ref(grammar, lambda _, caches=_CACHES: caches.pop(key, None))  # type: ignore[misc]

    def is_current(self, grammar: CFG) -> bool:
        return rule_index(grammar) is self._index and len(grammar.productions()) == self._size

    def get(self, key: Hashable, build: Callable[[], T]) -> T:
        if key not in self._entries:
            self._entries.setdefault(key, build())
        return self._entries[key]  # type: ignore[no-any-return]


# The key is the grammar's `id`, because a subclass of CFG may define equality.
_CACHES: dict[int, GrammarCache] = {}


def cache_of(grammar: CFG) -> GrammarCache:
    cache = _CACHES.get(id(grammar))
    if cache is None or not cache.is_current(grammar):
        cache = _CACHES[id(grammar)] = GrammarCache(grammar)
    return cache
