"""Reads a test suite: lines such as ``(1) *dogs barks`` or ``2 : we saw herons from boats``."""

import re
from collections.abc import Callable, Collection, Iterable, Iterator
from typing import NamedTuple

from nltk_cad.notation.decoding import Line

_EXPECTATION = re.compile(r"\s*(?:(\d{1,4000})|(true|false))(\s*:| *\t)", re.IGNORECASE)
# Such as (1), (2b), (iv), 3. and b.
_EXAMPLE_NUMBER = re.compile(
    r"\s*(\((\d+[a-z]?|[a-z]|[ivx]+)\.?\)|(\d+[a-z]?|[a-z])[.)])(?=\s+\S|\*)"
)
_COMMENT = re.compile(r"\s#\S*")


class Case(NamedTuple):
    """A sentence, with its `expected` number of trees, or only whether it should parse."""

    line: Line
    tokens: list[str]
    expected: int | bool


def cases(
    lines: Iterable[Line], words: Collection[str], split: Callable[[str], list[str]]
) -> Iterator[Case]:
    """Yield the cases in `lines`. A mark such as ``*`` is a word if the grammar has that word."""
    for line in lines:
        if line.text.strip()[:1] not in "#%;":  # this skips empty lines too
            expected, text = _expectation(_unnumbered(_uncommented(line.text, words), words), words)
            text = _unnumbered(text, words).lstrip()
            if (
                not expected
                and text[:1] == "*"
                and "*" not in words
                and text.split()[0] not in words
            ):
                expected, text = False, _unnumbered(text[1:], words)
            yield Case(line, split(text), True if expected is None else expected)


def _uncommented(text: str, words: Collection[str]) -> str:
    for mark in _COMMENT.finditer(text):
        if "#" not in words and mark[0].strip() not in words:
            return text[: mark.start()]
    return text


def _unnumbered(text: str, words: Collection[str]) -> str:
    for _ in range(2):  # as in "(1) a."
        number = _EXAMPLE_NUMBER.match(text)
        if not number or number[1] in words:
            break
        if (number[2] or number[3]) in words and number[1][-1] in words:
            break
        text = text[number.end() :]
    return text


def _expectation(text: str, words: Collection[str]) -> tuple[int | bool | None, str]:
    found = _EXPECTATION.match(text)
    if not found:
        return None, text
    rest = text[found.end() :]
    if found[3].endswith("\t") and (found[1] or found[2]) in words and " " not in rest.strip():
        return None, text  # the line is just words with tabs between them
    return int(found[1]) if found[1] else found[2].lower() == "true", rest
