"""Reads and runs test suites, whose lines are like ``(1) *dogs barks`` or ``2 : fish fish``."""

import re
from collections.abc import Callable, Collection, Iterable, Iterator
from typing import NamedTuple

from nltk_cad.base.text import as_phrase, clipped, printable, with_noun
from nltk_cad.cli import failures, formats
from nltk_cad.draw.brackets import brackets
from nltk_cad.draw.trees import drawable
from nltk_cad.forest.listing import Listing
from nltk_cad.notation.decoding import Line
from nltk_cad.parsers.backend import Backend

_EXPECTATION = re.compile(r"\s*(?:(\d{1,4000})|(true|false))(\s*:| *\t)", re.IGNORECASE)
# Such as (1), (2b), (iv), 3. and b.
_EXAMPLE_NUMBER = re.compile(
    r"\s*(\((\d+[a-z]?|[a-z]|[ivx]+)\.?\)|(\d+[a-z]?|[a-z])[.)])(?=\s+\S|\*)"
)
_COMMENT = re.compile(r"\s#\S*")
_MAX_DIFFERENCES = 3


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
            is_starred = text[:1] == "*" and "*" not in words and text.split()[0] not in words
            if is_starred and not expected:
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


class CaseResult(NamedTuple):
    """Why a case failed, or a warning about a case that passed. A clean pass has neither."""

    error: str = ""
    warning: str = ""


def run_case(backend: Backend, case: Case) -> CaseResult:
    """Parse a case's sentence and judge the result. An unknown word counts as no parse."""
    try:
        forest = failures.listing_if_known(backend, case.tokens)
        if isinstance(case.expected, bool):
            found = "a parse" if forest else "no parse"
            wanted = "a parse" if case.expected else "no parse"
            is_right = found == wanted
        else:
            count = forest.count() if forest else 0
            found, wanted = with_noun(count, "tree"), with_noun(case.expected, "tree")
            is_right = count == case.expected
        if is_right and forest is None:
            unknown = backend.start(case.tokens, allows_unknown=True).analysed.unknown_units
            words = as_phrase({clipped(repr(unit.text)): None for unit in unknown})
            return CaseResult(warning=printable(f"passes only because the grammar lacks {words}"))
        if is_right:
            return CaseResult()
        why = _evidence(case, forest) if forest else failures.diagnosis_text(backend, case.tokens)
    except failures.SENTENCE_ERRORS as error:
        return failed_case(case, error)
    return CaseResult(f"expected {wanted}, found {found}\n{why}")


def failed_case(case: Case, error: Exception) -> CaseResult:
    return CaseResult(failures.error_text(error))


def _evidence(case: Case, forest: Listing) -> str:
    """Return the sentence, followed by where its trees differ or by its first tree."""
    lines = [f"  {clipped(printable(' '.join(case.tokens)), 200)}"]
    if case.expected and forest.count() > 1:
        return "\n".join([*lines, *formats.difference_lines(forest, _MAX_DIFFERENCES)])
    try:
        return f"{lines[0]}\n  {clipped(brackets(drawable(forest.tree(0))), 1000)}"
    except failures.SENTENCE_ERRORS:  # the tree is too large to show
        return lines[0]
