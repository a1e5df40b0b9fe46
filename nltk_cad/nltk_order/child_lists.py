"""Records the lists of children of NLTK's edges, and builds a forest in their order.

The lists are not spelt out, because there can be as many as there are trees. An edge's new lists
always come last, so one use of the fundamental rule is recorded as a *run*. A run means "these
consecutive lists of the left edge, each with the right edge appended".
"""

from nltk_cad.base.budget import OBJECT_BYTES, Budget
from nltk_cad.base.columns import NONE, Block, grow_columns, new_column, next_capacity
from nltk_cad.forest.packed import ForestBuilder
from nltk_cad.nltk_order.edge_graph import EdgeGraph

_COLUMNS = "run_previous", "run_event", "run_after", "run_through", "run_right"


class ChildListRuns:
    """Each edge's runs, as a chain from its ``last_run`` back along ``run_previous``.

    A run's slice starts after the run ``run_after`` and ends with ``run_through``. The left edge's
    item is ``run_event``. All three are `NONE` if the right edge is the first child.
    """

    def __init__(self, graph: EdgeGraph) -> None:
        self.graph = graph
        self._overlapping = graph.layout.overlapping
        self._known: dict[int, set[tuple[int, ...]]] = {}  # the lists of the overlapping edges
        self.count = 0
        size = next_capacity(0, 2 * graph.step_count)
        block = Block(graph.edge_count + 5 * size, graph.budget, NONE)
        self.last_run = block.take(graph.edge_count)
        self.run_previous = block.take(size)
        self.run_event = block.take(size)
        self.run_after = block.take(size)
        self.run_through = block.take(size)
        self.run_right = block.take(size)

    def add(self, edge: int, left: int, after: int, right: int) -> bool:
        """Give `edge` the lists of `left` that are later than the run `after`, each plus `right`.

        Return whether any of those lists is new to `edge`.
        """
        before = self.last_run[edge]
        event = NONE if left == NONE else self.graph.edge_item[left]
        through = NONE if left == NONE else self.last_run[left]
        run = self._new_run(before, event, after, through, right)
        if self._overlapping and self.graph.edge_item[edge] in self._overlapping:
            run = self._only_new_lists(edge, run)
        self.last_run[edge] = run
        return run != before

    def lists(self, after: int, through: int, budget: Budget) -> list[tuple[int, ...]]:
        """Return the lists of children, as edges, of a slice of runs."""
        found: list[tuple[int, ...]] = []
        stack: list[tuple[int, int, tuple[int, ...]]] = [(after, through, ())]
        while stack:
            after, run, rest = stack.pop()
            budget.spend(4 + len(rest))
            if run != after:
                stack.append((after, self.run_previous[run], rest))
                rest = (self.run_right[run], *rest)
                if self.run_event[run] == NONE:
                    budget.charge(OBJECT_BYTES + 8 * len(rest))
                    found.append(rest)
                else:
                    stack.append((self.run_after[run], self.run_through[run], rest))
        found.reverse()
        return found

    def _only_new_lists(self, edge: int, run: int) -> int:
        """Replace `run` by one run for each of its lists that `edge` lacks. Return the last run."""
        known, last = self._known.setdefault(edge, set()), self.run_previous[run]
        for children in self.lists(last, run, self.graph.budget):
            if children not in known:
                known.add(children)
                event = single = NONE
                for child in children[: len(children) - 1]:
                    single = self._new_run(NONE, event, NONE, single, child)
                    event = self.graph.edge_item[edge]
                last = self._new_run(last, event, NONE, single, children[len(children) - 1])
        return last

    def _new_run(self, previous: int, event: int, after: int, through: int, right: int) -> int:
        run = self.count
        if run == len(self.run_right):
            grow_columns(self, _COLUMNS, run + 1, self.graph.budget)
        self.count += 1
        self.run_previous[run] = previous
        self.run_event[run] = event
        self.run_after[run] = after
        self.run_through[run] = through
        self.run_right[run] = right
        return run


class RunForestBuilder(ForestBuilder):
    """Builds a forest with a node for each complete edge, and an event for each slice of runs."""

    def __init__(self, runs: ChildListRuns) -> None:
        source = runs.graph.forest
        super().__init__(source.lattice, source.names, runs.graph.budget)
        self._runs = runs
        self._nodes = new_column(runs.graph.edge_count, NONE)  # by edge
        self._slices: dict[int, int] = {}
        self._unfilled: list[tuple[int, int, int]] = []  # items with their slices, for `add_runs`

    def node_of(self, edge: int) -> int:
        """Return the node of a complete edge, adding it if need be."""
        graph = self._runs.graph
        if self._nodes[edge] == NONE:
            self._nodes[edge] = self.add_copy(graph.forest, graph.edge_node[edge])
            analysis = self.add_copy(graph.forest, graph.edge_item[edge])
            self.add_hyperedge(self._nodes[edge], NONE, analysis)
            self._unfilled.append((analysis, NONE, self._runs.last_run[edge]))
        return self._nodes[edge]

    def add_runs(self) -> None:
        """Turn the runs of the nodes' edges into hyperedges, and add all the items below them."""
        runs = self._runs
        while self._unfilled:
            item, after, run = self._unfilled.pop()
            while run != after:  # backwards, because each new hyperedge goes in front
                self.budget.spend(2)
                left = NONE if runs.run_event[run] == NONE else self._slice_of(run)
                self.add_hyperedge(item, left, self.node_of(runs.run_right[run]))
                run = runs.run_previous[run]

    def _slice_of(self, run: int) -> int:
        runs = self._runs
        after, through = runs.run_after[run], runs.run_through[run]
        item = self._slices.setdefault((after + 1) * runs.count + through, self.forest.item_count)
        if item == self.forest.item_count:
            self.budget.charge_objects(1)
            self.add_copy(runs.graph.forest, runs.run_event[run])
            self._unfilled.append((item, after, through))
        return item
