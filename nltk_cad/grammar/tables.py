"""All that is known of a grammar before any sentence, built once for each grammar object."""

from __future__ import annotations

import weakref
from collections.abc import Callable, Iterable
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
    """The rules, relations and coverage tables of a grammar. What is built never changes."""

    def __init__(self, productions: Iterable[Production], budget: Budget) -> None:
        self.rules = Rules(productions, budget)
        self.coverage = Coverage(self.rules, budget)
        self.relations = Relations(self.rules, self.coverage, budget)
        self._cache: dict[Callable[..., Any], Any] = {}

    def cached(self, build: Callable[[Tables, Budget], T], budget: Budget) -> T:
        """Return ``build(self, budget)``, made once: a later layer's own view of the tables."""
        if build not in self._cache:
            self._cache.setdefault(build, build(self, budget))
        return self._cache[build]  # type: ignore[no-any-return]

    def has_lexical_rule(self, symbol: int, name: Name, word: int) -> bool:
        """Tell whether a rule makes `symbol`, which the caller calls `name`, of a word alone."""
        return any(self.rules.lhs[rule] == symbol for rule, _ in self.coverage.LC1(word))


class _GrammarCache:
    """What has been built from one state of one grammar."""

    def __init__(self, grammar: CFG) -> None:
        # NLTK's parsers read a grammar through its indexes, so a change to the rules takes
        # effect when those are recalculated, which makes new dictionaries.
        self._index = rule_index(grammar)
        self._size = len(grammar.productions())
        self.products: dict[Callable[..., Any], Any] = {}
        key = id(grammar)
        self._watch = weakref.ref(grammar, lambda _, built=_CACHES: built.pop(key, None))  # type: ignore[misc]

    def is_current(self, grammar: CFG) -> bool:
        return rule_index(grammar) is self._index and len(grammar.productions()) == self._size


# By identity, because a subclass of CFG may define equality.
_CACHES: dict[int, _GrammarCache] = {}


def cached_for_grammar(
    grammar: CFG, build: Callable[[Iterable[Production], Budget], T], budget: Budget
) -> T:
    """Return ``build(grammar.productions(), budget)``, made once while the rules stay the same.

    The result must not refer to the grammar: it is dropped when the grammar is.
    """
    built = _CACHES.get(id(grammar))
    if built is None or not built.is_current(grammar):
        built = _CACHES[id(grammar)] = _GrammarCache(grammar)
    if build not in built.products:
        built.products.setdefault(build, build(grammar.productions(), budget))
    return built.products[build]  # type: ignore[no-any-return]
