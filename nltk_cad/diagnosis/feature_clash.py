"""Finds and describes the clash of features that stops an input whose backbone parses."""

from collections.abc import Iterator, Sequence
from heapq import nsmallest
from itertools import islice
from typing import Any, NamedTuple

from nltk.featstruct import SLASH, FeatStruct, Feature
from nltk.sem.logic import Variable

from nltk_cad.base.columns import NONE
from nltk_cad.base.text import clipped, with_noun
from nltk_cad.diagnosis.report import Report
from nltk_cad.features.backbone import ANY_TYPE, backbone_symbol
from nltk_cad.features.chart.unification_chart import ChartCells, FeatureNode, UnificationChart
from nltk_cad.features.restriction import values_in
from nltk_cad.features.unification.states import State
from nltk_cad.features.unification.unifier import Rule
from nltk_cad.forest.kinds import EVENT

_MAX_EXAMINED = 50
_MAX_READINGS = 4


class Attempt(NamedTuple):
    """A failed step: a rule's `state`, begun at `start`, and the `node` that it could not match."""

    state: State
    rule: Rule
    start: int
    node: FeatureNode
    item: int = NONE  # the state's event in the forest, if the rule has matched anything

    def place(self) -> tuple[int, ...]:
        """Return a key that is shared by the attempts on all readings of the same words."""
        return self.rule.number, self.state.dot, self.start, self.node.start, self.node.end


class Mismatch(NamedTuple):
    """A path of features, the value wanted there and the value found."""

    path: tuple[Any, ...]
    wanted: Any
    found: Any

    def text(self, source: str, words: str) -> str:
        """Describe the mismatch. `source` says what wants a value, as in "the rule wants"."""
        path = ".".join(key.name if isinstance(key, Feature) else str(key) for key in self.path)
        wanted, found = _shown(self.wanted), _shown(self.found)
        if wanted == found:
            wanted, found = clipped(repr(self.wanted)), clipped(repr(self.found))
        return f"{path}: {wanted} against {found}; {source} {wanted}, but {words} has {found}"


def with_features(
    backbone: Report, chart: UnificationChart, roots: Sequence[Any], lines: Sequence[int]
) -> Report:
    """Return the report on a feature grammar, given the report on its backbone and its chart."""
    report = backbone._replace(
        parsed=bool(chart.forest.roots),
        other_roots=[symbol for symbol in backbone.other_roots if symbol is not ANY_TYPE],
        roots=[backbone_symbol(root, {}) for root in roots],
        ignores_features=True,
    )
    if backbone.parsed and not report.parsed:
        return report._replace(other_roots=[], clash=_describe_clash(chart, roots, lines))
    return report


def _describe_clash(chart: UnificationChart, roots: Sequence[Any], lines: Sequence[int]) -> str:
    """Describe the clash most likely to be at fault. `lines` has the rules' line numbers.

    A clash with a root comes first, then the widest clash whose rule no other reading took further.
    A rule that needs gaps, or a clash of slash features, comes last, because such a clash usually
    shows only that another rule was meant.
    """
    unifier, budget, writer = chart.unifier, chart.budget, _ClashWriter(chart, lines)
    text = ""  # the first clash of slashes, in case there is no other
    for root in roots:
        nodes, state = chart.spanning(root), unifier.state_expecting(root)
        by_node = [(node, unifier.clash(state, node.category)) for node in budget.metered(nodes)]
        found = [(node, Mismatch(*clash)) for node, clash in by_node if clash]
        if found:
            text = writer.of_root(root, found)
            if any(SLASH not in mismatch.path for _, mismatch in found):
                return text

    reached = {(e.rule.skeleton, e.state.dot, e.start, e.end) for e in budget.metered(chart.edges)}

    def rank(attempt: Attempt) -> tuple[bool, bool, int]:
        budget.spend(8)
        skeleton, dot, end = attempt.rule.skeleton, attempt.state.dot + 1, attempt.node.end
        needs_gaps = len(skeleton) - 1 - dot > chart.lattice.last_point - end
        return needs_gaps, (skeleton, dot, attempt.start, end) in reached, attempt.start - end

    chosen = None
    for attempt in nsmallest(_MAX_EXAMINED, _failures(chart), key=rank):
        budget.check()
        clash = unifier.clash(attempt.state, attempt.node.category)
        if clash and (not (text or chosen) or SLASH not in clash[0]):
            chosen = attempt.place()
            if SLASH not in clash[0]:
                break
    if chosen is None:
        return text or "The rules fit the words, but their features do not unify."
    alike = islice((each for each in _failures(chart) if each.place() == chosen), _MAX_EXAMINED)
    clashes = [(each, unifier.clash(each.state, each.node.category)) for each in alike]
    return writer.of_rule([(each, Mismatch(*clash)) for each, clash in clashes if clash])


def _failures(chart: UnificationChart) -> Iterator[Attempt]:
    """Yield the steps that the backbone allowed and the features did not."""
    cells = ChartCells(chart.lattice.last_point)
    for edge in chart.budget.metered(chart.edges):
        if not edge.state.is_complete:
            cells.at(edge.end, edge.state.next_key).edges.append(edge)
    for node in chart.budget.metered(chart.nodes):
        if node.category.is_word:
            continue
        for rule in chart.budget.metered(chart.unifier.rules_starting_with(node.category.key)):
            if chart.allows(rule, 1, node.start, node.end) and not chart.begin_rule(rule, node):
                yield Attempt(rule.state, rule, node.start, node)
        for edge in chart.budget.metered(cells.at(node.start, node.category.key).edges):
            is_allowed = chart.allows(edge.rule, edge.state.dot + 1, edge.start, node.end)
            if is_allowed and not chart.advance_edge(edge, node):
                yield Attempt(edge.state, edge.rule, edge.start, node, edge.item)


class _ClashWriter:
    """Puts clashes into words. A *reading* is one of the categories that the same words have."""

    def __init__(self, chart: UnificationChart, lines: Sequence[int]) -> None:
        self._forest = chart.forest
        self._texts = chart.lattice.token_texts()
        self._productions = chart.unifier.grammar.productions
        self._lines = lines

    def of_root(self, root: Any, found: list[tuple[FeatureNode, Mismatch]]) -> str:
        readings = [(node, mismatch, "the start symbol wants") for node, mismatch in found]
        return self._text(f"the start symbol {root!r}", 0, readings)

    def of_rule(self, found: list[tuple[Attempt, Mismatch]]) -> str:
        first = found[0][0]
        rule = clipped(str(self._productions[first.rule.number]), 200)
        readings = [(each.node, mismatch, self._source(each, mismatch)) for each, mismatch in found]
        return self._text(f"the rule {rule}{self._line(first.rule.number)}", first.start, readings)

    def _text(
        self, where: str, start: int, readings: list[tuple[FeatureNode, Mismatch, str]]
    ) -> str:
        middle, end = readings[0][0].start, readings[0][0].end
        words = self._words(middle, end)
        place = f", at {words}" if start < middle else ""
        texts = {
            f"  as {self._reading(node)}\n    {mismatch.text(source, words)}": None
            for node, mismatch, source in sorted(readings, key=lambda each: self._rule_of(each[0]))
        }
        more = len(texts) - _MAX_READINGS
        rest = [f"  and {with_noun(more, 'more reading')}"] if more > 0 else []
        heading = f"In {where}\nover {self._words(start, end)}{place}:"
        return "\n".join([heading, *islice(texts, _MAX_READINGS), *rest])

    def _source(self, attempt: Attempt, mismatch: Mismatch) -> str:
        """Say where the wanted value came from: the rule, or the words that bound a variable."""
        rhs, dot = self._productions[attempt.rule.number].rhs(), attempt.state.dot
        value = rhs[dot]
        for key in mismatch.path:
            value = value.get(key) if isinstance(value, dict) else value
        forest, event, binder = self._forest, attempt.item, NONE
        for symbol in reversed(rhs[:dot]) if isinstance(value, Variable) else ():
            event, child = forest.hyperedges(event)[0]
            if isinstance(symbol, FeatStruct) and value in symbol.variables():
                # The first child that has the variable may have left it unbound.
                label = forest.names.labels[forest.item_label[child]]
                binder = child if binder == NONE or mismatch.wanted in values_in(label) else binder
            if event == NONE:
                break
        if binder == NONE:
            return "the rule wants"
        return f"{self._words(forest.item_start[binder], forest.item_end[binder])} made it"

    def _rule_of(self, node: FeatureNode) -> int:
        analysis = self._forest.sorted_hyperedges(node.item)[0][1]
        is_event = self._forest.item_kind[analysis] == EVENT
        return self._forest.item_label[analysis] if is_event else NONE

    def _reading(self, node: FeatureNode) -> str:
        return clipped(repr(node.category.label()), 70) + self._line(self._rule_of(node))

    def _line(self, rule: int) -> str:
        return f" (line {self._lines[rule]})" if self._lines and rule != NONE else ""

    def _words(self, start: int, end: int) -> str:
        words = [str(text) for text in self._texts[start:end] if text != ""]
        return repr(clipped(" ".join(words), 70)) if words else "a gap"


def _shown(value: Any) -> str:
    return clipped(repr(value) if isinstance(value, FeatStruct) else str(value), 80)
