"""Puts edges in the order of one of NLTK's chart parsers, by replaying its `Agenda`.

NLTK lists trees in the order in which it found each edge and each of an edge's lists of children.
The `EdgeGraph` says which edges can be made, and the replay finds when each is made. Unless the
strategy predicts, edges in no parse do not affect the order, and the graph can leave them out.
"""

from nltk_cad.base.columns import NONE, Block, next_capacity
from nltk_cad.forest.kinds import LEAF
from nltk_cad.forest.packed import PackedForest
from nltk_cad.nltk_order.agenda import Agenda
from nltk_cad.nltk_order.child_lists import ChildListRuns, RunForestBuilder
from nltk_cad.nltk_order.edge_graph import EdgeGraph
from nltk_cad.nltk_order.strategies import COMBINED, TOP_DOWN, Strategy


class AgendaReplay(Agenda):
    """Fills `chart` with the edges of `graph` in the order found, and `runs` with their children.

    A *pair* is a step together with one complete edge of the step's node: one use of the
    fundamental rule. Its number is the edge's ``_pair_base`` plus the step's ``_pair_offset``.
    """

    def __init__(self, graph: EdgeGraph, strategy: Strategy) -> None:
        self.graph = graph
        Agenda.__init__(self, strategy)
        self.runs = ChildListRuns(graph)
        self._budget = graph.budget
        items, edges, steps = graph.forest.item_count, graph.edge_count, graph.step_count
        block = Block(4 * items + 6 * edges + 4 * steps, self._budget, NONE)
        self.chart = block.take(edges)
        self.chart_size = 0
        # Each node has three chains of steps. A *beginning* begins a rule, an *extension* extends
        # a left edge, and an extension is *waiting* from when its left edge enters the chart.
        self._first_beginning = block.take(items)
        self._first_extension = block.take(items)
        self._next_of_node = block.take(steps)
        self._first_waiting = block.take(items)
        self._last_waiting = block.take(items)
        self._next_waiting = block.take(steps)
        # Each incomplete edge has two chains: its steps, and its pairs with edges in the chart.
        self._first_of_left = block.take(edges)
        self._next_of_left = block.take(steps)
        self._first_pair = block.take(edges)
        self._last_pair = block.take(edges)
        self._pair_base = block.take(edges)
        # By edge, whether it has been predicted or, under `COMBINED`, has begun its rules.
        self._is_done = block.take(edges)
        self._pair_offset = block.take(steps)
        self._chain_steps()
        self._allocate_pairs()

        # The trees come in the order of their start symbols, so each root has its symbol's rank.
        roots, ranks = graph.forest.roots, graph.layout.root_ranks
        self._root_ranks = {root: ranks[k] if ranks else k for k, root in enumerate(roots)}
        self._first_rank = ranks[0] if ranks else 0
        self._has_first_tree = False

    def _chain_steps(self) -> None:
        graph, unsorted = self.graph, set()
        for step in range(graph.step_count - 1, -1, -1):
            left, node = graph.step_left[step], graph.step_node[step]
            if left == NONE:
                other = self._next_of_node[step] = self._first_beginning[node]
                self._first_beginning[node] = step
                if other != NONE and graph.step_rank[other] < graph.step_rank[step]:
                    unsorted.add(node)
            else:
                self._pair_offset[step] = self._extension_count(node)
                self._next_of_node[step] = self._first_extension[node]
                self._first_extension[node] = step
                self._next_of_left[step] = self._first_of_left[left]
                self._first_of_left[left] = step
        for node in unsorted:
            self._sort_beginnings(node)

    def _sort_beginnings(self, node: int) -> None:
        """Sort the beginnings of `node` into the order of their rules."""
        ranked, step = [], self._first_beginning[node]
        while step != NONE:
            ranked.append((self.graph.step_rank[step], step))
            step = self._next_of_node[step]
        ranked.sort(reverse=True)
        self._first_beginning[node] = NONE
        for _, step in ranked:
            self._next_of_node[step] = self._first_beginning[node]
            self._first_beginning[node] = step

    def _extension_count(self, node: int) -> int:
        newest = self._first_extension[node]
        return 0 if newest == NONE else self._pair_offset[newest] + 1

    def _allocate_pairs(self) -> None:
        graph, total = self.graph, 0
        for edge in range(graph.edge_count):
            if graph.edge_node[edge] != NONE:
                total += self._extension_count(graph.edge_node[edge])
        block = Block(4 * next_capacity(0, total), self._budget, NONE)
        self._pair_count = 0
        self._pair_step = block.take(total)
        self._pair_right = block.take(total)
        self._pair_next = block.take(total)
        self._pair_last_run = block.take(total)  # the last run used from the left edge

    def run(self, max_runs: int | None = None) -> bool:
        """Replay the agenda, and return whether the replay reached its end.

        After `max_runs` runs, the replay stops as soon as the first tree is known. The limit is
        needed because empty rules can make as many runs as there are trees.
        """
        self._add_axioms()
        self.start()
        while self.stack:
            if self._has_first_tree and max_runs is not None and self.runs.count > max_runs:
                return False
            self._budget.spend(1)
            self.take_next()
        return True

    def _add_axioms(self) -> None:
        """Apply `LeafInitRule`, and then `EmptyPredictRule` or `TopDownInitRule`."""
        graph, forest, axioms = self.graph, self.graph.forest, []
        for edge in range(graph.first_prediction):
            item = graph.edge_item[edge]
            if forest.first_hyperedge[item] == NONE and graph.edge_node[edge] != NONE:
                is_empty = forest.item_kind[item] != LEAF
                if not (is_empty and self.prediction == TOP_DOWN):
                    axioms.append((is_empty, graph.edge_rule[edge], forest.item_start[item], edge))
        axioms.sort()
        for _, _, _, edge in axioms:
            self._enter(edge)
            self.push(edge)
        self._add_predictions(graph.initial)

    def end_of(self, edge: int) -> int:
        return self.graph.end_of(edge)

    def predict(self, edge: int) -> None:
        graph = self.graph
        if self.prediction == COMBINED:
            if graph.edge_node[edge] != NONE:
                self._begin_rules(edge)
        elif edge < len(graph.predicted) and (group := graph.predicted[edge]):
            self._add_predictions(group)

    def _add_predictions(self, group: list[int]) -> None:
        """Enter the new edges of `group`. Then empty the group, as other edges may predict it."""
        self._budget.spend(len(group))
        for edge in group:
            if self._is_done[edge] == NONE:
                self._is_done[edge] = True
                self._enter(edge)
                self.push(edge)
        group.clear()

    def _begin_rules(self, right: int) -> None:
        """Apply `BottomUpPredictCombineRule`, in the order of the grammar's rules.

             [B -> z *, i, j]
        ---------------------------
           [A -> B * y, i, j]
        """
        graph = self.graph
        if self._is_done[right] == NONE:
            self._is_done[right] = True
            step = self._first_beginning[graph.edge_node[right]]
            while step != NONE:
                self._add_run(graph.step_edge[step], NONE, NONE, right)
                step = self._next_of_node[step]

    def combine(self, edge: int) -> None:
        """Apply `SingleEdgeFundamentalRule`. As in NLTK, empty edges may join during the loop."""
        node = self.graph.edge_node[edge]
        if node != NONE:  # a complete edge meets the incomplete edges on its left
            step = self._first_waiting[node]
            while step != NONE:
                self._combine_pair(self._pair_base[edge] + self._pair_offset[step])
                step = self._next_waiting[step]
        else:  # an incomplete edge meets the complete edges on its right
            pair = self._first_pair[edge]
            while pair != NONE:
                if self.is_due(self._pair_right[pair]):
                    self._combine_pair(pair)
                pair = self._pair_next[pair]

    def _combine_pair(self, pair: int) -> None:
        """Pass on the lists of children that the left edge of a pair has gained.

        [A -> x * B y, i, j]   [B -> z *, j, k]
        ---------------------------------------
                [A -> x B * y, i, k]
        """
        self._budget.spend(1)
        step, done = self._pair_step[pair], self._pair_last_run[pair]
        left = self.graph.step_left[step]
        if left >= self.graph.first_prediction:  # a prediction has one list, which is empty
            if done == NONE:
                self._pair_last_run[pair] = True
                self._add_run(self.graph.step_edge[step], NONE, NONE, self._pair_right[pair])
        elif done != self.runs.last_run[left]:
            self._pair_last_run[pair] = self.runs.last_run[left]
            self._add_run(self.graph.step_edge[step], left, done, self._pair_right[pair])

    def _add_run(self, edge: int, left: int, after: int, right: int) -> None:
        if self.runs.last_run[edge] == NONE:
            self._enter(edge)
        if self.runs.add(edge, left, after, right):
            self.push(edge)

    def _enter(self, edge: int) -> None:
        self.chart[self.chart_size] = edge
        self.chart_size += 1
        node = self.graph.edge_node[edge]
        if node == NONE:
            self._enter_incomplete(edge)
        else:
            self._enter_complete(edge, node)

    def _enter_incomplete(self, left: int) -> None:
        step = self._first_of_left[left]
        while step != NONE:
            node = self.graph.step_node[step]
            if self._first_waiting[node] == NONE:
                self._first_waiting[node] = step
            else:
                self._next_waiting[self._last_waiting[node]] = step
            self._last_waiting[node] = step
            step = self._next_of_left[step]

    def _enter_complete(self, right: int, node: int) -> None:
        if self.graph.forest.item_start[node] == 0:
            self._has_first_tree |= self._root_ranks.get(node) == self._first_rank
        self._pair_base[right] = self._pair_count
        self._pair_count += self._extension_count(node)
        step = self._first_extension[node]
        while step != NONE:
            self._budget.spend(1)
            pair = self._pair_base[right] + self._pair_offset[step]
            left = self.graph.step_left[step]
            self._pair_step[pair] = step
            self._pair_right[pair] = right
            if self._first_pair[left] == NONE:
                self._first_pair[left] = pair
            else:
                self._pair_next[self._last_pair[left]] = pair
            self._last_pair[left] = pair
            step = self._next_of_node[step]

    def ordered_forest(self) -> PackedForest:
        """Return a forest in the replayed order, with one node for each complete edge."""
        graph, builder, roots = self.graph, RunForestBuilder(self.runs), []
        for place in range(self.chart_size):
            edge = self.chart[place]
            node = graph.edge_node[edge]
            if node != NONE and graph.forest.item_start[node] == 0 and node in self._root_ranks:
                roots.append((self._root_ranks[node], builder.node_of(edge)))
        builder.add_runs()
        return builder.finish([copy for _, copy in sorted(roots)])
