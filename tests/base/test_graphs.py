"""The graph algorithms, against naive ones."""

from hypothesis import given

from nltk_cad.base.budget import Budget
from nltk_cad.base.graphs import components
from support.random_cases import randoms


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
