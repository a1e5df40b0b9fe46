"""Where a grammar's rules stand in its file, for messages."""

from collections.abc import Sequence

from nltk.grammar import CFG

_ATTRIBUTE = "_nltk_cad_lines"


def set_line_numbers(grammar: CFG, numbers: Sequence[int]) -> None:
    """Keep the line of each production with a grammar of our own making."""
    setattr(grammar, _ATTRIBUTE, numbers)


def line_numbers_of(grammar: CFG) -> Sequence[int]:
    """Return the line of each production, or nothing if they are not known."""
    numbers = getattr(grammar, _ATTRIBUTE, ())
    return numbers if len(numbers) == len(grammar.productions()) else ()
