"""The stepwise engine: steps 1 to 6 of Quesada's paper (1997), written to be read beside it.

A lattice goes in, and a packed forest comes out. This bottom-up chart parser starts a rule from any
of its symbols, and deletes each partial match that no neighbour supports. Start with `structures`
(steps 2, 3 and 5), which explains the terms, then `cad` (1 and 4) and `parsing_cycle` (6).
"""

from nltk_cad.base.budget import Budget
from nltk_cad.engine.stepwise.export import to_forest
from nltk_cad.engine.stepwise.observer import Observer
from nltk_cad.engine.stepwise.parsing_cycle import ParsingCycle
from nltk_cad.forest.packed import ForestBuilder, PackedForest
from nltk_cad.grammar.relations import Roots
from nltk_cad.grammar.tables import Tables
from nltk_cad.lexical.encoded import EncodedLattice


def parse_stepwise(
    tables: Tables, lattice: EncodedLattice, roots: Roots, budget: Budget, observer: Observer | None
) -> tuple[PackedForest, int]:
    """Return the forest of `lattice` and its number of events, telling `observer` of each step."""
    cycle = ParsingCycle(tables, lattice, roots, budget, observer or Observer())
    cycle.run()
    builder = ForestBuilder(lattice, tables.rules.names, budget)
    forest = to_forest(cycle.nodes.values(), cycle.root_nodes(), tables.rules, builder)
    return forest, cycle.event_count
