"""The graph algorithms, against naive ones."""

from hypothesis import given

from nltk_cad.base.budget import Budget
from nltk_cad.base.columns import NONE
from nltk_cad.base.graphs import components, derivable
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


@given(randoms)
def test_derivable_against_a_naive_fixpoint(random):
    symbols = range(random.randint(1, 8))
    given = random.choices(symbols, k=random.randint(0, 2))
    heads = random.choices(symbols, k=random.randint(0, 12))
    bodies = {
        k: random.choices(symbols, k=random.choice([0, 1, 1, 2, 2, 3]))
        for k in range(len(heads))
        if random.random() < 0.9
    }
    expected = set(given)
    for _ in symbols:
        expected |= {heads[k] for k, body in bodies.items() if expected.issuperset(body)}
    found = derivable(iter(given), bodies, heads, Budget())
    assert set(found) == expected
    earlier = set()
    for symbol, k in found.items():  # each reason rests only on earlier results
        assert (k == NONE) == (symbol in given)
        assert k == NONE or (heads[k] == symbol and earlier.issuperset(bodies[k]))
        earlier.add(symbol)
