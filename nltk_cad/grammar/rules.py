"""`Rules` numbers a grammar's symbols and rules, so that later layers can work on integers."""

from array import array
from collections.abc import Hashable, Iterable, Iterator, Sequence
from typing import Any, NamedTuple

from nltk.grammar import Nonterminal, Production

from nltk_cad.base.budget import Budget
from nltk_cad.base.columns import MAX_ROWS
from nltk_cad.base.graphs import derivable
from nltk_cad.nltk_private import name_of


class Names(NamedTuple):
    """The tree label of each numbered symbol, and the production of each numbered rule."""

    labels: Any
    productions: Any


class Rules:
    """Numbered symbols and rules. A *production* is NLTK's object, and a *rule* is its number.

    Nonterminals are numbered first, so ``symbol < nonterminal_count`` tells them from words. Rules
    keep the grammar's order. Productions with the same left and right sides share one rule.
    """

    def __init__(self, productions: Iterable[Production], budget: Budget) -> None:
        productions = self.all_productions = list(productions)
        self.nonterminals: dict[Nonterminal, int] = {}
        self.words: dict[Hashable, int] = {}
        self.lhs: list[int] = []
        self.rhs: list[Sequence[int]] = []
        self.productions: list[Production] = []  # the first production of each rule
        self.rule_of_production = array("i")
        self.size = 0  # the total length of the right sides

        numbers = iter(self._number_nonterminals(productions, budget))
        self.nonterminal_count = len(self.nonterminals)
        self._add_rules(numbers, budget)
        if self.size + len(self.nonterminals) >= MAX_ROWS:
            raise OverflowError(f"This grammar needs a table of more than {MAX_ROWS:,} rows.")
        self.has_repeats = len(self.lhs) < len(productions)  # whether some rule is written twice
        self.symbols: list[Any] = [*self.nonterminals, *self.words]
        self.labels: list[Any] = [each.symbol() for each in self.nonterminals] + [*self.words]
        self.names = Names(self.labels, self.productions)

    def _number_nonterminals(self, productions: list[Production], budget: Budget) -> list[int]:
        """Return the number for each occurrence of a nonterminal, in the order of the grammar."""
        numbers = []
        by_name: dict[Hashable, int] = {}
        for production in productions:
            lhs, rhs = production.lhs(), production.rhs()
            budget.spend(1 + len(rhs))
            if not isinstance(lhs, Nonterminal):
                raise TypeError(f"The left side of the rule {production} is not a Nonterminal.")
            numbers.append(self._number_nonterminal(lhs, by_name))
            for symbol in rhs:
                if isinstance(symbol, Nonterminal):
                    numbers.append(self._number_nonterminal(symbol, by_name))
        return numbers

    def _number_nonterminal(self, symbol: Nonterminal, by_name: dict[Hashable, int]) -> int:
        """Look `symbol` up by name, since names hash and compare far faster than nonterminals."""
        if type(symbol) is not Nonterminal:
            return self.nonterminals.setdefault(symbol, len(self.nonterminals))
        name = name_of(symbol)
        if name not in by_name:
            by_name[name] = self.nonterminals.setdefault(symbol, len(self.nonterminals))
        return by_name[name]

    def _add_rules(self, numbers: Iterator[int], budget: Budget) -> None:
        distinct: dict[tuple[int, tuple[int, ...]], int] = {}
        for production in self.all_productions:
            lhs = next(numbers)
            rhs = tuple([self._number_symbol(symbol, numbers) for symbol in production.rhs()])
            budget.spend(1 + len(rhs))
            rule = distinct.setdefault((lhs, rhs), len(distinct))
            self.rule_of_production.append(rule)
            if rule == len(self.lhs):
                self.lhs.append(lhs)
                self.rhs.append(rhs)
                self.productions.append(production)
                self.size += len(rhs)

    def _number_symbol(self, symbol: Any, nonterminals: Iterator[int]) -> int:
        if isinstance(symbol, Nonterminal):
            return next(nonterminals)
        return self.words.setdefault(symbol, self.nonterminal_count + len(self.words))

    def derivable_from(
        self, given: Iterable[int], budget: Budget, allowed: Iterable[int] | None = None
    ) -> dict[int, int]:
        """Return the symbols that derive a string of zero or more `given` symbols.

        Each symbol is mapped to a rule that does so without recursion, or to `NONE` if the symbol
        was given. If `allowed` is passed, only those rules are used.
        """
        rules = range(len(self.rhs)) if allowed is None else allowed
        return derivable(given, {rule: self.rhs[rule] for rule in rules}, self.lhs, budget)

    def productive_rules(
        self, budget: Budget, given: Iterable[int] = (), allowed: Sequence[int] | None = None
    ) -> list[int]:
        """Return the `allowed` rules (by default, all) that derive words and `given` symbols."""
        rules = range(len(self.rhs)) if allowed is None else allowed
        known = self.derivable_from([*self.words.values(), *given], budget, rules).keys()
        return [rule for rule in budget.metered(rules) if known >= set(self.rhs[rule])]
