"""`lint`: a grammar goes in, and a list of its likely mistakes comes out.

Start with `CHECKS`, which lists every check. The definite mistakes are found by `mistakes`. A
*hint* is only a suspicion: `typos` finds hints by reading the rules, and `searches` by using them.
"""

from collections.abc import Callable, Iterable, Iterator
from functools import partial
from typing import NamedTuple

from nltk.grammar import CFG, FeatureGrammar

from nltk_cad.base.text import as_phrase, clipped, printable
from nltk_cad.grammar.checking import check_is_grammar
from nltk_cad.linter import searches, typos
from nltk_cad.linter.findings import Finding, LocatedFinding, Note
from nltk_cad.linter.mistakes import Mistakes

_MAX_PER_CODE = 10  # any further findings with the same code are summed up in one finding


class Check(NamedTuple):
    """One check. `find` is a method of `Mistakes`, or for a hint a function of the grammar."""

    code: str
    find: Callable[..., Iterable[Note]]
    is_hint: bool = False
    needs_features: bool = False
    #: Whether the problem that the check finds can keep a sentence from parsing.
    loses_parses: bool = False


_feature_hint = partial(Check, is_hint=True, needs_features=True)
CHECKS = [
    Check("start", Mistakes.poor_start, loses_parses=True),
    Check("undefined", Mistakes.undefined, loses_parses=True),
    Check("unproductive", Mistakes.unproductive, loses_parses=True),
    Check("unreachable", Mistakes.unreachable, loses_parses=True),
    Check("cycle", Mistakes.cycles),
    Check("repeated", Mistakes.repeated),
    Check("empty-string", Mistakes.empty_strings, loses_parses=True),
    Check("space", Mistakes.spaces, loses_parses=True),
    _feature_hint("feature-slip", typos.feature_typos),
    _feature_hint("value-slip", typos.value_typos, loses_parses=True),
    _feature_hint("lone-variable", typos.lone_variables),
    _feature_hint("never-given", typos.features_never_given),
    _feature_hint("unsatisfiable", searches.unsatisfiable, loses_parses=True),
    Check("stray-bar", typos.stray_bars, is_hint=True),
    Check("ambiguous", searches.ambiguous_sentence, is_hint=True),
]


def lint(grammar: CFG, hints: bool = False) -> list[Finding]:
    r"""Return the likely mistakes in `grammar`. The list is empty if the grammar is sound.

    >>> for finding in lint(CFG.fromstring("S -> 'dogs' Vp | 'cats' VP \n VP -> 'bark'")):
    ...     print(finding.code, finding.message, sep=": ")
    undefined: Vp has no rule, so nothing can match it. Did you mean VP?

    :param hints: whether to report mere suspicions too. Finding those may take a second or two.
    """
    check_is_grammar(grammar, "CFG")
    checks = [check for check in CHECKS if hints or not check.is_hint]
    return [each.finding for each in run_checks(grammar, checks)]


def run_checks(grammar: CFG, checks: Iterable[Check]) -> Iterator[LocatedFinding]:
    """Run `checks` one at a time, and yield each finding with the rule that it concerns."""
    mistakes = Mistakes(grammar)
    for check in checks:
        if check.needs_features and not isinstance(grammar, FeatureGrammar):
            continue
        notes = list(check.find(grammar if check.is_hint else mistakes))
        if len(notes) > _MAX_PER_CODE + 1:
            notes, rest = notes[:_MAX_PER_CODE], notes[_MAX_PER_CODE:]
            subjects = as_phrase([clipped(str(note.subject)) for note in rest], most=20)
            notes.append(Note(None, f"The same goes for {subjects}.", rest[0].rule))
        for _, message, rule, sentence in notes:
            yield LocatedFinding(
                Finding(check.code, printable(message)), check.is_hint, rule, sentence
            )
