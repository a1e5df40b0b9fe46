"""The chart that `FeatureChartParser` would have, as NLTK's own objects."""

from typing import Any

from nltk.parse.chart import TreeEdge

from nltk_cad.base.budget import Budget
from nltk_cad.grammar.symbols import as_nonterminal
from nltk_cad.nltk_order.edge_table import ChildLists, unit_edges
from nltk_cad.nltk_order.feature_agenda import FeatureAgenda
from nltk_cad.nltk_order.feature_entries import Entry
from nltk_cad.nltk_private import relabel


class FeatureEdgeTable:
    """The edges of an agenda that ran with no guide."""

    def __init__(self, agenda: FeatureAgenda, budget: Budget) -> None:
        lattice = agenda.chart.lattice
        self._entries: list[Entry] = agenda.entries
        self._lexical: dict[Any, ChildLists] = {}
        self._made: list[Any] = []  # by entry
        self._others: list[Entry] = []
        for entry in agenda.entries[: lattice.unit_count]:
            budget.spend(32)
            is_tag = entry.number in lattice.tagged
            tag = as_nonterminal(entry.node.category.label()) if entry.node and is_tag else None
            self._made.append(unit_edges(lattice, entry.number, tag, self._lexical))
        for entry in agenda.entries[lattice.unit_count :]:
            budget.spend(64)
            budget.charge_objects(7)
            self._made.append(_tree_edge(entry, agenda))
            is_lexical = lattice.tagged and _as_plain(self._made[-1]) in self._lexical
            if entry.kept == entry.number and not is_lexical:
                self._others.append(entry)
        self._new_budget = budget.remainder()

    def __len__(self) -> int:
        return len(self._lexical) + len(self._others)

    def edges(self) -> list[Any]:
        """Return all the edges."""
        return [*self._lexical, *[self._made[entry.number] for entry in self._others]]

    def all_child_lists(self) -> dict[Any, ChildLists]:
        """Return each edge with its lists of children."""
        budget, made, found = self._new_budget(), self._made, dict(self._lexical)
        for entry in self._others:
            budget.spend(256 + 16 * len(entry.lists))
            lists = [tuple([made[child] for child in children]) for children in entry.lists]
            found[made[entry.number]] = dict.fromkeys(lists, True)
        return found


def _tree_edge(entry: Entry, agenda: FeatureAgenda) -> Any:
    assert entry.edge is not None
    edge = entry.edge.state.edge((entry.edge.start, entry.edge.end), agenda.chart.terms)
    if entry.node is not None and entry.is_closed:
        relabel(edge, entry.node.category.label())
    return edge


def _as_plain(edge: Any) -> TreeEdge:
    return TreeEdge(edge.span(), edge.lhs(), edge.rhs(), edge.dot())
