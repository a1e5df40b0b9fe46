"""Small grammars that the tests of several modules use."""

from nltk import CFG
from nltk.grammar import FeatureGrammar

CATS_RULES = (
    "S -> NP VP\nNP -> NP NP | N\nVP -> V | V NP\nN -> 'fish' | 'cats'\nV -> 'fish' | 'eat'"
)
CATS_TOKENS = ["cats", "fish", "eat", "fish", "cats", "fish"]
AGREEMENT = FeatureGrammar.fromstring("""
    S -> NP[AGR=?a] V[AGR=?a]
    NP[AGR=?a] -> Det[AGR=?a] N[AGR=?a]
    Det[AGR=[NUM=sg]] -> 'this'
    Det -> 'the'
    N[AGR=[NUM=sg, PER=3]] -> 'dog'
    N[AGR=[NUM=pl, PER=3]] -> 'dogs'
    V[AGR=[NUM=pl]] -> 'bark'
""")
SOUND = """S -> NP[NUM=?n, PER=?p] V[NUM=?n, PER=?p]
NP[NUM=sg, PER=3] -> 'Kim' | 'Lee'
NP[NUM=pl, PER=3] -> 'dogs'
V[NUM=sg, PER=3] -> 'barks'
V[NUM=pl] -> 'bark'
"""
ENGLISH = CFG.fromstring("""
    S -> NP VP
    NP -> N | Num N | 'New York' | 'de' 'el' N
    VP -> V | V NP
    N -> 'dogs'
    V -> 'bark'
    Num -> '1'
""")
QUANTIFIERS = r"""
    % start S
    S[SEM=<?n(?v)>] -> NP[SEM=?n] VP[SEM=?v]
    S[SEM=<(?a & ?b)>] -> S[SEM=?a] 'and' S[SEM=?b]
    VP[SEM=<?v(?n)>] -> V[SEM=?v] NP[SEM=?n]
    NP[SEM=<\P.all x.P(x)>] -> 'all'
    V[SEM=<\X x.X(\y.see(x,y))>] -> 'see'
"""
