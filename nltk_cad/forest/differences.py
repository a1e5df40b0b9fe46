"""Describe where the trees of a forest differ, in the words of the sentence.

Unlike `ambiguity`, this module treats the nodes of one type over one span as one *phrase*. When
labels carry meanings, each reading has its own nodes, so no single node would be ambiguous.
"""

from collections.abc import Iterator
from itertools import islice
from typing import Any, NamedTuple

from nltk.featstruct import TYPE

from nltk_cad.base.budget import Budget
from nltk_cad.base.columns import NONE
from nltk_cad.base.graphs import Walk
from nltk_cad.base.text import abridged, clipped, label_text, word_text
from nltk_cad.forest.kinds import LEAF, NODE, WORD
from nltk_cad.forest.listing import Listing
from nltk_cad.forest.packed import PackedForest

_MAX_WAYS = 4
_MAX_EXAMINED = 200

#: The start, the end and the type of a node.
Phrase = tuple[int, int, str]


class Difference(NamedTuple):
    """An ambiguous phrase, and its readings, as text."""

    heading: str
    ways: list[str]


def type_of(label: Any) -> str:
    """Return a label without its features."""
    return label_text(label.get(TYPE, label) if isinstance(label, dict) else label)


def differences(listing: Listing) -> Iterator[Difference]:
    """Yield the places where the trees differ, from left to right and the widest first."""
    budget = listing.new_budget()
    return _DifferenceFinder(listing.forest, listing.walk(budget), budget).differences()


class _DifferenceFinder:
    def __init__(self, forest: PackedForest, walk: Walk, budget: Budget) -> None:
        self._forest = forest
        self._budget = budget
        self._texts = forest.lattice.token_texts()
        self._nodes: dict[Phrase, list[int]] = {}
        for item in budget.metered(sorted(walk.vertices())):
            if forest.item_kind[item] == NODE:
                self._nodes.setdefault(self._phrase(item), []).append(item)

    def differences(self) -> Iterator[Difference]:
        roots = {self._phrase(root): self._shown(root) for root in self._forest.roots}
        if len(roots) > 1:
            yield Difference("The whole", _first_few(list(roots.values())))
        for phrase in sorted(self._nodes, key=lambda each: (each[0], -each[1], each[2])):
            if len(ways := self._ways(self._nodes[phrase])) > 1:
                start, end, name = phrase
                words = abridged(self._words(start, end), 12)
                heading = f"'{words}' as {name}" if words else f"A gap as {name}"
                yield Difference(heading, _first_few(ways))

    def _ways(self, nodes: list[int]) -> list[str]:
        """Return a phrase's lists of children. If all are alike, return its rules or labels."""
        forest, shapes, child_differs = self._forest, {}, False
        rules: dict[str, None] = {}
        analyses = [(node, each) for node in nodes for _, each in forest.sorted_hyperedges(node)]
        for node, analysis in analyses[:_MAX_EXAMINED]:
            for children in islice(self._child_lists(analysis), _MAX_WAYS + 1):
                shape = tuple(map(self._phrase, children))
                shapes[shape] = " ".join(map(self._shown, children)) or "nothing"
                child_differs |= any(len(self._nodes.get(each, ())) > 1 for each in shape)
            is_leaf, number = forest.item_kind[analysis] == LEAF, forest.item_label[analysis]
            rule = self._label(node) if is_leaf else str(forest.names.productions[number])
            rules[clipped(label_text(rule), 160)] = None
        if len(shapes) > 1:
            return list(shapes.values())
        if len(rules) > 1 or child_differs:
            return list(rules)
        return [clipped(label_text(self._label(node)), 160) for node in nodes]

    def _child_lists(self, analysis: int) -> Iterator[list[int]]:
        if self._forest.item_kind[analysis] == LEAF:
            yield [analysis]
            return
        todo: list[tuple[int, list[int]]] = [(analysis, [])]
        while todo:
            event, after = todo.pop()
            hyperedges = [] if event == NONE else self._forest.sorted_hyperedges(event)
            self._budget.spend(16 + len(hyperedges))
            for left, right in reversed(hyperedges[: _MAX_WAYS + 1]):
                todo.append((left, [right, *after]))
            if not hyperedges:
                yield after

    def _label(self, item: int) -> Any:
        is_leaf = self._forest.item_kind[item] == LEAF
        names = self._forest.lattice.unit_text if is_leaf else self._forest.names.labels
        return names[self._forest.item_label[item]]

    def _phrase(self, item: int) -> Phrase:
        forest, name = self._forest, type_of(self._label(item))
        is_node = forest.item_kind[item] == NODE
        return forest.item_start[item], forest.item_end[item], name if is_node else repr(name)

    def _words(self, start: int, end: int) -> list[Any]:
        return [text for text in self._texts[start:end] if text != ""]

    def _shown(self, item: int) -> str:
        if self._forest.item_kind[item] in (WORD, LEAF):
            return word_text(self._label(item))
        start, end, name = self._phrase(item)
        return f"[{clipped(name)} {abridged(self._words(start, end), 7)}".rstrip() + "]"


def _first_few(ways: list[str]) -> list[str]:
    return ways if len(ways) <= _MAX_WAYS else [*ways[:_MAX_WAYS], "and more"]
