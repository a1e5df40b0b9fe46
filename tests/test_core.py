"""The shared mechanisms: the walk, the fold's two drivers, and the sweep that goes back."""

import pickle

import pytest
from hypothesis import given

from nltk_cad import CADParser, ViterbiCADParser
from nltk_cad.base.budget import Budget
from nltk_cad.base.graphs import components
from nltk_cad.engine.sweep.conditions import ConditionTable
from nltk_cad.engine.sweep.fuse import Sweep
from nltk_cad.engine.sweep.propagate import Propagation
from nltk_cad.engine.sweep.scratch import Scratch
from nltk_cad.forest.fold import fold
from nltk_cad.forest.packed import ForestBuilder
from nltk_cad.forest.semirings import InsideSemiring
from nltk_cad.grammar.trie import RuleTrie
from support.random_cases import (
    random_grammar,
    random_lattice,
    random_pcfg,
    random_sentence,
    randoms,
)


@given(randoms)
def test_the_walk_against_a_transitive_closure(random):
    vertices = range(random.randint(1, 9))
    edges = {v: random.choices(vertices, k=random.randint(0, 3)) for v in vertices}
    reach = {v: {v} for v in vertices}
    for _ in vertices:
        reach = {v: reach[v].union(*(reach[w] for w in edges[v])) for v in vertices}
    starts = random.choices(vertices, k=2)
    placed = set()
    for component in components(starts, edges.get, Budget()):
        first = component[0]
        assert sorted(component) == [v for v in sorted(reach[first] - placed) if first in reach[v]]
        placed.update(component)
        assert reach[first] <= placed
    assert placed == reach[starts[0]] | reach[starts[1]]


@given(randoms)
def test_folding_a_finished_forest_agrees_with_folding_it_as_it_is_built(random):
    grammar = random_pcfg(random)
    parser, tokens = ViterbiCADParser(grammar), random_sentence(random, grammar)
    call = parser._backend.start(tokens)
    forest = call.build_forest()
    total = InsideSemiring(forest, call.weights(), call.budget)
    fold(forest.walk(call.budget), total)
    expected = sum(2 ** total.log_weight[root] for root in forest.roots)
    assert 2 ** parser.logprob(tokens) == pytest.approx(expected, rel=1e-9)


@given(randoms)
def test_a_sweep_that_went_back_builds_the_same_forest(random):
    grammar = random_grammar(random)
    call = CADParser(grammar)._backend.start(random_lattice(random, grammar))
    tables, lattice, budget = call.tables, call.lattice, call.budget
    table = ConditionTable(tables, budget)
    cads = Propagation(table).run(lattice, call.roots.RM, budget)
    trie = RuleTrie(tables, budget)
    sweep = Sweep(trie, table.ends)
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
