"""Trees as text art, as outlines and as SVG. NLTK draws the first, and svgling the last."""

from collections.abc import Callable, Iterable, Iterator
from textwrap import wrap
from typing import Any

from nltk.featstruct import SLASH
from nltk.tree import Tree
from nltk.tree.prettyprinter import TreePrettyPrinter

from nltk_cad.base.text import clipped, label_text, printable
from nltk_cad.base.trees import ENTER, EXIT, LEAF, traverse
from nltk_cad.forest.differences import type_of

# Both libraries recurse, and take long over a tree that no one could read anyway.
_MOST_NODES = 2000
_DEEPEST = 100
_MOST_FEATURES = 6
_COMPACT = {"font_size": 14, "distance_to_daughter": 1.4, "leaf_padding": 1.2}
_MARKED = "#b3261e"

Path = tuple[int, ...]


def text_art(tree: Tree) -> str:
    """Return `tree` drawn with characters."""
    lines = TreePrettyPrinter(drawable(tree)).text(maxwidth=1000).splitlines()
    return "\n".join(line.rstrip() for line in lines)


def outline(tree: Tree, columns: int = 80) -> str:
    """Return `tree` with a node on each line, and long labels folded to fit in `columns`.

    >>> print(outline(Tree("S", [Tree("NP", ["we"]), Tree("VP", ["ran", Tree("P", ["off"])])])))
    S
    |- NP: we
    `- VP
       |- ran
       `- P: off
    """
    lines: list[str] = []
    parents = [("", -1)]  # the indent of the children of each open node, and their number
    for step, node, place in traverse(drawable(tree)):
        indent, siblings = parents.pop() if step == EXIT else parents[-1]
        if step == EXIT or not siblings:  # a word that is an only child is on its parent's line
            continue
        marks = (
            ("", "")
            if siblings < 0
            else ("`- ", "   ")
            if place == siblings - 1
            else ("|- ", "|  ")
        )
        text, count = (node.label(), len(node)) if step == ENTER else (node, 0)
        if count == 1 and not isinstance(node[0], Tree):
            text, count = f"{text}: {node[0]}", 0
        branch, below = (indent + mark for mark in marks)
        first, rest = (
            s[-columns // 2 :] for s in (branch, below + ("|    " if count else "     "))
        )
        lines += wrap(
            text, columns, initial_indent=first, subsequent_indent=rest, break_on_hyphens=False
        )
        if step == ENTER:
            parents.append((below, count))
    return "\n".join(lines)


def svg(tree: Tree) -> str:
    """Return `tree` as an SVG document on one line."""
    return str(_layout(drawable(tree)).get_svg().tostring())


def compact_svg(tree: Tree, marked: Iterable[Path]) -> tuple[str, float]:
    """Return an SVG with features one under another and some nodes `marked`, and its width."""
    # svgling reckons widths by letters to the em, and features are mostly in wide capitals.
    letters = 1.45 if isinstance(tree.label(), dict) else 1.8
    layout = _layout(drawable(tree, _stacked), average_glyph_width=letters, **_COMPACT)
    for path in marked:
        layout.sublayout(path)[0].options.update(text_color=_MARKED)
    layout.relayout()
    return str(layout.get_svg().tostring()), float(layout.width())


def _layout(tree: Tree, **options: Any) -> Any:
    import svgling  # noqa: PLC0415, as it is an extra

    return svgling.draw_tree(tree, **options)


def _stacked(label: Any) -> str:
    """Return a label's type, and then a short line for each of its first features."""
    if not isinstance(label, dict):
        return clipped(label_text(label))
    features = sorted(_features(label))
    if len(features) > _MOST_FEATURES:
        features[_MOST_FEATURES - 1 :] = ["..."]
    name = type_of(label) + (f"/{type_of(label[SLASH])}" if label.get(SLASH) else "")
    return "\n".join(clipped(printable(line), 22) for line in [name, *features])


def _features(label: dict[Any, Any]) -> Iterator[str]:
    """Yield the features, with a path for each of those one level down."""
    for name, value in label.items():
        inner = list(value.items()) if isinstance(value, dict) else []
        pairs = [(f"{name}.{key}", each) for key, each in inner] or [(name, value)]
        for path, each in pairs if isinstance(name, str) else ():
            if isinstance(each, bool):
                yield f"{'+' if each else '-'}{path}"
            else:
                yield f"{path}={each!r}" if isinstance(each, dict | list) else f"{path}={each}"


def drawable(
    tree: Tree, text_of: Callable[[Any], str] = label_text, most: int = _MOST_NODES
) -> Tree:
    """Return a copy in which each label and leaf is printable text, if it has at `most` nodes."""
    copies, count = [Tree("", [])], 0  # those of the open nodes, under a dummy
    for step, node, _ in traverse(tree):
        if step == LEAF:
            copies[-1].append(printable(str(node)))
        elif step == EXIT:
            copies[-2].append(copies.pop())
        elif (count := count + 1) > most or len(copies) > _DEEPEST:
            raise ValueError("This tree is too large to draw. It can be printed in brackets.")
        else:
            copies.append(Tree(text_of(node.label()), []))
    return copies[0][0]
