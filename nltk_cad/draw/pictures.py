"""Trees as text art and as SVG, drawn by NLTK and by svgling."""

from typing import Any

from nltk.tree import Tree
from nltk.tree.prettyprinter import TreePrettyPrinter

from nltk_cad.base.text import label_text, printable

# Both libraries recurse, and take long over a tree that no one could read anyway.
_MOST_NODES = 2000
_DEEPEST = 100


def text_art(tree: Tree) -> str:
    """Return `tree` drawn with characters."""
    lines = TreePrettyPrinter(_drawable(tree)).text(maxwidth=1000).splitlines()
    return "\n".join(line.rstrip() for line in lines)


def svg(tree: Tree) -> str:
    """Return `tree` as an SVG document on one line."""
    import svgling  # noqa: PLC0415, as it is an extra

    return str(svgling.draw_tree(_drawable(tree)).get_svg().tostring())


def _drawable(tree: Tree) -> Tree:
    """Return a copy in which each label and leaf is one line of printable text."""
    top = Tree(label_text(tree.label()), [])
    todo: list[tuple[Any, Tree, int]] = [(tree, top, 1)]
    for original, copy, depth in todo:  # which grows
        if depth > _DEEPEST or len(todo) > _MOST_NODES:
            raise ValueError("This tree is too large to draw. It can be printed in brackets.")
        for child in original:
            if isinstance(child, Tree):
                copy.append(Tree(label_text(child.label()), []))
                todo.append((child, copy[-1], depth + 1))
            else:
                copy.append(printable(str(child)))
    return top
