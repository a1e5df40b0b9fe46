"""Runs one case of a test suite, for ``nltk-cad test`` and ``serve``."""

from typing import NamedTuple

from nltk_cad.base.text import as_phrase, clipped, printable, with_noun
from nltk_cad.cli import failures, formats
from nltk_cad.cli.suites import Case
from nltk_cad.draw.brackets import brackets
from nltk_cad.draw.trees import drawable
from nltk_cad.forest.listing import Listing
from nltk_cad.parsers.backend import Backend

_MOST_DIFFERENCES = 3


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
            unknown = backend.start(case.tokens, is_lenient=True).analysed.unknown_units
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
        return "\n".join([*lines, *formats.difference_lines(forest, _MOST_DIFFERENCES)])
    try:
        return f"{lines[0]}\n  {clipped(brackets(drawable(forest.tree(0))), 1000)}"
    except failures.SENTENCE_ERRORS:  # the tree is too large to show
        return lines[0]
