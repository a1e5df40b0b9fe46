"""`Forest`: all the parses of one input."""

from __future__ import annotations

import operator
from collections.abc import Iterator, Sequence
from html import escape
from itertools import chain
from typing import TYPE_CHECKING, Any, NamedTuple, Protocol, cast

from nltk.grammar import Production
from nltk.tree import Tree

from nltk_cad.base.text import clipped, counted, digits, printable
from nltk_cad.forest.census import Census, count_nodes
from nltk_cad.forest.listing import TREE_LIMIT, CountableTrees, Listing, list_trees
from nltk_cad.forest.unpack import TreeClass, Unpacker

if TYPE_CHECKING:
    from nltk_cad.base.budget import Budget
    from nltk_cad.engine.store import Store
    from nltk_cad.forest.ambiguity import Ambiguity
    from nltk_cad.lexical.coded import CodedLattice


class Names(Protocol):
    """What the numbers in a store stand for."""

    @property
    def labels(self) -> Sequence[Any]:
        """For each symbol, what stands for it in a tree."""

    @property
    def productions(self) -> Sequence[Production]:
        """For each rule, its production."""


class Stats(NamedTuple):
    """How much work a parse took. ``nodes / useful_nodes`` is 1.0 when none was wasted."""

    #: The events (partly or wholly matched rules) that the engine made.
    events: int
    #: The distinct (nonterminal, start, end) that it built, not counting empty spans.
    nodes: int
    #: Those of them that are in some parse.
    useful_nodes: int


class Forest:
    """All the parses of one input, packed. A parser's ``forest`` method makes one.

    A forest is true if the input has a parse. Iterating it gives the trees, lazily and without
    limit. It has no ``len``, because `count` can be larger than ``len`` allows.

    >>> from nltk import CFG
    >>> from nltk_cad import CADParser
    >>> forest = CADParser(CFG.fromstring("N -> N N | 'fish'")).forest(["fish"] * 40)
    >>> forest.count()
    680425371729975800390
    >>> len(forest.tree(10**20).leaves())
    40
    """

    def __init__(self, store: Store, lattice: CodedLattice, names: Names, budget: Budget) -> None:
        budget.stop()  # later work on the forest may use what the parse left
        self._store = store
        self._lattice = lattice
        self._names = names
        self._budget = budget
        self._census: Census | None = None
        self._listing: Listing | None = None
        self._count: int | None = None

    def __bool__(self) -> bool:
        """Tell whether the input has a parse."""
        return bool(self._store.roots)

    def __iter__(self) -> Iterator[Tree]:
        """Return the trees in order. They share subtrees, as NLTK's do."""
        return chain.from_iterable(self._batches(Tree))

    def count(self) -> int:
        """Return the exact number of trees, without building any."""
        with self._budget.remainder() as budget:
            return self._counted(budget)

    def tree(self, k: int) -> Tree:
        """Return tree number `k` without building those before it. As in a list, -1 is the last."""
        index = operator.index(k)
        with self._budget.remainder() as budget:
            if index < 0:
                index += self._counted(budget)
            listing = self._listed(index + 1, budget)
            if not 0 <= index < listing.total:
                count = digits(self._counted(budget))
                raise IndexError(f"There is no tree {digits(k)}: the forest has {count}.")
        return next(self._unpacked(listing, Tree, index, index + 1))[0]

    @property
    def is_cyclic(self) -> bool:
        """Whether the input has infinitely many trees. Those listed are the ones NLTK lists."""
        with self._budget.remainder() as budget:
            return self._useful(budget).is_cyclic

    @property
    def stats(self) -> Stats:
        """The numbers of `events`, `nodes` and `useful_nodes`."""
        store = self._store
        with self._budget.remainder() as budget:
            nodes = count_nodes(store, range(store.item_count), budget)
            useful = count_nodes(store, self._useful(budget).items, budget)
        return Stats(store.event_count, nodes, useful)

    def ambiguities(self) -> list[Ambiguity]:
        """Return the spans where parses part, each with the rules that compete for it."""
        from nltk_cad.forest.ambiguity import find_ambiguities

        with self._budget.remainder() as budget:
            census, names = self._useful(budget), self._names
            return find_ambiguities(census, self._lattice, names.labels, names.productions, budget)

    def to_dot(self) -> str:
        """Return a picture of the packed forest, for Graphviz."""
        from nltk_cad.draw.dot import to_dot

        with self._budget.remainder() as budget:
            return to_dot(self._store, self._lattice, self._names.labels, budget)

    def __repr__(self) -> str:
        trees = "parsed" if self._count is None else counted(self._count, "tree")
        return f"<Forest of {self._excerpt()!r}: {trees if self else 'no parse'}>"

    def _repr_html_(self) -> str:
        """Return a summary for Jupyter."""
        try:
            stats, trees = self.stats, counted(self.count(), "tree")
            cycles = ", with cycles cut" if self.is_cyclic else ""
            summary = (
                f"{trees}{cycles}; {stats.useful_nodes} of {counted(stats.nodes, 'node')} used"
            )
        except (TimeoutError, MemoryError):
            summary = "too large to count within the parser's limits"
        return f"<p><b>Forest</b> of <q>{escape(printable(self._excerpt()))}</q>: {summary}</p>"

    def _excerpt(self) -> str:
        return clipped(" ".join(map(str, self._lattice.unit_text[:40])), 60)

    def _useful(self, budget: Budget) -> Census:
        if self._census is None:
            self._census = Census(self._store, self._store.roots, budget)
        return self._census

    def _counted(self, budget: Budget) -> int:
        if self._count is None:
            census = self._useful(budget)
            if census.is_cyclic or census.has_overlaps:
                census = self._listed(TREE_LIMIT, budget).census
            counts = census.counts(None, budget)
            self._count = sum([counts[root] for root in census.store.roots])
        return self._count

    def _listed(self, stop: int, budget: Budget) -> Listing:
        """Return a listing that is good for the trees before number `stop`."""
        listing = self._listing
        if listing is None or listing.cap < min(stop, TREE_LIMIT):
            listing = list_trees(self._useful(budget), stop, budget)
        if listing.total == listing.cap < stop:
            # Its counts were capped too low for this tree. Leave room, so as to count again seldom.
            listing = Listing(listing.census, max(stop, listing.cap << 20), budget)
        self._listing = listing
        return listing

    def _unpacked(
        self, listing: Listing, tree_class: TreeClass, first: int, stop: int
    ) -> Iterator[list[Tree]]:
        store, labels = listing.census.store, self._names.labels
        unpacker = Unpacker(store, listing.counts, self._lattice, labels, tree_class)
        return unpacker.batches(first, stop, self._budget.max_memory)

    def _batches(self, tree_class: TreeClass, limited: bool = False) -> Iterator[list[Any]]:
        """Yield lists of trees. If `limited`, raise in place of going past NLTK's limit."""
        done = 0
        while self:
            with self._budget.remainder() as budget:
                listing = self._listed(done + 1, budget)
            stop = min(listing.total, TREE_LIMIT) if limited else listing.total
            yield from self._unpacked(listing, tree_class, done, stop)
            if stop < listing.total:
                raise self._too_many()
            if listing.total < listing.cap:
                return
            done = stop

    def _too_many(self) -> ValueError:
        return ValueError(
            f"This input has {digits(self.count())} trees, and parse() and parse_all() give at "
            f"most {TREE_LIMIT:,}. Use forest(), which can count them, pick any one of them, or "
            "iterate over all of them."
        )


class LimitedTrees(chain[Any], CountableTrees):
    """What ``parse`` returns: it raises `ValueError` when asked for a tree past NLTK's limit."""

    _forest: Forest

    @classmethod
    def _of(cls, forest: Forest, tree_class: TreeClass) -> LimitedTrees:
        """Return the trees of `forest`."""
        trees = cast(LimitedTrees, cls.from_iterable(forest._batches(tree_class, limited=True)))
        trees._forest = forest
        return trees

    def _with_count(self) -> tuple[int, Iterator[Tree]]:
        return self._forest.count(), iter(self._forest)

    def _check_listable(self) -> None:
        with self._forest._budget.remainder() as budget:
            listing = self._forest._listed(TREE_LIMIT, budget)
        if listing.total > TREE_LIMIT:
            raise self._forest._too_many()
