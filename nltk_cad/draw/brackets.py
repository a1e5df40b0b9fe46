"""Writes a tree of any depth as one line of labelled brackets."""

from typing import Any

from nltk.tree import Tree

from nltk_cad.base.text import label_text, printable
from nltk_cad.base.trees import EXIT, LEAF, traverse

# `Tree.fromstring` reads brackets and spaces as structure. The names are the Penn Treebank's.
_REPLACEMENTS = str.maketrans({"(": "-LRB-", ")": "-RRB-", " ": "_"})


def brackets(tree: Tree) -> str:
    """Return `tree` in the form that `Tree.fromstring` reads.

    >>> brackets(Tree("S", [Tree("Open", ["("]), "New York"]))
    '(S (Open -LRB-) New_York)'
    """
    parts: list[str] = []
    for step, node, _ in traverse(tree):
        if step == LEAF:
            parts.append(f" {_escaped(node)}")
        elif step == EXIT:
            parts.append(")" if node else " )")
        else:
            parts.append(" (" + _escaped(label_text(node.label()).replace(", ", ",")))
    return "".join(parts)[1:]


def _escaped(value: Any) -> str:
    text = printable(str(value)).translate(_REPLACEMENTS)
    return f"{text} " if text.endswith("\\") else text  # a backslash would escape the next bracket
