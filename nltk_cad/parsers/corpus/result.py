"""`Result`, and the pickling that carries its trees between processes."""

from typing import Any, NamedTuple

from nltk.tree import Tree

from nltk_cad.base.trees import EXIT, traverse


class Result(NamedTuple):
    """The outcome of one sentence in `parse_corpus`: a `count` and some `trees`, or an `error`."""

    #: The number of trees: `None` after an error, and `math.inf` for `InsideCADParser` on a cycle.
    count: int | float | None  # type: ignore[assignment]
    trees: list[Tree]
    error: Exception | None

    def __reduce__(self) -> tuple[Any, ...]:
        """Pickle the trees as a flat table, because a deep tree would overflow the stack."""
        return _unflattened, (self.count, *_flattened(self.trees), self.error)


def _flattened(trees: list[Tree]) -> tuple[list[tuple[Any, ...]], list[int]]:
    """Return a row for each distinct subtree, children first, and the row numbers of `trees`.

    A row is a tree's class, attributes and children. A child is a row number, or a leaf in a tuple.
    """
    indexes: dict[int, int] = {}
    rows: list[tuple[Any, ...]] = []
    for step, tree, _ in traverse(*trees, skips_repeats=True):
        if step == EXIT:
            indexes[id(tree)] = len(rows)
            children = [indexes[id(c)] if isinstance(c, Tree) else (c,) for c in tree]
            rows.append((type(tree), vars(tree), children))
    return rows, [indexes[id(tree)] for tree in trees]


def _unflattened(
    count: int | None, rows: list[tuple[Any, ...]], roots: list[int], error: Exception | None
) -> Result:
    subtrees: list[Tree] = []
    for tree_class, attributes, children in rows:
        subtrees.append(
            tree_class("", [subtrees[c] if isinstance(c, int) else c[0] for c in children])
        )
        vars(subtrees[-1]).update(attributes)
    return Result(count, [subtrees[root] for root in roots], error)
