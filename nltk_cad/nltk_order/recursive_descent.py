"""Lists the trees of an acyclic forest in the order of NLTK's `RecursiveDescentParser`.

NLTK tries the rules for the leftmost unexpanded symbol in the grammar's order. This search does the
same, but tries only the rules that lead to a parse in the forest. A symbol's end is unknown when
its rule is chosen, so the search expands the set of all the nodes that the symbol may become.
"""

from collections.abc import Iterator

from nltk.tree import Tree

from nltk_cad.base.budget import Budget
from nltk_cad.base.columns import NONE
from nltk_cad.forest.derivations import Derivations
from nltk_cad.forest.kinds import LEAF
from nltk_cad.forest.packed import PackedForest
from nltk_cad.forest.trees import TreeBuilder


class RuleExpansion:
    """The ways in which one rule, or a leaf, makes some of a set of nodes."""

    def __init__(self, nodes: dict[int, int], steps: list[dict[int, dict[int, int]]]) -> None:
        #: By complete event or leaf, its node.
        self.nodes = nodes
        #: ``steps[dot][event][node]`` is the event that results when `node` extends `event`.
        self.steps = steps


class Frame:
    """A partly matched rule, with the `event` and the derivation `row` of its first `dot` symbols.

    `parent` is an index in a list, as freeing a long chain of objects would overflow the C stack.
    """

    def __init__(
        self, expansion: RuleExpansion, dot: int, event: int, row: int, parent: int
    ) -> None:
        self.expansion = expansion
        self.dot = dot
        self.event = event
        self.row = row
        self.parent = parent


class RecursiveDescentOrder:
    """A depth-first search with no dead ends. `positions` is the result of `rule_positions`."""

    def __init__(self, forest: PackedForest, positions: list[list[int]], budget: Budget) -> None:
        self._forest = forest
        self._rule_positions = positions
        self._budget = budget
        self._expansions: dict[tuple[int, ...], list[RuleExpansion]] = {}
        self._derivations = Derivations(forest, budget)
        self._frames: list[Frame] = []
        #: The untried choices: an expansion, its parent frame, and the number of rows before it.
        self._choices: list[tuple[RuleExpansion, int, int]] = []

    def trees(self) -> Iterator[Tree]:
        """Yield trees that share no subtree. The time that the parse left applies to each tree."""
        self._push_choices(self._forest.roots, NONE)
        while self._choices:
            yield self._next_tree()
            self._budget.restart()

    def _next_tree(self) -> Tree:
        derivations = self._derivations
        while True:
            expansion, parent, derivations.count = self._choices.pop()
            del self._frames[parent + 1 :]
            frame = self._finish_rules(Frame(expansion, 0, NONE, NONE, parent))
            if frame is None:
                break
            self._frames.append(frame)
            next_nodes = tuple(frame.expansion.steps[frame.dot][frame.event])
            self._push_choices(next_nodes, len(self._frames) - 1)
        builder = TreeBuilder(derivations, Tree)
        (tree,) = builder.trees([(derivations.count - 1, derivations.count)])
        builder.release()
        return tree

    def _push_choices(self, nodes: tuple[int, ...], frame: int) -> None:
        self._budget.spend(16)
        expansions = self._expansions.get(nodes)
        if expansions is None:
            expansions = self._expansions[nodes] = self._expansions_for(nodes)
        for expansion in expansions:
            self._choices.append((expansion, frame, self._derivations.count))

    def _finish_rules(self, frame: Frame) -> Frame | None:
        """Finish the complete rules from `frame` upwards. Return the first incomplete frame."""
        while frame.dot == len(frame.expansion.steps):
            analysis, row = frame.event, frame.row
            if not frame.dot:
                (analysis,) = frame.expansion.nodes
                row = self._add_row(analysis, NONE, NONE)
            node = frame.expansion.nodes[analysis]
            row = self._add_row(node, NONE, row)
            if frame.parent == NONE:
                return None
            parent = self._frames[frame.parent]
            event = parent.expansion.steps[parent.dot][parent.event][node]
            row = self._add_row(event, parent.row, row)
            frame = Frame(parent.expansion, parent.dot + 1, event, row, parent.parent)
        return frame

    def _add_row(self, item: int, left: int, right: int) -> int:
        self._derivations.add(item, left, left + 1, right, right + 1)
        return self._derivations.count - 1

    def _expansions_for(self, nodes: tuple[int, ...]) -> list[RuleExpansion]:
        """Return the expansions of nodes with one symbol and start, in reverse grammar order."""
        forest, by_place = self._forest, {}
        by_rule: dict[int, dict[int, int]] = {}
        for node in nodes:
            for _, analysis in forest.hyperedges(node):
                if forest.item_kind[analysis] == LEAF:
                    return [RuleExpansion({analysis: node}, [])]
                by_rule.setdefault(forest.item_label[analysis], {})[analysis] = node
        for rule, rule_nodes in by_rule.items():
            expansion = RuleExpansion(rule_nodes, self._steps_to(list(rule_nodes)))
            for place in self._rule_positions[rule]:
                by_place[place] = expansion
        return [by_place[place] for place in sorted(by_place, reverse=True)]

    def _steps_to(self, events: list[int]) -> list[dict[int, dict[int, int]]]:
        steps = []
        while events[0] != NONE and self._forest.first_hyperedge[events[0]] != NONE:
            step: dict[int, dict[int, int]] = {}
            for event in events:
                for left, right in self._forest.hyperedges(event):
                    self._budget.spend(4)
                    self._budget.charge_objects(1)
                    step.setdefault(left, {})[right] = event
            steps.append(step)
            events = list(step)
        return steps[::-1]
