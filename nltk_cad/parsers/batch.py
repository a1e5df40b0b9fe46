"""What a run over many sentences needs of any parser class, beyond its public methods."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from copy import copy
from typing import Any, TypeVar

from nltk_cad.forest.listing import CountableTrees
from nltk_cad.lexical.lattice import Lattice
from nltk_cad.parsers.base import GrammarParser, Input

T = TypeVar("T")


def build_tables(parser: GrammarParser) -> None:
    """Build the tables now, however long that takes, so that no sentence pays for them."""
    unhurried = copy(parser)
    unhurried._max_time = None
    with unhurried._new_budget() as budget:
        parser._setup, parser._overdue = unhurried._set_up(budget), None


def counted_trees(parser: GrammarParser, tokens: Input) -> tuple[int | float, Iterator[Any]]:
    """Return the number of trees that `parse` finds, and those trees, made only if need be."""
    trees = parser.parse(tokens)
    if isinstance(trees, CountableTrees):
        return trees._with_count()
    listed = list(trees)
    return len(listed), iter(listed)


def if_readable(
    work: Callable[[Any, Any], T], parser: GrammarParser, tokens: list[Any] | Lattice
) -> T | None:
    """Return ``work(parser, tokens)``, or `None` if that fails because of an unknown word.

    The error for one is a plain `ValueError`, as in NLTK, so its class does not tell.
    """
    try:
        return work(parser, tokens)
    except ValueError:
        with parser._new_budget() as budget:
            try:
                parser._lattice(tokens, parser._set_up(budget), budget)
            except ValueError:
                return None
        raise
