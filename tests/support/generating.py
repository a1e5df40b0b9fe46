"""What the tests of generation and sampling share."""

from collections import Counter
from itertools import islice
from math import sqrt

from hypothesis import settings

fewer = settings(max_examples=settings().max_examples // 4)
COUNTING = """
    S -> A[n=?n] B[n=?n] C[n=?n]
    A[n=[s=?n]] -> 'a' A[n=?n]
    B[n=[s=?n]] -> 'b' B[n=?n]
    C[n=[s=?n]] -> 'c' C[n=?n]
    A[n=z] -> 'a'
    B[n=z] -> 'b'
    C[n=z] -> 'c'
"""


def first(trees, count):
    return list(islice(trees, count))


def assert_drawn_by(drawn, weights):
    counts, total = Counter(drawn), sum(weights.values())
    assert set(counts) <= {key for key, weight in weights.items() if weight}
    for key, weight in weights.items():
        mean = len(drawn) * weight / total
        assert abs(counts[key] - mean) <= 5 * sqrt(mean) + 3
