"""What a run over many sentences needs of any parser class, beyond its public methods."""

from __future__ import annotations

from collections.abc import Iterator
from copy import copy
from typing import Any

from nltk_cad.forest.forest import LimitedTrees
from nltk_cad.parsers.base import GrammarParser, Input
from nltk_cad.parsers.probabilistic import RankedTrees


def build_tables(parser: GrammarParser) -> None:
    """Build the tables now, however long that takes, so that no sentence pays for them."""
    unhurried = copy(parser)
    unhurried._max_time = None
    with unhurried._new_budget() as budget:
        parser._setup, parser._overdue = unhurried._set_up(budget), None


def counted_trees(parser: GrammarParser, tokens: Input) -> tuple[int | float, Iterator[Any]]:
    """Return the number of trees that `parse` finds, and those trees, made only if need be."""
    trees = parser.parse(tokens)
    if isinstance(trees, LimitedTrees | RankedTrees):
        return trees._with_count()
    listed = list(trees)
    return len(listed), iter(listed)
