"""The adapter: a grammar's symbols and rules as integers."""

from __future__ import annotations

from collections.abc import Hashable, Iterable, Sequence
from os import PathLike
from typing import TYPE_CHECKING, Any

from nltk.grammar import CFG, Nonterminal, Production

from nltk_cad.base.runtime import NONE

if TYPE_CHECKING:
    from nltk_cad.base.budget import Budget


def check_is_grammar(grammar: Any, maker: str) -> None:
    """Raise `TypeError`, saying to use the class named `maker`, unless `grammar` is a grammar."""
    if isinstance(grammar, CFG):
        return
    advice = f"Make one from the text of its rules with nltk.{maker}.fromstring(text)"
    if isinstance(grammar, str | bytes | PathLike):
        advice += f", or from a file with nltk.{maker}.fromstring(open(path).read())"
    raise TypeError(f"Expected an NLTK grammar, not {type(grammar).__name__}. {advice}.")


class Rules:
    """Numbered symbols and rules.

    Nonterminals are numbered first, so ``symbol < nonterminal_count`` tells them from words.
    Rules keep the grammar's order, and one that is written twice is kept once.
    """

    def __init__(self, productions: Iterable[Production], budget: Budget) -> None:
        self.nonterminals: dict[Nonterminal, int] = {}
        self.words: dict[Hashable, int] = {}
        #: For each rule, the first production that states it.
        self.productions: list[Production] = []
        #: The other productions, each after its rule.
        self.repeats: list[tuple[int, Production]] = []
        #: For each production, its rule.
        self.written: list[int] = []
        # Until the nonterminals have been counted, the k-th word has the number ~k.
        distinct: dict[tuple[int, tuple[int, ...]], int] = {}
        for production in productions:
            key = self._numbered(production, budget)
            if key in distinct:
                self.repeats.append((distinct[key], production))
            else:
                distinct[key] = len(self.productions)
                self.productions.append(production)
            self.written.append(distinct[key])

        count = self.nonterminal_count = len(self.nonterminals)
        self.words = {word: count + ~number for word, number in self.words.items()}
        #: For each symbol, its `Nonterminal` or its word.
        self.symbols: list[Any] = [*self.nonterminals, *self.words]
        #: For each symbol, what stands for it in a tree.
        self.labels: list[Any] = [each.symbol() for each in self.nonterminals] + [*self.words]

        self.lhs: list[int] = []
        self.rhs: list[Sequence[int]] = []
        for lhs, rhs in distinct:
            budget.spend(1 + len(rhs))
            self.lhs.append(lhs)
            self.rhs.append(tuple([each if each >= 0 else count + ~each for each in rhs]))

    def _numbered(self, production: Production, budget: Budget) -> tuple[int, tuple[int, ...]]:
        lhs, rhs = production.lhs(), production.rhs()
        budget.spend(1 + len(rhs))
        if not isinstance(lhs, Nonterminal):
            raise TypeError(f"The left side of the rule {production} is not a Nonterminal.")
        return self._enrol(lhs), tuple([self._enrol(symbol) for symbol in rhs])

    def _enrol(self, symbol: Any) -> int:
        if isinstance(symbol, Nonterminal):
            return self.nonterminals.setdefault(symbol, len(self.nonterminals))
        return self.words.setdefault(symbol, ~len(self.words))

    def deriving(self, given: Iterable[int], budget: Budget) -> dict[int, int]:
        """Return the symbols that derive some string of `given` symbols, or the empty string.

        Each comes with a rule that does it without using the symbol again, or `NONE` if given.
        """
        known = dict.fromkeys(given, NONE)
        missing: list[int] = []  # for each rule, how many of its symbols are not yet known
        needed_by: dict[int, list[int]] = {}
        ready: list[int] = []
        for rule, rhs in enumerate(self.rhs):
            budget.spend(1 + len(rhs))
            unknown = [symbol for symbol in rhs if symbol not in known]
            missing.append(len(unknown))
            if not unknown:
                ready.append(rule)
            for symbol in unknown:
                needed_by.setdefault(symbol, []).append(rule)
        while ready:
            witness = ready.pop()
            lhs = self.lhs[witness]
            known.setdefault(lhs, witness)
            for rule in needed_by.pop(lhs, ()):
                budget.spend(1)
                missing[rule] -= 1
                if not missing[rule]:
                    ready.append(rule)
        return known
