"""Trees as text art, as outlines and as SVG. NLTK draws the first, and svgling the last."""

from collections.abc import Callable, Iterable, Iterator
from textwrap import wrap
from typing import Any

from nltk.featstruct import SLASH
from nltk.tree import Tree
from nltk.tree.prettyprinter import TreePrettyPrinter

from nltk_cad.base.text import clipped, label_text, printable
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
    todo: list[tuple[Any, str, str]] = [(drawable(tree), "", "")]
    while todo:
        node, branch, below = todo.pop()
        text, children = (node.label(), list(node)) if isinstance(node, Tree) else (node, [])
        if len(children) == 1 and not isinstance(children[0], Tree):
            text, children = f"{text}: {children[0]}", []
        hanging = below + ("|    " if children else "     ")
        first, rest = (each[-columns // 2 :] for each in (branch, hanging))
        lines += wrap(
            text, columns, initial_indent=first, subsequent_indent=rest, break_on_hyphens=False
        )
        for place, child in enumerate(reversed(children)):
            todo.append(
                (child, below + ("|- " if place else "`- "), below + ("|  " if place else "   "))
            )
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
    top = Tree(text_of(tree.label()), [])
    todo: list[tuple[Any, Tree, int]] = [(tree, top, 1)]
    for original, copy, depth in todo:  # which grows
        if depth > _DEEPEST or len(todo) > most:
            raise ValueError("This tree is too large to draw. It can be printed in brackets.")
        for child in original:
            if isinstance(child, Tree):
                copy.append(Tree(text_of(child.label()), []))
                todo.append((child, copy[-1], depth + 1))
            else:
                copy.append(printable(str(child)))
    return top
