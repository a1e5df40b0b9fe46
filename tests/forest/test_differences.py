"""Where the trees of a forest differ."""

from nltk.grammar import FeatureGrammar

from nltk_cad import FeatureCADParser
from nltk_cad.forest.differences import differences


def test_differences_that_are_only_in_the_features():
    rules = "S[s=?s] -> 'a' N[s=?s] \n N[s=river] -> 'bank' \n N[s=money] -> 'bank'"
    forest = FeatureCADParser(FeatureGrammar.fromstring(rules)).forest(["a", "bank"])
    ways = ["N[s='river'] -> 'bank'", "N[s='money'] -> 'bank'"]
    assert list(differences(forest._listing)) == [("'bank' as N", ways)]
