"""Name the clash of features that stops an input whose backbone parses."""

from collections.abc import Iterator
from heapq import nsmallest
from typing import Any, NamedTuple

from nltk.featstruct import SLASH, FeatStruct, Feature

from nltk_cad.base.budget import Budget
from nltk_cad.base.text import clipped
from nltk_cad.features.deduce import Deduction, Meetings, Node
from nltk_cad.features.parse import FeatureParse
from nltk_cad.features.states import State
from nltk_cad.features.unifier import Rule

_MOST_EXAMINED = 50


class Attempt(NamedTuple):
    """A state of a rule that began at `start` and met `node`."""

    state: State
    rule: Rule
    start: int
    node: Node


class Mismatch(NamedTuple):
    """A path of features, the value wanted there and the value found."""

    path: tuple[Any, ...]
    wanted: Any
    found: Any

    def __str__(self) -> str:
        path = ".".join(key.name if isinstance(key, Feature) else str(key) for key in self.path)
        values = _shown(self.wanted), _shown(self.found)
        if values[0] == values[1]:
            values = clipped(repr(self.wanted)), clipped(repr(self.found))
        return f"{path}: {values[0]} against {values[1]}"


def describe_clash(parse: FeatureParse, budget: Budget) -> str:
    """Return some lines on the clash most likely to be at fault.

    That is the widest whose rule got no further over its span by any other reading. A rule
    that needs gaps, or a clash of slash features, comes last: those mostly show only that
    another rule was meant.
    """
    deduction, unifier = parse.deduction, parse.deduction.unifier
    text = ""  # the first clash of slashes, in case there is no other
    for root in parse.roots:
        for node in parse.spanning(root):
            budget.check()
            if clash := unifier.clash(unifier.wanting(root), node.category):
                text = _lines(f"the start symbol {root!r}", parse, 0, node, Mismatch(*clash))
                if SLASH not in clash[0]:
                    return text

    reached = {(e.rule.skeleton, e.state.dot, e.start, e.end) for e in budget.each(deduction.edges)}

    def rank(attempt: Attempt) -> tuple[bool, bool, int]:
        budget.spend(8)
        skeleton, dot, end = attempt.rule.skeleton, attempt.state.dot + 1, attempt.node.end
        needs_gaps = len(skeleton) - 1 - dot > parse.lattice.last_point - end
        return needs_gaps, (skeleton, dot, attempt.start, end) in reached, attempt.start - end

    for state, rule, start, node in nsmallest(_MOST_EXAMINED, _failures(deduction), key=rank):
        budget.check()
        clash = unifier.clash(state, node.category)
        if clash and (not text or SLASH not in clash[0]):
            production = clipped(str(unifier.knowledge.productions[rule.number]), 200)
            text = _lines(f"the rule {production}", parse, start, node, Mismatch(*clash))
            if SLASH not in clash[0]:
                break
    return text or "The rules fit the words, but their features do not unify."


def _failures(deduction: Deduction) -> Iterator[Attempt]:
    """Yield the steps that the backbone allowed and the features did not."""
    meetings = Meetings(deduction.lattice.last_point)
    for edge in deduction.budget.each(deduction.edges):
        if not edge.state.is_complete:
            meetings.at(edge.end, edge.state.wants).lefts.append(edge)
    for node in deduction.budget.each(deduction.nodes):
        if node.category.is_word:
            continue
        for rule in deduction.budget.each(deduction.unifier.rules(node.category.key)):
            if deduction.allows(rule, 1, node.start, node.end) and not deduction.begun(rule, node):
                yield Attempt(rule.state, rule, node.start, node)
        for edge in deduction.budget.each(meetings.at(node.start, node.category.key).lefts):
            is_allowed = deduction.allows(edge.rule, edge.state.dot + 1, edge.start, node.end)
            if is_allowed and not deduction.advanced(edge, node):
                yield Attempt(edge.state, edge.rule, edge.start, node)


def _lines(where: str, parse: FeatureParse, start: int, node: Node, mismatch: Mismatch) -> str:
    middle, end = node.start, node.end
    last = _words(parse, middle, end)
    place = f", at {last}" if start < middle else ""
    return f"In {where}\nover {_words(parse, start, end)}{place}:\n  {mismatch}"


def _words(parse: FeatureParse, start: int, end: int) -> str:
    words = [str(text) for text in parse.lattice.gap_texts()[start:end] if text != ""]
    return repr(clipped(" ".join(words), 70)) if words else "a gap"


def _shown(value: Any) -> str:
    return clipped(repr(value) if isinstance(value, FeatStruct) else str(value), 80)
