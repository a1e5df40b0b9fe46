"""`Lexicon`: unknown words, patterns, splits and multiwords."""

import pytest
from nltk import CFG, Nonterminal, Tree
from nltk.grammar import FeatStructNonterminal, FeatureGrammar

from nltk_cad import CADParser, FeatureCADParser, Lexicon
from support.engines import each_engine
from support.grammars import ENGLISH
from support.parsers import parses


@each_engine
@pytest.mark.parametrize(
    ("lexicon", "sentence", "expected"),
    [
        (
            Lexicon(unknown=["N", Nonterminal("V")]),
            "wugs blick",
            "(S (NP (N wugs)) (VP (V blick)))",
        ),
        (Lexicon(unknown="N"), "bark bark", None),
        (
            Lexicon(patterns={r"\d+": "Num"}),
            "12 dogs bark",
            "(S (NP (Num 12) (N dogs)) (VP (V bark)))",
        ),
        (
            Lexicon(patterns={r"\d+": "Num"}),
            "1 dogs bark",
            "(S (NP (Num 1) (N dogs)) (VP (V bark)))",
        ),
        (Lexicon(unknown="N", patterns={r"\d+": "Num"}), "12 bark", None),
        (
            Lexicon(unknown="N", patterns={r"\d+": "Num"}),
            "12th bark",
            "(S (NP (N 12th)) (VP (V bark)))",
        ),
        (
            Lexicon(splits={"del": ["de", "el"]}),
            "del dogs bark",
            "(S (NP de el (N dogs)) (VP (V bark)))",
        ),
        (
            Lexicon(splits={"dogs": ["de", "el"]}),
            "dogs dogs bark",
            "(S (NP de el (N dogs)) (VP (V bark)))",
        ),
        (Lexicon(multiwords=True), "New York bark", "(S (NP New York) (VP (V bark)))"),
        (
            Lexicon(splits={"NY": ["New", "York"]}, multiwords=True),
            "NY bark",
            "(S (NP New York) (VP (V bark)))",
        ),
    ],
)
def test_lexicon(make, lexicon, sentence, expected):
    assert parses(make(ENGLISH, lexicon=lexicon), sentence) == ([expected] if expected else [])


def test_a_multiword_is_one_leaf():
    parser = CADParser(ENGLISH, lexicon=Lexicon(multiwords=True))
    assert parser.parse_one(["New", "York", "bark"])[0] == Tree("NP", ["New York"])
    with pytest.raises(ValueError, match=r"does not cover.*\"'barc'\""):
        parser.parse(["New", "York", "barc"])


def test_a_lexicon_reads_only_tokens():
    lexicon = Lexicon(unknown="Y", patterns={"[A-Z].*": "X"}, multiwords=True)
    parser = CADParser(CFG.fromstring("S -> 'New York' | X | Y"), lexicon=lexicon)
    assert parses(parser, "New York") == ["(S New York)"]
    with pytest.raises(ValueError, match="does not cover"):
        parser.parse([("a", "X")])


@pytest.mark.parametrize("name", ["patterns", "splits"])
def test_a_lexicon_needs_dicts(name):
    with pytest.raises(TypeError, match=f"{name} must be a dict, not list"):
        Lexicon(**{name: ["del"]})


@pytest.mark.parametrize(
    ("tag", "entry", "count"),
    [
        ("N[NUM=pl]", "", 1),
        ("N[NUM=pl]", "N[NUM=sg] -> 'series'", 1),
        ("N[NUM=pl]", "N[NUM=pl] -> 'series'", 1),
        ("N[NUM=pl]", "N[NUM=pl, PER=3] -> 'series'", 2),
        ("N", "N[NUM=sg] -> 'series'", 1),
    ],
)
def test_an_entry_hides_a_pattern_only_if_it_gives_the_same_tree(tag, entry, count):
    grammar = FeatureGrammar.fromstring(f"S -> N[NUM=pl]\n{entry}")
    lexicon = Lexicon(patterns={".*s": FeatStructNonterminal(tag) if "[" in tag else tag})
    assert len(FeatureCADParser(grammar, lexicon=lexicon).parse_all(["series"])) == count
