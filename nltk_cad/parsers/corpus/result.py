"""What came of one sentence, in a form that passes between processes."""

from typing import Any, NamedTuple

from nltk.tree import Tree

from nltk_cad.base.trees import EXIT, traverse


class Result(NamedTuple):
    """What came of one sentence: a count and the first trees, or an error."""

    #: The number of trees, which for a cyclic ranked list is `math.inf`. None after an error.
    count: int | float | None  # type: ignore[assignment]
    trees: list[Tree]
    error: Exception | None

    def __reduce__(self) -> tuple[Any, ...]:
        """Pickle the trees flat, since `pickle` recurses on their depth."""
        return _unflattened, (self.count, *_flattened(self.trees), self.error)


def _flattened(trees: list[Tree]) -> tuple[list[tuple[Any, ...]], list[int]]:
    """Return the distinct subtrees, children first, and the places of `trees` among them.

    Each is a class, its attributes, and its children: a place, or a leaf in a tuple.
    """
    places: dict[int, int] = {}
    rows: list[tuple[Any, ...]] = []
    for step, tree, _ in traverse(*trees, skips_repeats=True):
        if step == EXIT:
            places[id(tree)] = len(rows)
            children = [places[id(c)] if isinstance(c, Tree) else (c,) for c in tree]
            rows.append((type(tree), vars(tree), children))
    return rows, [places[id(tree)] for tree in trees]


def _unflattened(
    count: int | None, rows: list[tuple[Any, ...]], tops: list[int], error: Exception | None
) -> Result:
    made: list[Tree] = []
    for tree_class, attributes, children in rows:
        made.append(tree_class("", [made[c] if isinstance(c, int) else c[0] for c in children]))
        vars(made[-1]).update(attributes)
    return Result(count, [made[top] for top in tops], error)
