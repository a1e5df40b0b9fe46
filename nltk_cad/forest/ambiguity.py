"""Find the nodes of a forest that can be built in more than one way."""

from dataclasses import dataclass
from typing import Any

from nltk.grammar import Production

from nltk_cad.base.budget import Budget
from nltk_cad.base.columns import NONE
from nltk_cad.base.graphs import Hypergraph, Walk
from nltk_cad.base.text import number_text, printable
from nltk_cad.forest.kinds import EVENT, LEAF, NODE, WORD
from nltk_cad.forest.packed import PackedForest
from nltk_cad.grammar.symbols import as_nonterminal


@dataclass(frozen=True)
class Ambiguity:
    """A `symbol` that can be built from `start` to `end` in more than one way."""

    symbol: Any
    start: int
    end: int
    #: The competing rules, each with the number of ways to divide the span among its symbols.
    rules: dict[Production, int]

    def __str__(self) -> str:
        rules = [f"{r} ({number_text(n)} ways)" if n > 1 else str(r) for r, n in self.rules.items()]
        return printable(f"[{self.start}:{self.end}] {' | '.join(rules)}")


def find_ambiguities(forest: PackedForest, walk: Walk, budget: Budget) -> list[Ambiguity]:
    """Return the ambiguous nodes in `walk`, from left to right and the widest first."""
    divisions, points = _count_divisions(forest, walk, budget), forest.lattice.input_points
    found = []
    for node in sorted(walk.vertices()):
        if forest.item_kind[node] in (NODE, WORD):
            analyses = [analysis for _, analysis in forest.sorted_hyperedges(node)]
            budget.spend(8 * len(analyses))
            if sum(divisions.get(analysis, 1) for analysis in analyses) > 1:
                symbol = as_nonterminal(forest.names.labels[forest.item_label[node]])
                rules: dict[Production, int] = {}
                for analysis in analyses:
                    number = forest.item_label[analysis]
                    if forest.item_kind[analysis] == LEAF:
                        rule = Production(symbol, [forest.lattice.unit_text[number]])
                    else:
                        rule = forest.names.productions[number]
                    rules[rule] = rules.get(rule, 0) + divisions.get(analysis, 1)
                start, end = points[forest.item_start[node]], points[forest.item_end[node]]
                found.append(Ambiguity(symbol, start, end, rules))
    return sorted(found, key=lambda each: (each.start, -each.end, str(each.symbol)))


def _count_divisions(forest: PackedForest, walk: Walk, budget: Budget) -> dict[int, int]:
    """Map each event to the number of ways to divide its span among its symbols."""
    events = [item for item in budget.metered(walk.vertices()) if forest.item_kind[item] == EVENT]
    lefts = forest.left_part
    leftwards = Hypergraph(forest.first_hyperedge, lefts, lefts, forest.next_hyperedge)
    counts = {NONE: 1}
    for event in Walk(leftwards, events, forest.item_count, budget).vertices():
        hyperedges = forest.hyperedges(event)
        budget.spend(8 * (1 + len(hyperedges)))
        counts[event] = sum(counts[left] for left, _ in hyperedges) or 1
    return counts
