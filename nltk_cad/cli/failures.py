"""Handles a sentence that fails, so that a command can report it and go on to the next."""

from typing import Any

from nltk_cad.base.text import printable
from nltk_cad.call.call import Call
from nltk_cad.features.errors import EndlessFeaturesError
from nltk_cad.forest.listing import Listing
from nltk_cad.parsers.backend import Backend

#: The errors that one sentence may raise without stopping the command.
SENTENCE_ERRORS = (ValueError, TimeoutError, MemoryError, OverflowError)


def start_if_known(backend: Backend, tokens: Any) -> Call | None:
    """Start a call on `tokens`, or return `None` if one of them is an unknown word."""
    try:
        return backend.start(tokens)
    except ValueError:
        return None


def listing_if_known(backend: Backend, tokens: Any) -> Listing | None:
    """Return the parses of `tokens`, or `None` if one of them is an unknown word."""
    call = start_if_known(backend, tokens)
    return None if call is None else backend.listing(call)


def error_text(error: Exception, work: str = "Parsing") -> str:
    """Return an error's message, naming the command line's options and not Python's arguments."""
    if isinstance(error, TimeoutError) and not isinstance(error, EndlessFeaturesError):
        return f"{work} took longer than --max-time allows."
    if isinstance(error, MemoryError):
        return f"{work} needs too much memory."
    return printable(str(error))


def diagnosis_text(backend: Backend, tokens: Any) -> str:
    try:
        return str(backend.explain(tokens))
    except (TimeoutError, MemoryError):
        return "No parse, and finding out why would take too much time or memory."
