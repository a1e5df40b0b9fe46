"""The trees of a forest with no cycles, in the order of NLTK's `RecursiveDescentParser`.

That parser tries the rules for the leftmost open symbol in the grammar's order. So does this, but
only those that the forest says will lead to a parse. Where a symbol will end is not yet known when
its rule is chosen, so the search goes by the set of nodes that it may turn out to be.
"""

from __future__ import annotations

from collections.abc import Iterator
from typing import Any, NamedTuple

from nltk.tree import Tree

from nltk_cad.base.budget import Budget
from nltk_cad.base.columns import NONE
from nltk_cad.forest.choice import Derivations
from nltk_cad.forest.kinds import LEAF
from nltk_cad.forest.packed import PackedForest
from nltk_cad.forest.trees import TreeBuilder
from nltk_cad.grammar.tables import Tables

_LINK_BYTES = 150


class Plan(NamedTuple):
    """The ways in which one rule, or a leaf, makes some of a set of nodes."""

    #: By complete event or leaf, its node.
    nodes: dict[int, int]
    #: For each dot, by the event so far and then by the node after it, the event that they make.
    steps: list[dict[int, dict[int, int]]]


class Frame(NamedTuple):
    """A rule under way, with the `event` and `row` of its first `dot` symbols."""

    plan: Plan
    dot: int
    event: int
    row: int
    parent: Frame | None


def places_of_rules(tables: Tables, budget: Budget) -> list[list[int]]:
    """Return where each rule stands in the grammar. One written twice gives each tree twice."""
    places: list[list[int]] = [[] for _ in tables.rules.lhs]
    for place, rule in enumerate(budget.each(tables.rules.written)):
        places[rule].append(place)
    return places


class Descent:
    """A depth-first search that never fails."""

    def __init__(self, forest: PackedForest, places: list[list[int]], budget: Budget) -> None:
        self._forest = forest
        self._places = places
        self._budget = budget
        self._plans: dict[tuple[int, ...], list[Plan]] = {}
        self._derivations = Derivations(forest, budget)

    def trees(self) -> Iterator[Tree]:
        """Yield the trees, which share nothing. Each may take the time that the parse left."""
        derivations = self._derivations
        # The choices still open: a plan, the frame that it is for, and the rows made before it.
        choices: list[tuple[Plan, Frame | None, int]] = []
        self._budget.restart()
        self._offer(self._forest.roots, None, choices)
        while choices:
            plan, parent, derivations.count = choices.pop()
            frame = self._carried_on(Frame(plan, 0, NONE, NONE, parent))
            if frame is not None:
                self._offer(tuple(frame.plan.steps[frame.dot][frame.event]), frame, choices)
                continue
            builder = TreeBuilder(derivations, Tree)
            yield builder.trees([(derivations.count - 1, derivations.count)])[0]
            builder.release()
            self._budget.restart()

    def _offer(self, nodes: tuple[int, ...], frame: Frame | None, choices: list[Any]) -> None:
        self._budget.spend(16)
        plans = self._plans.get(nodes)
        if plans is None:
            plans = self._plans[nodes] = self._plans_for(nodes)
        for plan in plans:
            choices.append((plan, frame, self._derivations.count))

    def _carried_on(self, frame: Any) -> Frame | None:
        """Finish each rule that has all its symbols. Return the first that has not, if any."""
        while frame.dot == len(frame.plan.steps):
            analysis, row = frame.event, frame.row
            if not frame.dot:
                (analysis,) = frame.plan.nodes
                row = self._add_row(analysis, NONE, NONE)
            node, parent = frame.plan.nodes[analysis], frame.parent
            row = self._add_row(node, NONE, row)
            if parent is None:
                return None
            event = parent.plan.steps[parent.dot][parent.event][node]
            row = self._add_row(event, parent.row, row)
            frame = Frame(parent.plan, parent.dot + 1, event, row, parent.parent)
        return frame  # type: ignore[no-any-return]

    def _add_row(self, item: int, left: int, right: int) -> int:
        self._derivations.add(item, left, left + 1, right, right + 1)
        return self._derivations.count - 1

    def _plans_for(self, nodes: tuple[int, ...]) -> list[Plan]:
        """Return the plans for some nodes of one symbol and start, the last to be tried first."""
        forest, by_place = self._forest, {}
        by_rule: dict[int, dict[int, int]] = {}
        for node in nodes:
            for _, analysis in forest.links(node):
                if forest.item_kind[analysis] == LEAF:
                    return [Plan({analysis: node}, [])]
                by_rule.setdefault(forest.item_label[analysis], {})[analysis] = node
        for rule, its_nodes in by_rule.items():
            plan = Plan(its_nodes, self._steps_to(list(its_nodes)))
            for place in self._places[rule]:
                by_place[place] = plan
        return [by_place[place] for place in sorted(by_place, reverse=True)]

    def _steps_to(self, events: list[int]) -> list[dict[int, dict[int, int]]]:
        steps = []
        while events[0] != NONE and self._forest.first_link[events[0]] != NONE:
            step: dict[int, dict[int, int]] = {}
            for event in events:
                for left, right in self._forest.links(event):
                    self._budget.spend(4)
                    self._budget.charge(_LINK_BYTES)
                    step.setdefault(left, {})[right] = event
            steps.append(step)
            events = list(step)
        return steps[::-1]
