"""These functions walk `nltk.Tree` objects of any depth, which NLTK's own methods cannot do."""

from collections.abc import Iterator
from typing import Any

from nltk.tree import Tree

ENTER, LEAF, EXIT = range(3)


def traverse(*trees: Tree, skips_repeats: bool = False) -> Iterator[tuple[int, Any, int]]:
    """Yield ``(step, node, place)`` from left to right. `place` is the node's index in its parent.

    A subtree has the step `ENTER` before its children and `EXIT` after them. A leaf has `LEAF`.
    With `skips_repeats`, a shared subtree is visited only the first time.
    """
    stack: list[tuple[Any, int, Any]] = [(None, 0, enumerate(trees))]
    seen: set[int] = set()
    while stack:
        for place, child in stack[-1][2]:
            if not isinstance(child, Tree):
                yield LEAF, child, place
            elif id(child) not in seen:
                if skips_repeats:
                    seen.add(id(child))
                yield ENTER, child, place
                stack.append((child, place, enumerate(child)))
                break
        else:
            node, place, _ = stack.pop()
            if stack:
                yield EXIT, node, place


def leaves(tree: Tree) -> list[Any]:
    """Return the leaves of a parse. Repeats are skipped, as only empty subtrees can occur twice."""
    return [node for step, node, _ in traverse(tree, skips_repeats=True) if step == LEAF]
