"""Shows trees, their differences and diagnoses as HTML, for Jupyter, files and ``serve``."""

import re
from collections.abc import Iterable, Sequence
from html import escape
from importlib.util import find_spec
from itertools import islice

from nltk.tree import ProbabilisticTree, Tree

from nltk_cad.base.text import clipped, label_text, printable, with_noun
from nltk_cad.base.trees import ENTER, LEAF, traverse
from nltk_cad.draw.trees import Path, compact_svg, drawable, outline
from nltk_cad.forest.differences import Difference, Phrase, differences, type_of
from nltk_cad.forest.listing import Listing

_MAX_NODES = 400
_MAX_DIFFERENCES = 6
_MAX_CHARACTERS = 20_000
_LEAST_SCALE = 0.7  # A wide tree shrinks to this scale at most, and then scrolls.
#: Finds a diagnosis's carets, and its suggested changes such as ``[teh -> the]``.
HIGHLIGHTS = re.compile(r"(?m)(?P<carets>(?<=  )\^+$)|(?P<change>\[(?:[-+] |\S+ -> )[^]\n]*\])")

STYLE = """<style>
.nltk-cad { font: 15px/1.4 system-ui, sans-serif; color: #1d2530; background: #fff; }
.nltk-cad p, .nltk-cad dl { margin: .4rem 0; overflow-wrap: anywhere; }
.nltk-cad pre, .nltk-cad dd, .nltk-cad code { font: 13px/1.45 ui-monospace, monospace; }
.nltk-cad pre { margin: .4rem 0; overflow: auto; color: inherit; background: none; }
.nltk-cad dl { max-height: 9.5rem; overflow: auto; }
.nltk-cad dd { margin-left: 1.2rem; }
.nltk-cad .failed, .nltk-cad .carets { color: #b3261e; font-weight: 600; }
.nltk-cad .change { color: #17703c; font-weight: 600; }
.nltk-cad .trees { display: flex; flex-wrap: wrap; gap: .6rem; align-items: flex-start; }
.nltk-cad figure { margin: 0; padding: .4rem; max-width: 100%; box-sizing: border-box;
  border: 1px solid #ccd3dc; border-radius: 6px; overflow: auto; }
.nltk-cad figcaption { color: #55606e; font-size: 13px; width: 0; min-width: 100%;
  overflow-wrap: anywhere; }
.nltk-cad .picture { max-width: 100%; }
.nltk-cad .picture > svg { display: block; width: 100%; height: auto; }
</style>"""

PAGE_START = f"""<!doctype html>
<html lang="en"><head><meta charset="utf-8"><title>nltk-cad</title><link rel="icon" href="data:,">
<meta name="viewport" content="width=device-width, initial-scale=1">{STYLE}</head><body>"""
PAGE_END = "</body></html>"


def section_html(words: list[str], body: str) -> str:
    return f'<section class="nltk-cad"><h3>{_escaped(" ".join(words), 2000)}</h3>{body}</section>'


def diagnosis_html(text: str, is_parsed: bool = False) -> str:
    """Return a diagnosis or an error as HTML, with its carets and suggested changes in colour."""
    headline, _, rest = clipped(text, _MAX_CHARACTERS).partition("\n")
    parts, done = [], 0
    for mark in HIGHLIGHTS.finditer(rest):
        parts += [escape(rest[done : mark.start()]), f'<span class="{mark.lastgroup}">']
        parts += [escape(mark.group()), "</span>"]
        done = mark.end()
    body = f"<pre>{''.join(parts)}{escape(rest[done:])}</pre>" if rest else ""
    kind = "parsed" if is_parsed else "failed"
    return f'<div class="nltk-cad"><p class="{kind}">{escape(headline)}</p>{body}</div>'


def trees_html(summary: str, trees: Sequence[Tree], places: Iterable[Difference]) -> str:
    """Return `trees` under a `summary`. A phrase that is not in every tree is drawn in red."""
    listed = ""
    for heading, ways in places:
        listed += f"<dt>{_escaped(heading, 500)}</dt>"
        listed += "".join(f"<dd>{_escaped(way, 500)}</dd>" for way in ways)
    if listed:
        listed = f"<p><b>Where they differ</b> (red in the trees)</p><dl>{listed}</dl>"
    phrases = list(map(_phrases, trees))
    shared = set.intersection(*[set(each.values()) for each in phrases]) if trees else set()
    figures = [
        _figure(number, tree, [path for path, phrase in own.items() if phrase not in shared])
        for number, (tree, own) in enumerate(zip(trees, phrases, strict=True), 1)
    ]
    drawn = f'<div class="trees">{"".join(figures)}</div>'
    return f'<div class="nltk-cad"><p>{_escaped(summary, 500)}</p>{listed}{drawn}</div>'


def forest_html(listing: Listing, limit: int | None, trees: Iterable[Tree] | None = None) -> str:
    """Return a forest's count and differences, with up to `limit` of its trees or of `trees`."""
    if not listing:
        return diagnosis_html("No parse. The parser's explain() says why.")
    count = listing.count()
    shown = list(islice(listing if trees is None else trees, min(count, limit or count)))
    summary = with_noun(count, "tree") + f", of which {len(shown)} shown" * (len(shown) < count)
    summary += ", with cycles cut" * bool(listing.walk().cycles)
    found = differences(listing) if count > 1 else ()
    return trees_html(f"{summary}.", shown, islice(found, _MAX_DIFFERENCES))


def _escaped(text: str, limit: int) -> str:
    return escape(clipped(printable(text), limit))


def _figure(number: int, tree: Tree, marked: list[Path]) -> str:
    caption = f"Tree {number}"
    if isinstance(tree, ProbabilisticTree):
        caption += f", p = {tree.prob():.4g}"
    elif isinstance(tree.label(), dict):
        caption += f": {label_text(tree.label())}"
    try:
        drawable(tree, limit=_MAX_NODES)
        if find_spec("svgling") and max(map(len, map(str, tree.leaves())), default=0) <= 200:
            picture, width = compact_svg(tree, marked)
            size = f"width:{width:.0f}px;min-width:{width * _LEAST_SCALE:.0f}px"
            body = f'<div class="picture" style="{size}">{picture}</div>'
        else:
            body = f"<pre>{escape(clipped(outline(tree), _MAX_CHARACTERS))}</pre>"
    except ValueError:
        body = "<p>This tree is too large to draw.</p>"
    return f"<figure><figcaption>{_escaped(caption, 600)}</figcaption>{body}</figure>"


def _phrases(tree: Tree) -> dict[Path, Phrase]:
    """Map the path of each node to its span and category, for as many nodes as can be drawn."""
    found: dict[Path, Phrase] = {}
    path, starts, point = [], [], 0
    for step, node, place in islice(traverse(tree), 4 * _MAX_NODES):
        if step == LEAF:
            point += 1
        elif step == ENTER:
            path.append(place)
            starts.append(point)
        else:
            found[tuple(path[1:])] = starts.pop(), point, type_of(node.label())
            path.pop()
    return found
