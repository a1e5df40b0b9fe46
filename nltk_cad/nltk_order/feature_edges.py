"""Turns the entries of a `FeatureAgenda` into the edges of NLTK's `FeatureChartParser`."""

from typing import Any

from nltk.parse.chart import TreeEdge

from nltk_cad.base.budget import Budget
from nltk_cad.grammar.symbols import as_nonterminal
from nltk_cad.nltk_order.edge_table import ChildLists, unit_edges
from nltk_cad.nltk_order.feature_agenda import FeatureAgenda
from nltk_cad.nltk_order.feature_entries import Entry
from nltk_cad.nltk_private import relabel


class FeatureEdgeTable:
    """The edges of `agenda`, which must have run without the backbone filter."""

    def __init__(self, agenda: FeatureAgenda, budget: Budget) -> None:
        lattice = agenda.chart.lattice
        self._lexical: dict[Any, ChildLists] = {}
        self._nltk_edges: list[Any] = []  # by entry
        self._rule_edges: list[Entry] = []
        for entry in agenda.entries[: lattice.unit_count]:
            budget.spend(32)
            is_tag = entry.number in lattice.tagged
            tag = as_nonterminal(entry.node.category.label()) if entry.node and is_tag else None
            self._nltk_edges.append(unit_edges(lattice, entry.number, tag, self._lexical))
        for entry in agenda.entries[lattice.unit_count :]:
            budget.spend(64)
            budget.charge_objects(7)
            self._nltk_edges.append(_tree_edge(entry, agenda))
            is_lexical = lattice.tagged and _as_plain(self._nltk_edges[-1]) in self._lexical
            if entry.kept == entry.number and not is_lexical:
                self._rule_edges.append(entry)
        self._new_budget = budget.remainder()

    def __len__(self) -> int:
        return len(self._lexical) + len(self._rule_edges)

    def edges(self) -> list[Any]:
        return [*self._lexical, *[self._nltk_edges[entry.number] for entry in self._rule_edges]]

    def all_child_lists(self) -> dict[Any, ChildLists]:
        budget, made, found = self._new_budget(), self._nltk_edges, dict(self._lexical)
        for entry in self._rule_edges:
            budget.spend(256 + 16 * len(entry.lists))
            lists = [tuple([made[child] for child in children]) for children in entry.lists]
            found[made[entry.number]] = dict.fromkeys(lists, True)
        return found


def _tree_edge(entry: Entry, agenda: FeatureAgenda) -> Any:
    assert entry.edge is not None
    edge = entry.edge.state.to_nltk_edge(
        (entry.edge.start, entry.edge.end), agenda.chart.nltk_labels
    )
    if entry.node is not None and entry.is_instantiated:
        relabel(edge, entry.node.category.label())
    return edge


def _as_plain(edge: Any) -> TreeEdge:
    return TreeEdge(edge.span(), edge.lhs(), edge.rhs(), edge.dot())
