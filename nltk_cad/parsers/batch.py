"""What a run over many sentences needs of any parser class, beyond its public methods."""

from collections.abc import Callable, Iterator
from typing import Any, TypeVar

from nltk_cad.call.call import Input
from nltk_cad.lexical.lattice import Lattice
from nltk_cad.nltk_order.listing import with_count
from nltk_cad.parsers.base import GrammarParser, start_call

T = TypeVar("T")


def counted_trees(parser: GrammarParser, tokens: Input) -> tuple[int | float, Iterator[Any]]:
    """Return the number of trees that `parse` finds, and those trees, made only if need be."""
    return with_count(parser.parse(tokens))


def if_readable(
    work: Callable[[Any, Any], T], parser: GrammarParser, tokens: list[Any] | Lattice
) -> T | None:
    """Return ``work(parser, tokens)``, or `None` if that fails because of an unknown word.

    The error for one is a plain `ValueError`, as in NLTK, so its class does not tell.
    """
    try:
        return work(parser, tokens)
    except ValueError:
        try:
            start_call(parser, tokens)
        except ValueError:
            return None
        raise
