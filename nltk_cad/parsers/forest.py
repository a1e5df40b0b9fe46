"""`Forest`, the public view of a packed forest and the order of its trees."""

from collections.abc import Callable, Iterator
from operator import attrgetter
from typing import NamedTuple

from nltk.tree import Tree

from nltk_cad.base.text import clipped, with_noun
from nltk_cad.draw.dot import to_dot
from nltk_cad.draw.html import STYLE, diagnosis_html, forest_html
from nltk_cad.forest.ambiguity import Ambiguity, find_ambiguities
from nltk_cad.forest.listing import Listing

_TREES_IN_JUPYTER = 4


class Stats(NamedTuple):
    """How much work a parse took. ``nodes / useful_nodes`` is 1.0 when no work was wasted."""

    #: The number of partly or wholly matched rules that the parser made. NLTK calls them edges.
    events: int
    #: The number of distinct constituents (nonterminal, start, end) built, except empty ones.
    nodes: int
    #: The number of those constituents that are in some tree of the whole sentence.
    useful_nodes: int


class Forest:
    """All the trees of one sentence, stored compactly. Get one from ``parser.forest(tokens)``.

    A forest is true if the sentence has a parse. Iterating over it builds the trees as they are
    needed, with no limit on their number. Use `count` in place of ``len``, which could overflow.

    >>> from nltk import CFG
    >>> from nltk_cad import CADParser
    >>> forest = CADParser(CFG.fromstring("N -> N N | 'fish'")).forest(["fish"] * 40)
    >>> forest.count()
    680425371729975800390
    >>> len(forest.tree(10**20).leaves())
    40
    """

    def __init__(self, listing: Listing) -> None:
        self._listing = listing

    def __bool__(self) -> bool:
        return bool(self._listing)

    def __iter__(self) -> Iterator[Tree]:
        """Return an iterator of the trees, in order. They share subtrees, as NLTK's trees do."""
        return iter(self._listing)

    def count(self) -> int:
        """Return the exact number of trees, without building any."""
        return self._listing.count()

    def tree(self, k: int) -> Tree:
        """Return the tree at index `k`, as in a list, without building the trees before it."""
        return self._listing.tree(k)

    @property
    def is_cyclic(self) -> bool:
        """Whether a cycle of rules allows infinitely many trees. Only NLTK's trees are listed."""
        return bool(self._listing.walk().cycles)

    @property
    def stats(self) -> Stats:
        """How much work the parse took, as a `Stats`."""
        forest, budget = self._listing.forest, self._listing.new_budget()
        events = self._listing.event_count
        if events is None:
            events = forest.count_events()
        useful = self._listing.walk(budget).vertices()
        nodes = [forest.count_nodes(items, budget) for items in (range(forest.item_count), useful)]
        return Stats(events, *nodes)

    def ambiguities(self) -> list[Ambiguity]:
        """Return an `Ambiguity` for each constituent that can be built in more than one way."""
        listing, budget = self._listing, self._listing.new_budget()
        return find_ambiguities(listing.forest, listing.walk(budget), budget)

    def to_dot(self) -> str:
        """Return a picture of the forest, as text in Graphviz's DOT language."""
        return to_dot(self._listing.forest, self._listing.new_budget())

    def __repr__(self) -> str:
        count = self._listing.known_count
        words = clipped(" ".join(map(str, self._listing.forest.lattice.unit_text[:40])), 60)
        trees = "parsed" if count is None else with_noun(count, "tree")
        return f"<Forest of {words!r}: {trees if self else 'no parse'}>"

    def _repr_html_(self) -> str:
        """Return the first few trees, and where the trees differ, for Jupyter."""
        try:
            return STYLE + forest_html(self._listing, _TREES_IN_JUPYTER)
        except (TimeoutError, MemoryError):
            return diagnosis_html(f"{self!r} is too large to show within the parser's limits.")


#: Returns the listing behind a forest. A method would become part of the public interface.
listing_of: Callable[[Forest], Listing] = attrgetter("_listing")
