"""Trees as one line of brackets, however deep they are."""

from typing import Any

from nltk.tree import Tree

from nltk_cad.base.text import label_text, printable
from nltk_cad.base.trees import EXIT, LEAF, traverse

# What `Tree.fromstring` would take for structure, and the Penn Treebank's names for brackets.
_STAND_INS = str.maketrans({"(": "-LRB-", ")": "-RRB-", " ": "_"})


def brackets(tree: Tree) -> str:
    """Return `tree` in the form that `Tree.fromstring` reads.

    >>> brackets(Tree("S", [Tree("Open", ["("]), "New York"]))
    '(S (Open -LRB-) New_York)'
    """
    parts: list[str] = []
    for step, node, _ in traverse(tree):
        if step == LEAF:
            parts.append(f" {_atom(node)}")
        elif step == EXIT:
            parts.append(")" if node else " )")
        else:
            parts.append(" (" + _atom(label_text(node.label()).replace(", ", ",")))
    return "".join(parts)[1:]


def _atom(value: Any) -> str:
    text = printable(str(value)).translate(_STAND_INS)
    return f"{text} " if text.endswith("\\") else text  # or it would escape a bracket after it
