"""Filtering by the context-free backbone."""

from nltk.grammar import FeatureGrammar

from nltk_cad import FeatureCADParser


def test_a_backbone_that_rules_nothing_out_is_not_built():
    grammar = FeatureGrammar.fromstring("""% start X[c=text]
        X[c=text] -> X[c=text] X[c=s] | X[c=s]
        X[c=s] -> X[c=np] X[c=vp]
        X[c=np] -> 'n'
        X[c=vp] -> 'v'
    """)
    # Its 4,500,000 links would take more than this.
    assert FeatureCADParser(grammar, max_time=None, max_memory=30 << 20).forest("nv" * 150)
