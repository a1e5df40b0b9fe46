"""Name the clash of features that stops an input whose backbone parses."""

from collections.abc import Iterator
from typing import Any, NamedTuple

from nltk.featstruct import SLASH, FeatStruct, Feature, UnificationFailure

from nltk_cad.base.budget import Budget
from nltk_cad.base.text import clipped
from nltk_cad.features.parse import FeatureParse
from nltk_cad.features.states import State
from nltk_cad.forest.kinds import EVENT
from nltk_cad.nltk_private import unify

_MOST_EXAMINED = 50


class Attempt(NamedTuple):
    """A state that began at `start` and met `node`."""

    state: State
    start: int
    node: int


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
    forest, unifier = parse.forest, parse.deduction.unifier
    text = ""  # the first clash of slashes, in case there is no other
    for root in parse.roots:
        for node in parse.spanning(root):
            mismatch = _mismatch(root, parse.labels[forest.item_label[node]], {})
            if mismatch:
                text = _lines(f"the start symbol {root!r}", parse, 0, node, mismatch)
                if SLASH not in mismatch.path:
                    return text

    def progress(state: State, dot: int, start: int, end: int) -> tuple[Any, ...]:
        return unifier.backbone.skeletons[state.rule], dot, start, end

    reached = set()
    for item in range(forest.item_count):
        if forest.item_kind[item] == EVENT:
            budget.spend(8)
            state = parse.deduction.state_of(item)
            reached.add(progress(state, state.dot, forest.item_start[item], forest.item_end[item]))

    def rank(attempt: Attempt) -> tuple[bool, bool, int]:
        budget.spend(8)
        state, start, end = attempt.state, attempt.start, forest.item_end[attempt.node]
        to_come = len(unifier.backbone.skeletons[state.rule]) - state.dot - 2
        needs_gaps = to_come > parse.lattice.last_point - end
        return needs_gaps, progress(state, state.dot + 1, start, end) in reached, start - end

    for state, start, node in sorted(_failures(parse, budget), key=rank)[:_MOST_EXAMINED]:
        budget.check()
        edge = unifier.edge(state, (0, 0))
        found = parse.labels[forest.item_label[node]].rename_variables(used_vars=edge.variables())
        mismatch = _mismatch(edge.nextsym(), found, edge.bindings())
        if mismatch and (not text or SLASH not in mismatch.path):
            rule = clipped(str(unifier.backbone.productions[state.rule]), 200)
            text = _lines(f"the rule {rule}", parse, start, node, mismatch)
            if SLASH not in mismatch.path:
                break
    return text or "The rules fit the words, but their features do not unify."


def _failures(parse: FeatureParse, budget: Budget) -> Iterator[Attempt]:
    """Yield the steps that the backbone allowed and the features did not."""
    deduction, forest = parse.deduction, parse.forest
    unifier = deduction.unifier
    for (point, key), nodes in deduction.found.items():
        rules = unifier.backbone.rules_by_first.get(key, ())
        for node in nodes:
            category, end = deduction.categories[forest.item_label[node]], forest.item_end[node]
            for place, rule in enumerate(rules if category.signature else ()):
                budget.spend(8)
                if deduction.allows(rule, 1, point, end) and not unifier.has_begun(category, place):
                    yield Attempt(unifier.initial(rule), point, node)  # made already
            for event in deduction.waiting.get((point, key), ()):
                budget.spend(8)
                state, start = deduction.state_of(event), forest.item_start[event]
                is_allowed = deduction.allows(state.rule, state.dot + 1, start, end)
                if is_allowed and unifier.has_clashed(state, category):
                    yield Attempt(state, start, node)


def _mismatch(wanted: Any, found: Any, bindings: dict[Any, Any]) -> Mismatch | None:
    mismatches = []

    def note(first: Any, second: Any, path: tuple[Any, ...]) -> Any:
        mismatches.append(Mismatch(path, first, second))
        return UnificationFailure

    unify(wanted, found, bindings, fail=note, rename_vars=not bindings)
    return mismatches[0] if mismatches else None


def _lines(where: str, parse: FeatureParse, start: int, node: int, mismatch: Mismatch) -> str:
    middle, end = parse.forest.item_start[node], parse.forest.item_end[node]
    last = _words(parse, middle, end)
    place = f", at {last}" if start < middle else ""
    return f"In {where}\nover {_words(parse, start, end)}{place}:\n  {mismatch}"


def _words(parse: FeatureParse, start: int, end: int) -> str:
    words = [str(text) for text in parse.lattice.gap_texts()[start:end] if text != ""]
    return repr(clipped(" ".join(words), 70)) if words else "a gap"


def _shown(value: Any) -> str:
    return clipped(repr(value) if isinstance(value, FeatStruct) else str(value), 80)
