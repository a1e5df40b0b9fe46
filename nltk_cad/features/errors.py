"""Defines the error for endless features, and lets an optional search give up quietly."""

from collections.abc import Iterator
from contextlib import contextmanager
from traceback import walk_tb

from nltk_cad.grammar.checking import GrammarError

TOO_DEEP = (
    "A category's features nest too deeply for Python's recursion limit. "
    "Look for a rule that makes a feature grow without end: raising max_time will not help."
)


class EndlessFeaturesError(TimeoutError):
    """Features grow without end, so no `max_time` would let the parse finish."""


@contextmanager
def optional_search() -> Iterator[None]:
    """End a search for advice quietly if it meets a limit or a mistake in the grammar.

    Such a search parses sentences that the user never gave. Any other error is passed on.
    """
    try:
        yield
    except (TimeoutError, MemoryError, GrammarError):
        pass
    except Exception as error:
        if not _is_from_a_feature_value(error):
            raise


def _is_from_a_feature_value(error: Exception) -> bool:
    """Tell whether the error arose in code, NLTK's or the user's, that the unifier called.

    An error's class is no guide: NLTK's logic rejects a value with `AssertionError` or `TypeError`.
    """
    modules = [str(frame.f_globals.get("__name__")) for frame, _ in walk_tb(error.__traceback__)]
    ours = [name for name in modules if name.startswith("nltk_cad.")]
    return modules[-1] != ours[-1] and ours[-1].startswith("nltk_cad.features.unification.")
