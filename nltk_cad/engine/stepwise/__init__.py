"""The stepwise engine: the paper's steps 1 to 6, written to be read beside it.

| the paper | module |
|---|---|
| nodes, analyses, events and their statuses (steps 2, 3, 5) | `structures` |
| CaDs and links (steps 1, 4) | `cad` |
| the parsing cycle (step 6) | `cycle` |
"""

from __future__ import annotations

from typing import TYPE_CHECKING

from nltk_cad.engine.stepwise.cycle import Cycle
from nltk_cad.engine.stepwise.export import to_store
from nltk_cad.engine.stepwise.observer import Observer

if TYPE_CHECKING:
    from nltk_cad.base.budget import Budget
    from nltk_cad.engine.store import Store
    from nltk_cad.grammar.relations import Roots
    from nltk_cad.grammar.tables import Tables
    from nltk_cad.lexical.coded import CodedLattice


def parse_stepwise(
    tables: Tables,
    lattice: CodedLattice,
    roots: Roots,
    budget: Budget,
    observer: Observer | None = None,
) -> Store:
    """Return the forest of `lattice`, telling `observer` of each step."""
    cycle = Cycle(tables, lattice, roots, budget, observer or Observer())
    cycle.read_units()
    cycle.run()
    store = to_store(cycle.nodes.values(), cycle.root_nodes(), tables.rules, budget)
    store.event_count = cycle.event_count
    cycle.take_apart(budget)
    return store
