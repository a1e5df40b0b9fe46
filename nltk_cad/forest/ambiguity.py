"""The places where the parses in a forest part."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any

from nltk.grammar import Production

from nltk_cad.base.columns import NONE
from nltk_cad.base.text import digits, printable
from nltk_cad.engine.kinds import EVENT, LEAF, NODE, WORD
from nltk_cad.grammar.names import as_nonterminal

if TYPE_CHECKING:
    from nltk_cad.base.budget import Budget
    from nltk_cad.forest.census import Census
    from nltk_cad.lexical.coded import CodedLattice


@dataclass(frozen=True)
class Ambiguity:
    """A `symbol` that can be built from `start` to `end` in more than one way."""

    symbol: Any
    start: int
    end: int
    #: The competing rules, each with the number of ways to divide the span among its symbols.
    rules: dict[Production, int]

    def __str__(self) -> str:
        rules = [f"{r} ({digits(n)} ways)" if n > 1 else str(r) for r, n in self.rules.items()]
        return printable(f"[{self.start}:{self.end}] {' | '.join(rules)}")


def find_ambiguities(
    census: Census,
    lattice: CodedLattice,
    labels: Sequence[Any],
    productions: Sequence[Production],
    budget: Budget,
) -> list[Ambiguity]:
    """Return the useful nodes that have a choice, from left to right and the widest first."""
    store, divisions = census.store, _divisions(census, budget)
    found = []
    for node in census.items:
        if store.item_kind[node] in (NODE, WORD):
            analyses = [analysis for _, analysis in store.links(node)]
            budget.spend(8 * len(analyses))
            if sum(divisions.get(analysis, 1) for analysis in analyses) > 1:
                symbol = as_nonterminal(labels[store.item_label[node]])
                rules: dict[Production, int] = {}
                for analysis in analyses:
                    number = store.item_label[analysis]
                    is_leaf = store.item_kind[analysis] == LEAF
                    rule = (
                        Production(symbol, [lattice.unit_text[number]])
                        if is_leaf
                        else productions[number]
                    )
                    rules[rule] = rules.get(rule, 0) + divisions.get(analysis, 1)
                start, end = store.item_start[node], store.item_end[node]
                found.append(
                    Ambiguity(symbol, lattice.point_names[start], lattice.point_names[end], rules)
                )
    return sorted(found, key=lambda each: (each.start, -each.end, str(each.symbol)))


def _divisions(census: Census, budget: Budget) -> dict[int, int]:
    """Map each event to its number of lists of child nodes."""
    store = census.store
    counts = {NONE: 1}
    stack = [item for item in budget.each(census.items) if store.item_kind[item] == EVENT]
    stack.reverse()
    while stack:
        lefts = [left for left, _ in store.links(stack[-1])]
        budget.spend(8 * (1 + len(lefts)))
        if uncounted := [left for left in lefts if left not in counts]:
            stack += uncounted
        else:
            counts[stack.pop()] = sum(counts[left] for left in lefts) or 1
    return counts
