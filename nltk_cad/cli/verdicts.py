"""Whether a case of a suite passes. This is the part that runs in the workers."""

from typing import NamedTuple

from nltk_cad.base.text import as_phrase, clipped, printable, with_noun
from nltk_cad.cli.sentence import SENTENCE_ERRORS, described, diagnosis, difference_lines, forest_of
from nltk_cad.cli.suites import Case
from nltk_cad.draw.brackets import brackets
from nltk_cad.draw.trees import drawable
from nltk_cad.forest.listing import Listing
from nltk_cad.parsers.backend import Backend

_MOST_DIFFERENCES = 3


class Verdict(NamedTuple):
    """What is wrong with a case, or else what is doubtful about its passing."""

    complaint: str = ""
    doubt: str = ""


def verdict(backend: Backend, case: Case) -> Verdict:
    """Judge a case. A sentence with an unknown word has no trees."""
    try:
        forest = forest_of(backend, case.tokens)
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
            return Verdict(doubt=printable(f"passes only because the grammar lacks {words}"))
        if is_right:
            return Verdict()
        why = _evidence(case, forest) if forest else diagnosis(backend, case.tokens)
    except SENTENCE_ERRORS as error:
        return failure(case, error)
    return Verdict(f"expected {wanted}, found {found}\n{why}")


def failure(case: Case, error: Exception) -> Verdict:
    """Return the verdict on a case that ended in `error`."""
    return Verdict(described(error))


def _evidence(case: Case, forest: Listing) -> str:
    """Return the sentence, with where its trees differ or else the first of them."""
    lines = [f"  {clipped(printable(' '.join(case.tokens)), 200)}"]
    if case.expected and forest.count() > 1:
        return "\n".join([*lines, *difference_lines(forest, _MOST_DIFFERENCES)])
    try:
        return f"{lines[0]}\n  {clipped(brackets(drawable(forest.tree(0))), 1000)}"
    except SENTENCE_ERRORS:  # it is too large
        return lines[0]
