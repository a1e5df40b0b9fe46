"""Checking that a library's private names have not moved."""

import inspect


def parameters(function):
    return list(inspect.signature(function).parameters)


def check(library, name, holds, module):
    try:
        is_there = holds()
    except (AttributeError, TypeError, IndexError):
        is_there = False
    assert is_there, f"{library.__name__} {library.__version__} has moved {name}: mend {module}."
