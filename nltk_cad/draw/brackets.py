"""Trees as one line of brackets, however deep they are."""

from typing import Any

from nltk.tree import Tree

from nltk_cad.base.text import label_text, printable

_CLOSE = object()
# What `Tree.fromstring` would take for structure, and the Penn Treebank's names for brackets.
_STAND_INS = str.maketrans({"(": "-LRB-", ")": "-RRB-", " ": "_"})


def brackets(tree: Tree) -> str:
    """Return `tree` in the form that `Tree.fromstring` reads.

    >>> brackets(Tree("S", [Tree("Open", ["("]), "New York"]))
    '(S (Open -LRB-) New_York)'
    """
    parts: list[str] = []
    stack: list[Any] = [tree]
    while stack:
        item = stack.pop()
        if item is _CLOSE:
            parts.append(")")
        elif isinstance(item, Tree):
            parts.append(
                " (" + _atom(label_text(item.label()).replace(", ", ",")) + ("" if item else " ")
            )
            stack.append(_CLOSE)
            stack += reversed(list(item))
        else:
            parts.append(f" {_atom(item)}")
    return "".join(parts)[1:]


def _atom(value: Any) -> str:
    text = printable(str(value)).translate(_STAND_INS)
    return f"{text} " if text.endswith("\\") else text  # or it would escape a bracket after it


def leaves(tree: Tree) -> list[Any]:
    """Return the leaves of a tree of any depth."""
    words, stack, seen = [], [tree], set()
    while stack:
        item = stack.pop()
        if not isinstance(item, Tree):
            words.append(item)
        elif id(item) not in seen:  # one that is met twice spans nothing, and may be huge
            seen.add(id(item))
            stack += reversed(list(item))
    return words
