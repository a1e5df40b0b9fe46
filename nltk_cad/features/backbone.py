"""The backbone of a feature grammar: its rules with each category reduced to its type."""

from collections.abc import Hashable, Iterable
from typing import Any

from nltk.featstruct import TYPE
from nltk.grammar import FeatStructNonterminal, Nonterminal, Production

from nltk_cad.base.budget import Budget
from nltk_cad.grammar.symbols import Name, hashable_symbol
from nltk_cad.grammar.tables import Tables

#: The backbone's symbol for a category whose type is a variable, a structure or missing.
ANY_TYPE = Nonterminal("(any)")


def backbone_symbol(symbol: Any, cache: dict[str, Nonterminal]) -> Any:
    """Return a category's type as a `Nonterminal`, shared through `cache`. Words are unchanged."""
    if not isinstance(symbol, Nonterminal):
        return symbol
    if not isinstance(symbol, FeatStructNonterminal):
        raise TypeError(f"The symbol {symbol} in a FeatureGrammar is not a FeatStructNonterminal.")
    kind = dict.get(symbol, TYPE)
    if not isinstance(kind, str):
        return ANY_TYPE
    return cache.get(kind) or cache.setdefault(kind, Nonterminal(kind))


def backbone_rules(productions: Iterable[Production], budget: Budget) -> list[Production]:
    """Return each rule's backbone. If a left side is `ANY_TYPE`, let every type derive it too."""
    rules = []
    cache: dict[str, Nonterminal] = {}
    for production in productions:
        budget.spend(4 * (1 + len(production.rhs())))
        rhs = [backbone_symbol(symbol, cache) for symbol in production.rhs()]
        rules.append(Production(backbone_symbol(production.lhs(), cache), rhs))
    if any(rule.lhs() is ANY_TYPE for rule in rules):
        symbols = (symbol for rule in rules for symbol in (rule.lhs(), *rule.rhs()))
        types = {s: None for s in symbols if isinstance(s, Nonterminal) and s is not ANY_TYPE}
        rules += [Production(symbol, [ANY_TYPE]) for symbol in types]
    return rules


def match_key(symbol: Any) -> Hashable:
    """Return the key, usually the type, that two symbols must share for NLTK to unify them."""
    if not isinstance(symbol, FeatStructNonterminal):
        return "word", symbol
    kind = dict.get(symbol, TYPE)
    if isinstance(kind, str):
        return kind
    return ("whole", hashable_symbol(symbol)) if kind is None else ("type", kind)


def as_label(name: Name) -> FeatStructNonterminal:
    """Return a category unchanged, or turn a name into a category of that type with no features."""
    if isinstance(name, FeatStructNonterminal):
        return name
    return FeatStructNonterminal({TYPE: name.symbol() if isinstance(name, Nonterminal) else name})


class Backbone(Tables):
    """The tables of the backbone. A *rule* here is an index into `productions`, with repeats."""

    def __init__(self, productions: Iterable[Production], budget: Budget) -> None:
        self.productions = list(productions)
        super().__init__(backbone_rules(self.productions, budget), budget)
        rules = self.rules
        #: Each rule's *skeleton*: the backbone's symbols for its left side and then its right side.
        self.skeletons = [(rules.lhs[each], *rules.rhs[each]) for each in rules.rule_of_production]
        #: The rules by the `match_key` of their first symbol. Empty rules are under `None`.
        self.rules_by_first: dict[Hashable, list[int]] = {}
        for rule, production in enumerate(self.productions):
            budget.spend(8)
            rhs = production.rhs()
            self.rules_by_first.setdefault(match_key(rhs[0]) if rhs else None, []).append(rule)
        self.has_any_type = ANY_TYPE in self.rules.nonterminals

    def has_lexical_rule(self, symbol: int, name: Name, word: int) -> bool:
        """Tell whether there is a rule ``name -> word``, with exactly the features of `name`."""
        text, label = self.rules.symbols[word], as_label(name)
        rules = [self.productions[rule] for rule in self.rules_by_first.get(match_key(text), ())]
        return any(len(rule) == 1 and rule.lhs() == label for rule in rules)
