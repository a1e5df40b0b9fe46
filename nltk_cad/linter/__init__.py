"""`lint`, and its hints: what is allowed in a grammar, but is probably a mistake."""

from nltk.grammar import CFG, FeatureGrammar, Production

from nltk_cad.grammar.checking import check_is_grammar
from nltk_cad.linter.mistakes import Finding, findings_with_rules, summed_up
from nltk_cad.linter.searches import ambiguous_sentence, unsatisfiable_rules
from nltk_cad.linter.typos import (
    feature_slips,
    features_never_given,
    lone_variables,
    stray_bars,
    value_slips,
)

_FOR_FEATURES = {
    "feature-slip": feature_slips,
    "value-slip": value_slips,
    "lone-variable": lone_variables,
    "never-given": features_never_given,
    "unsatisfiable": unsatisfiable_rules,
}
_FOR_ALL = {"stray-bar": stray_bars, "ambiguous": ambiguous_sentence}
#: The codes of the findings and hints that can keep a sentence from parsing.
LOSING = {"start", "undefined", "unproductive", "unreachable", "empty-string", "space"}
LOSING |= {"value-slip", "unsatisfiable"}


def lint(grammar: CFG, hints: bool = False) -> list[Finding]:
    r"""Return the likely mistakes in `grammar`: none, if it is sound.

    >>> for finding in lint(CFG.fromstring("S -> 'dogs' Vp | 'cats' VP \n VP -> 'bark'")):
    ...     print(finding.code, finding.message, sep=": ")
    undefined: Vp has no rule, so nothing can match it. Did you mean VP?

    :param hints: whether to add what is only suspicious, which may take a second or two.
    """
    check_is_grammar(grammar, "CFG")
    found = findings_with_rules(grammar) + (hints_with_rules(grammar) if hints else [])
    return [finding for finding, _ in found]


def hints_with_rules(
    grammar: CFG, codes: set[str] | None = None
) -> list[tuple[Finding, Production | None]]:
    """Return the hints, or those with some `codes`, each with the rule to point to."""
    checks = (_FOR_FEATURES if isinstance(grammar, FeatureGrammar) else {}) | _FOR_ALL
    wanted = [code for code in checks if codes is None or code in codes]
    return [each for code in wanted for each in summed_up(code, list(checks[code](grammar)))]
