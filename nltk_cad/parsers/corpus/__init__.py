"""`parse_corpus`: a parser and many sentences go in, and a `Result` for each comes out.

Start with `parse_corpus` below. `workers` runs the jobs.
"""

from collections.abc import Iterable, Iterator
from functools import partial
from itertools import islice
from typing import Any, NamedTuple

from nltk.tree import Tree

from nltk_cad.base.budget import UNLIMITED
from nltk_cad.base.trees import EXIT, traverse
from nltk_cad.call.settings import Settings
from nltk_cad.nltk_order.tree_limit import with_count
from nltk_cad.parsers.base import GrammarParser
from nltk_cad.parsers.corpus.workers import map_in_order
from nltk_cad.parsers.probabilistic import ProbabilisticParser


class Result(NamedTuple):
    """The outcome of one sentence in `parse_corpus`: a `count` and some `trees`, or an `error`."""

    #: The number of trees: `None` after an error, and `math.inf` for `InsideCADParser` on a cycle.
    count: int | float | None  # type: ignore[assignment]
    trees: list[Tree]
    error: Exception | None

    def __reduce__(self) -> tuple[Any, ...]:
        """Pickle the trees as a flat table, because a deep tree would overflow the stack."""
        return _unflattened, (self.count, *_flattened(self.trees), self.error)


def parse_corpus(
    parser: GrammarParser, sentences: Iterable[Any], n_jobs: int = 1, *, max_trees: int = 1
) -> Iterator[Result]:
    """Parse many sentences, and lazily yield a `Result` for each one, in order.

    A result has the number of trees and the first `max_trees` trees, or else the sentence's error.
    `n_jobs` is the number of processes, or -1 for one on each core. joblib runs the jobs, so
    `joblib.parallel_config` can send them to a cluster.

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
    return map_in_order(partial(_parse, max_trees), _failure, _build_tables, parser, listed, n_jobs)


def _build_tables(parser: GrammarParser) -> None:
    """Build the tables, which all parsers of a grammar share, outside the parser's time limit."""
    settings = Settings(needs_weights=isinstance(parser, ProbabilisticParser))
    settings.prepared(parser.grammar(), UNLIMITED)


def _parse(max_trees: int, parser: GrammarParser, tokens: Any) -> Result:
    try:
        count, trees = with_count(parser.parse(tokens))
        return Result(count, list(islice(trees, max_trees)), None)
    except Exception as error:
        return _failure(tokens, error.with_traceback(None))  # a traceback keeps the parse alive


def _failure(tokens: Any, error: Exception) -> Result:
    return Result(None, [], error)


def _flattened(trees: list[Tree]) -> tuple[list[tuple[Any, ...]], list[int]]:
    """Return a row for each distinct subtree, children first, and the row numbers of `trees`.

    A row is a tree's class, attributes and children. A child is a row number, or a leaf in a tuple.
    """
    indexes: dict[int, int] = {}
    rows: list[tuple[Any, ...]] = []
    for step, tree, _ in traverse(*trees, skips_repeats=True):
        if step == EXIT:
            indexes[id(tree)] = len(rows)
            children = [indexes[id(c)] if isinstance(c, Tree) else (c,) for c in tree]
            rows.append((type(tree), vars(tree), children))
    return rows, [indexes[id(tree)] for tree in trees]


def _unflattened(
    count: int | None, rows: list[tuple[Any, ...]], roots: list[int], error: Exception | None
) -> Result:
    subtrees: list[Tree] = []
    for tree_class, attributes, children in rows:
        children = [subtrees[c] if isinstance(c, int) else c[0] for c in children]
        subtrees.append(tree_class("", children))
        vars(subtrees[-1]).update(attributes)
    return Result(count, [subtrees[root] for root in roots], error)
