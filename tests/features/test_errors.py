"""An optional search ends quietly on NLTK's errors, and not on ours."""

from unittest import mock

import pytest
from nltk.grammar import FeatureGrammar

from nltk_cad import FeatureCADParser, lint
from nltk_cad.diagnosis.repairs import Repairs
from nltk_cad.features.grounding import Grounding
from support.grammars import SOUND

BROKEN_MEANING = FeatureGrammar.fromstring("""
    S[SEM=<?v(?n)>] -> N[SEM=?n] V[SEM=?v]
    N[SEM=<kim>] -> 'Kim'
    N[SEM=lee] -> 'Lee'
    V[SEM=<\\x.run(x)>] -> 'runs'
""")


def test_a_search_for_advice_ends_quietly_where_nltk_refuses_a_value():
    with pytest.raises(ValueError, match="non-expression"):
        FeatureCADParser(BROKEN_MEANING).parse_all(["Lee", "runs"])
    assert "'Kim' or 'Lee'" in str(FeatureCADParser(BROKEN_MEANING).explain(["runs"]))
    assert lint(BROKEN_MEANING, hints=True) == []


@pytest.mark.parametrize("error", [TypeError, AssertionError, AttributeError, ValueError])
def test_a_search_for_advice_hides_no_bug_of_ours(error):
    grammar = FeatureGrammar.fromstring(SOUND)
    with mock.patch.object(Repairs, "within", side_effect=error), pytest.raises(error):
        str(FeatureCADParser(grammar).explain(["Kim"]))
    for method in ("unsatisfiable_rules", "grammar"):  # one for each of the two hints that search
        with mock.patch.object(Grounding, method, side_effect=error), pytest.raises(error):
            lint(grammar, hints=True)
