"""Draws a packed forest in Graphviz's DOT language."""

from io import StringIO

from nltk_cad.base.budget import Budget
from nltk_cad.base.columns import NONE
from nltk_cad.base.text import clipped, label_text, printable
from nltk_cad.forest.kinds import EVENT, LEAF, NODE
from nltk_cad.forest.packed import PackedForest

_ESCAPES = str.maketrans({"\\": "\\\\", '"': '\\"', "&": "&amp;"})


def to_dot(forest: PackedForest, budget: Budget) -> str:
    """Return a graph of the items that are in some parse.

    A node is an ellipse above its children. If a node can be built in several ways, each way is a
    red dot. If the first children of a long rule can themselves be matched in several ways, they
    hang from a diamond, which stands for their event.
    """
    text = StringIO()
    text.write("digraph forest {\n  edge [arrowhead=none];\n")
    items, seen = list(forest.roots), set(forest.roots)
    for item in items:  # the list grows as children are found
        text.write(f"  n{item} [{_attributes(item, forest)}];\n")
        choices = _choices(item, forest)
        for number, children in enumerate(choices):
            budget.spend(16 * (1 + len(children)))
            budget.charge_objects(1 + len(children))
            parent = f"n{item}"
            if len(choices) > 1:
                parent = f"n{item}_{number}"
                text.write(f"  {parent} [shape=point, width=0.12, color=red];\n")
                text.write(f"  n{item} -> {parent} [color=red];\n")
            for child in children:
                text.write(f"  {parent} -> n{child};\n")
                if child not in seen:
                    seen.add(child)
                    items.append(child)
    text.write(_word_row([item for item in items if forest.item_kind[item] == LEAF], forest))
    text.write("}\n")
    return text.getvalue()


def _word_row(leaves: list[int], forest: PackedForest) -> str:
    """Return the statement that puts the words on the last line, in their order."""
    leaves.sort(key=lambda leaf: (forest.item_start[leaf], forest.item_end[leaf]))
    row = " -> ".join(f"n{leaf}" for leaf in leaves)
    return f"  {{ rank=sink; edge [style=invis]; {row}; }}\n" if leaves else ""


def _choices(item: int, forest: PackedForest) -> list[list[int]]:
    """Return the ways to build `item`, each as a list of the items to draw below it."""
    choices = []
    parts = [item]
    if forest.item_kind[item] != EVENT:
        parts = [analysis for _, analysis in forest.sorted_hyperedges(item)]
    for part in parts:
        if forest.first_hyperedge[part] == NONE:
            choices.append([part] if forest.item_kind[part] == LEAF else [])
        for left, right in forest.sorted_hyperedges(part):
            children = [right]
            while left != NONE and len(hyperedges := forest.sorted_hyperedges(left)) == 1:
                left, right = hyperedges[0]
                children.append(right)
            children = [_vertex(child, forest) for child in reversed(children)]
            choices.append(children if left == NONE else [left, *children])
    return choices


def _vertex(node: int, forest: PackedForest) -> int:
    """Return `node`, or its leaf if it is a bare word."""
    if forest.item_kind[node] != NODE:
        (_, leaf), *others = forest.sorted_hyperedges(node)
        if not others and forest.is_bare_word(node, leaf):
            return leaf
    return node


def _attributes(item: int, forest: PackedForest) -> str:
    lattice = forest.lattice
    kind, label = forest.item_kind[item], forest.item_label[item]
    if kind == EVENT:
        return 'label="", shape=diamond, width=0.2, height=0.2'
    if kind == LEAF:
        return f"label={_quoted(str(lattice.unit_text[label]))}, shape=plaintext"
    name = label_text(forest.names.labels[label])
    start, end = (lattice.input_points[p] for p in (forest.item_start[item], forest.item_end[item]))
    return f"label={_quoted(f'{name} {start}:{end}')}"


def _quoted(text: str) -> str:
    return f'"{clipped(printable(text), 1000).translate(_ESCAPES)}"'
