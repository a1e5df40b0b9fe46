"""A trampoline runs recursive functions to any depth, beyond Python's recursion limit."""

from collections.abc import Generator
from typing import Any, TypeVar

T = TypeVar("T")

#: A recursive function written as a generator: it yields a call and is sent the call's result.
Recursion = Generator[Any, Any, T]


def trampoline(call: Recursion[T]) -> T:
    """Run `call` on an explicit stack, and return its result."""
    stack = [call]
    result: Any = None
    while True:
        try:
            stack.append(stack[len(stack) - 1].send(result))
            result = None
        except StopIteration as finished:
            stack.pop()
            result = finished.value
            if not stack:
                return result  # type: ignore[no-any-return]
