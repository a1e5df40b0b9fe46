"""The checks for definite mistakes, such as undefined, unproductive or unreachable symbols."""

from collections import Counter
from collections.abc import Iterable, Iterator
from typing import Any

from nltk.grammar import CFG, FeatureGrammar, Production

from nltk_cad.base.budget import Budget
from nltk_cad.base.graphs import components, reachable
from nltk_cad.base.text import as_phrase, clipped, with_noun
from nltk_cad.features.backbone import ANY_TYPE, backbone_rules, backbone_symbol
from nltk_cad.grammar.misspellings import similar_spellings
from nltk_cad.grammar.relations import LEFT, RIGHT
from nltk_cad.grammar.symbols import hashable_symbol
from nltk_cad.grammar.tables import Tables
from nltk_cad.linter.findings import Note

_MAX_SPELLINGS = 10  # the search for a spelling is slow, and later notes are only summed up
_EPSILON_NAMES = {"\u03b5", "\u03bb", "\u00f8", "eps", "epsilon", "lambda", "empty", "null"}


class Mistakes:
    """The checks, as methods that share one analysis of the rules without their features."""

    def __init__(self, grammar: CFG) -> None:
        self._grammar = grammar
        self._budget = Budget()
        self._has_features = isinstance(grammar, FeatureGrammar)
        written = list(grammar.productions())
        backbones = backbone_rules(written, self._budget) if self._has_features else written
        self._tables = Tables(backbones, self._budget)
        first_written = dict(zip(backbones[: len(written)][::-1], written[::-1], strict=True))
        # The backbone adds rules that let any type be any other. A finding about such a rule
        # points to the first written rule whose left side has no fixed type.
        untyped = [rule for each, rule in first_written.items() if each.lhs() is ANY_TYPE]
        rules = self._rules = self._tables.rules
        stand_in: Any = untyped[-1] if untyped else None
        self._written = [first_written.get(rule, stand_in) for rule in rules.productions]
        start = grammar.start()
        self._start_name = backbone_symbol(start, {}) if self._has_features else start
        self._start = rules.nonterminals.get(self._start_name)
        self._rules_of: dict[int, list[int]] = {}
        for rule, lhs in enumerate(rules.lhs):
            self._rules_of.setdefault(lhs, []).append(rule)
        self._reached = self._reach([] if self._start is None else [self._start])

    def _reach(self, starts: Iterable[int]) -> set[int]:
        """Return the symbols with rules that `starts` lead to."""
        return self._rules_of.keys() & reachable(starts, self._children, self._budget)

    def _children(self, symbol: int) -> list[int]:
        rules, rhs = self._rules_of.get(symbol, ()), self._rules.rhs
        return [child for rule in rules for child in rhs[rule] if child in self._rules_of]

    def _first_rule(self, symbol: int) -> Production:
        return self._written[self._rules_of[symbol][0]]

    def _first_use(self, symbol: int) -> Production:
        return self._written[min(self._tables.coverage.entries(symbol))[0]]

    def _names(self, symbols: Iterable[int]) -> str:
        found = [self._rules.symbols[symbol] for symbol in sorted(symbols)]
        names = [str(each) for each in found if each is not ANY_TYPE]
        return as_phrase(names or ["a category whose type is a variable or missing"], most=8)

    def poor_start(self) -> Iterator[Note]:
        """Find a start symbol that does not lead to most of the grammar."""
        total, reached = len(self._rules_of), len(self._reached)
        if 2 * reached > total or (2 * reached == total and not self._is_start_used_outside()):
            return
        # The best start is likely to be among the last components, as nothing leads to the last.
        tops = [g[0] for g in components(self._rules_of, self._children, self._budget)[::-1][:20]]
        best = max(tops, key=lambda symbol: len(self._reach([symbol])))
        message = f"The start symbol {self._start_name} "
        if self._start in self._rules_of:
            message += f"leads to only {reached} of the {total} symbols with rules."
        else:
            message += "has no rule."
        if len(self._reach([best])) > reached:
            name = self._rules.symbols[best]
            message += f" If {name} is meant, put its rule first or write '% start {name}'."
        rule = self._first_rule(self._start) if self._start in self._rules_of else None
        yield Note(None, message, rule)

    def _is_start_used_outside(self) -> bool:
        """Tell whether the start symbol is used by a symbol that is unreachable from it."""
        return any(self._start in self._children(s) for s in self._rules_of.keys() - self._reached)

    def undefined(self) -> Iterator[Note]:
        names = [self._rules.labels[symbol] for symbol in self._rules_of]
        symbols = [s for s in range(self._rules.nonterminal_count) if s not in self._rules_of]
        for number, symbol in enumerate(symbols):
            name = str(self._rules.symbols[symbol])
            if self._rules.symbols[symbol] is ANY_TYPE:
                cause = "No rule makes a category without a type. Is there a space before a [ ?"
                yield Note(name, cause, self._first_use(symbol))
                continue
            is_searched = number <= _MAX_SPELLINGS
            spellings = similar_spellings(name, names, self._budget, 1) if is_searched else []
            hint = "".join(f" Did you mean {spelling}?" for spelling in spellings)
            is_lower_case = name.islower() and name.upper() not in spellings
            if name.casefold() in _EPSILON_NAMES:
                hint = " For an empty rule, write nothing after the arrow."
            elif name in self._rules.words or name.isdigit() or is_lower_case:
                hint += f" If it is a word, put it in quotes: {name!r}."
            message = f"{name} has no rule, so nothing can match it.{hint}"
            yield Note(name, message, self._first_use(symbol))

    def unproductive(self) -> Iterator[Note]:
        """Find the symbols that derive no string of words."""
        rules = self._rules
        words = range(rules.nonterminal_count, len(rules.symbols))
        unproductive = self._rules_of.keys() - rules.derivable_from(words, self._budget)
        given = set(range(len(rules.symbols))) - self._rules_of.keys()
        endless = self._rules_of.keys() - rules.derivable_from(given, self._budget)
        for symbols, cause in (
            (endless, "every rule leads to a recursion with no way out"),
            (unproductive - endless, "every rule leads to a symbol with no rule"),
        ):
            if symbols:
                message = f"No words can ever make {self._names(symbols)}: {cause}."
                yield Note(None, message, self._first_rule(min(symbols)))

    def unreachable(self) -> Iterator[Note]:
        if symbols := self._rules_of.keys() - self._reached:
            message = f"No rule that {self._start_name} leads to uses {self._names(symbols)}."
            yield Note(None, message, self._first_rule(min(symbols)))

    def cycles(self) -> Iterator[Note]:
        """Find the symbols that can derive themselves over the same words."""
        if self._has_features:
            return  # the features usually break the backbone's cycles
        relations, rules = self._tables.relations, self._rules
        # `becomes[A][B]` is a rule A -> x B y in which x and y are nullable.
        becomes: dict[int, dict[int, int]] = {}
        for rule, rhs in enumerate(rules.rhs):
            for position, symbol in enumerate(rhs):
                if all(relations.neighbours(rule, position, side)[1] for side in (LEFT, RIGHT)):
                    becomes.setdefault(rules.lhs[rule], {}).setdefault(symbol, rule)
        for group in components(becomes, lambda symbol: becomes.get(symbol, ()), self._budget):
            members = set(group)
            loop = sorted(r for s in group for t, r in becomes.get(s, {}).items() if t in members)
            if loop:
                shown = as_phrase([str(self._written[rule]) for rule in loop], most=4)
                names = self._names(group)
                message = f"{names} can repeat over the same words without end: {shown}."
                yield Note(names, message, self._written[loop[0]])

    def repeated(self) -> Iterator[Note]:
        times: Counter[Any] = Counter()
        second: dict[Any, Production] = {}
        for rule in self._grammar.productions():
            key = tuple(map(hashable_symbol, (rule.lhs(), *rule.rhs())))
            times[key] += 1
            if times[key] == 2:
                second[key] = rule
        for key, rule in second.items():
            count = with_noun(times[key], "time")
            yield Note(rule, f"{clipped(str(rule), 80)} is written {count}.", rule)

    def empty_strings(self) -> Iterator[Note]:
        for rule in self._written:
            if "" in rule.rhs():
                advice = "For an empty rule, write nothing after the arrow."
                message = f"In {clipped(str(rule), 80)}, '' is a word with no letters. {advice}"
                yield Note(rule, message, rule)

    def spaces(self) -> Iterator[Note]:
        for word, symbol in self._rules.words.items():
            if isinstance(word, str) and word and word.split() != [word]:
                advice = "Write it as separate words, or use Lexicon(multiwords=True)."
                if word[0].isspace() and word.strip():
                    advice = "If the quotes are primes, as in N', write Nbar or N1 instead."
                message = f"The word {clipped(repr(word))} has a space in it. {advice}"
                yield Note(repr(word), message, self._first_use(symbol))
