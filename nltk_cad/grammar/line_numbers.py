"""A grammar that was read from a file can carry the line numbers of its rules, for messages."""

from collections.abc import Sequence

from nltk.grammar import CFG

_ATTRIBUTE = "_nltk_cad_lines"


def set_line_numbers(grammar: CFG, numbers: Sequence[int]) -> None:
    setattr(grammar, _ATTRIBUTE, numbers)


def line_numbers_of(grammar: CFG) -> Sequence[int]:
    """Return the line number of each production, or an empty sequence if they are not known."""
    numbers = getattr(grammar, _ATTRIBUTE, ())
    return numbers if len(numbers) == len(grammar.productions()) else ()
