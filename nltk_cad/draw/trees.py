"""Draws a tree as text art (through NLTK), as an indented outline, or as SVG (through svgling)."""

from collections.abc import Callable, Iterable, Iterator
from textwrap import TextWrapper
from typing import Any

from nltk.featstruct import SLASH
from nltk.tree import Tree
from nltk.tree.prettyprinter import TreePrettyPrinter

from nltk_cad.base.text import clipped, label_text, printable
from nltk_cad.base.trees import ENTER, EXIT, LEAF, traverse
from nltk_cad.forest.differences import type_of

# NLTK and svgling both recurse, and are slow on trees that are too large to read anyway.
_MAX_NODES = 2000
_MAX_LEVELS = 100
_MAX_FEATURES = 6
_COMPACT = {"font_size": 14, "distance_to_daughter": 1.4, "leaf_padding": 1.2}
_MARKED_COLOUR = "#b3261e"

Path = tuple[int, ...]


def text_art(tree: Tree) -> str:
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
    parents = [("", -1)]  # for each unfinished node, its children's indent and their number
    for step, node, place in traverse(drawable(tree)):
        indent, siblings = parents.pop() if step == EXIT else parents[-1]
        if step == EXIT or not siblings:  # a word that is an only child is on its parent's line
            continue
        marks = ("`- ", "   ") if place == siblings - 1 else ("|- ", "|  ")
        branch, below = (indent + mark for mark in marks) if siblings > 0 else ("", "")
        text, count = (node.label(), len(node)) if step == ENTER else (node, 0)
        if count == 1 and not isinstance(node[0], Tree):
            text, count = f"{text}: {node[0]}", 0
        hanging = below + ("|    " if count else "     ")
        first, rest = branch[-columns // 2 :], hanging[-columns // 2 :]
        lines += TextWrapper(columns, first, rest, break_on_hyphens=False).wrap(text)
        if step == ENTER:
            parents.append((below, count))
    return "\n".join(lines)


def svg(tree: Tree) -> str:
    """Return `tree` as an SVG document on one line."""
    return str(_layout(drawable(tree)).get_svg().tostring())


def compact_svg(tree: Tree, marked: Iterable[Path]) -> tuple[str, float]:
    """Return an SVG and its width. Features are stacked, and the `marked` nodes are red."""
    # svgling estimates a label's width from its length, and features are mostly in wide capitals.
    letters_per_em = 1.45 if isinstance(tree.label(), dict) else 1.8
    layout = _layout(drawable(tree, _stacked_label), average_glyph_width=letters_per_em, **_COMPACT)
    for path in marked:
        layout.sublayout(path)[0].options.update(text_color=_MARKED_COLOUR)
    layout.relayout()
    return str(layout.get_svg().tostring()), float(layout.width())


def _layout(tree: Tree, **options: Any) -> Any:
    import svgling  # noqa: PLC0415, as it is an extra

    return svgling.draw_tree(tree, **options)


def _stacked_label(label: Any) -> str:
    """Return a label's category, and then a short line for each of its first features."""
    if not isinstance(label, dict):
        return clipped(label_text(label))
    features = sorted(_feature_lines(label))
    if len(features) > _MAX_FEATURES:
        features[_MAX_FEATURES - 1 :] = ["..."]
    name = type_of(label) + (f"/{type_of(label[SLASH])}" if label.get(SLASH) else "")
    return "\n".join(clipped(printable(line), 22) for line in [name, *features])


def _feature_lines(label: dict[Any, Any]) -> Iterator[str]:
    """Yield a line for each feature. A feature nested one level down has a path, as AGR.NUM."""
    for name, value in label.items():
        inner = list(value.items()) if isinstance(value, dict) else []
        pairs = [(f"{name}.{key}", each) for key, each in inner] or [(name, value)]
        for path, each in pairs if isinstance(name, str) else ():
            if isinstance(each, bool):
                yield f"{'+' if each else '-'}{path}"
            else:
                yield f"{path}={each!r}" if isinstance(each, dict | list) else f"{path}={each}"


def drawable(
    tree: Tree, text_of: Callable[[Any], str] = label_text, limit: int = _MAX_NODES
) -> Tree:
    """Return a copy whose labels and leaves are printable, or raise `ValueError` if too large."""
    copies, count = [Tree("", [])], 0  # the copies of the unfinished nodes, under a dummy root
    for step, node, _ in traverse(tree):
        if step == LEAF:
            copies[-1].append(printable(str(node)))
        elif step == EXIT:
            copies[-2].append(copies.pop())
        elif (count := count + 1) > limit or len(copies) > _MAX_LEVELS:
            raise ValueError("This tree is too large to draw. Print it in brackets instead.")
        else:
            copies.append(Tree(text_of(node.label()), []))
    return copies[0][0]
