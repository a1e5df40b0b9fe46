"""Parsing many sentences, in one process or several."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from functools import partial
from itertools import islice
from typing import Any, NamedTuple

from nltk.tree import Tree

from nltk_cad.corpus.workers import map_in_order
from nltk_cad.parsers.base import GrammarParser
from nltk_cad.parsers.batch import counted_trees


class Result(NamedTuple):
    """What came of one sentence: a count and the first trees, or an error."""

    #: The number of trees, which for a cyclic ranked list is `math.inf`. None after an error.
    count: int | float | None  # type: ignore[assignment]
    trees: list[Tree]
    error: Exception | None

    def __reduce__(self) -> tuple[Any, ...]:
        """Pickle the trees flat, since `pickle` recurses on their depth."""
        return _unflattened, (self.count, *_flattened(self.trees), self.error)


def parse_corpus(
    parser: GrammarParser, sentences: Iterable[Any], n_jobs: int = 1, *, max_trees: int = 1
) -> Iterator[Result]:
    """Lazily yield a result for each sentence, in order, with its first `max_trees` trees.

    `n_jobs` is joblib's, and so is the choice of where the jobs run.

    >>> from nltk import CFG
    >>> from nltk_cad import CADParser
    >>> parser = CADParser(CFG.fromstring("N -> N N | 'fish'"))
    >>> [result.count for result in parse_corpus(parser, [["fish"] * 4, [], ["chips"]])]
    [5, 0, None]
    """
    if not isinstance(parser, GrammarParser):
        raise TypeError(f"parse_corpus needs a parser from nltk_cad, not {type(parser).__name__}.")
    if not isinstance(max_trees, int) or max_trees < 0:
        raise ValueError(f"max_trees must be a whole number from 0, not {max_trees!r}.")
    listed = (list(each) if isinstance(each, Iterator) else each for each in sentences)
    return map_in_order(partial(_parse, max_trees), _failure, parser, listed, n_jobs)


def _parse(max_trees: int, parser: GrammarParser, tokens: Any) -> Result:
    try:
        count, trees = counted_trees(parser, tokens)
        return Result(count, list(islice(trees, max_trees)), None)
    except Exception as error:
        return _failure(tokens, error.with_traceback(None))  # which would hold the whole parse


def _failure(tokens: Any, error: Exception) -> Result:
    return Result(None, [], error)


def _flattened(trees: list[Tree]) -> tuple[list[tuple[Any, ...]], list[int]]:
    """Return the distinct subtrees, children first, and the places of `trees` among them.

    Each is a class, its attributes, and its children: a place, or a leaf in a tuple.
    """
    places: dict[int, int] = {}
    rows: list[tuple[Any, ...]] = []
    stack = list(trees)
    while stack:
        tree = stack[-1]
        if pending := [c for c in tree if isinstance(c, Tree) and id(c) not in places]:
            stack += pending
        elif id(stack.pop()) not in places:
            places[id(tree)] = len(rows)
            children = [places[id(c)] if isinstance(c, Tree) else (c,) for c in tree]
            rows.append((type(tree), vars(tree), children))
    return rows, [places[id(tree)] for tree in trees]


def _unflattened(
    count: int | None, rows: list[tuple[Any, ...]], tops: list[int], error: Exception | None
) -> Result:
    made: list[Tree] = []
    for tree_class, attributes, children in rows:
        made.append(tree_class("", [made[c] if isinstance(c, int) else c[0] for c in children]))
        vars(made[-1]).update(attributes)
    return Result(count, [made[top] for top in tops], error)
