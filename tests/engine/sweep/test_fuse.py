"""Rolling the sweep back."""

import pickle

from hypothesis import given

from nltk_cad import CADParser
from nltk_cad.engine.sweep.conditions import ConditionTable
from nltk_cad.engine.sweep.fuse import Sweep
from nltk_cad.engine.sweep.propagate import Propagation
from nltk_cad.engine.sweep.scratch import Scratch
from nltk_cad.forest.packed import ForestBuilder
from nltk_cad.grammar.trie import RuleTrie
from support.random_cases import random_grammar, random_lattice, randoms


@given(randoms)
def test_a_sweep_that_went_back_builds_the_same_forest(random):
    grammar = random_grammar(random)
    call = CADParser(grammar)._backend.start(random_lattice(random, grammar))
    tables, lattice, budget = call.tables, call.lattice, call.budget
    table = ConditionTable(tables, budget)
    cads = Propagation(table).run(lattice, call.roots.RM, budget)
    trie = RuleTrie(tables, budget)
    sweep = Sweep(trie, table.may_end_offset)
    sweep.scratch = Scratch(trie)
    builder = ForestBuilder(lattice, tables.rules.names, budget)
    sweep.begin(builder, call.roots.R)
    for point, cad in enumerate(cads):
        for _ in range(random.randint(0, 2)):  # a detour, on which more is built
            for _ in range(random.randint(1, len(cads) - point)):
                sweep.advance(None)
            sweep.rollback(point)
        sweep.advance(cad)
    assert pickle.dumps(builder.finish(sweep.root_nodes())) == pickle.dumps(call.build_forest())
