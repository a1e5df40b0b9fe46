"""Messages that find the mistake: hints, clashes and errors of notation."""

from unittest import mock

import pytest
from nltk import CFG, PCFG
from nltk.grammar import FeatureGrammar

from nltk_cad import FeatureCADParser, lint
from nltk_cad.diagnosis.repairs import Repairs
from nltk_cad.features.grounding import Grounding
from nltk_cad.notation.decoding import FileError
from nltk_cad.notation.grammar_files import Source, read_forgivingly
from support.needs import data

SOUND = """S -> NP[NUM=?n, PER=?p] V[NUM=?n, PER=?p]
NP[NUM=sg, PER=3] -> 'Kim' | 'Lee'
NP[NUM=pl, PER=3] -> 'dogs'
V[NUM=sg, PER=3] -> 'barks'
V[NUM=pl] -> 'bark'
"""


def read(text):
    return read_forgivingly(Source(text.encode(), "g"), print).grammar


@pytest.mark.parametrize(
    ("added", "code", "phrase"),
    [
        (
            "V[Num=pl] -> 'run' | 'go' | 'sit'",
            "feature-slip",
            "Num is used only once. Did you mean NUM?",
        ),
        ("V[PERS=3] -> 'runs'", "feature-slip", "Did you mean PER?"),
        ("V[NUM=plur] -> 'run'", "value-slip", "Did you mean NUM=pl?"),
        ("V[NUM=sf] -> 'runs'", "value-slip", "Did you mean NUM=sg?"),
        ("S -> NP[NUM=?n] 'do' VP[NUM=?n]\nVP -> V", "never-given", "any VP agrees in NUM"),
        ("V[NUM=sing] -> 'runs'", "value-slip", "Did you mean NUM=sg?"),
        ("NP[NUM=n] -> 'the' 'sheep'", "value-slip", "Did you mean NUM=?n?"),
        ("V[PER='3'] -> 'runs'", "value-slip", "PER='3' is used only once. Did you mean PER=3?"),
        ("NP[NUM=?n] -> 'old' NP[NUM=?m]", "lone-variable", "?m and ?n in"),
        ("S -> 'oh' NP[PER=1]", "unsatisfiable", "No words have features that fit"),
        ("S -> A[F=?f] B[F=?f]\nA[F=1] -> 'a'\nB[F=2] -> 'b'", "unsatisfiable", "A[F=?f]"),
        ("V[NUM=sg] -> 'runs' |", "stray-bar", "The last | lets V[NUM='sg'] be empty"),
        ("NP[NUM=pl] -> NP 'and' NP", "ambiguous", "is ambiguous: it has 2 trees"),
    ],
)
def test_one_slip_is_one_hint(added, code, phrase):
    grammar = FeatureGrammar.fromstring(SOUND + added)
    assert lint(grammar) == []
    (hint,) = lint(grammar, hints=True)
    assert (hint.code, phrase in hint.message) == (code, True)


@pytest.mark.parametrize("added", ["", "V[NUM=du] -> 'run'", "V[NUM=?n] -> 'ran'", "V[NUM=sg] ->"])
def test_what_is_meant_gets_no_hint(added):
    assert lint(FeatureGrammar.fromstring(SOUND + added), hints=True) == []


def test_the_ambiguous_sentence_is_a_shortest():
    (hint,) = lint(PCFG.fromstring("N -> N N [0.5] | 'x' [0.5]"), hints=True)
    assert hint.message == "'x x x' is ambiguous: it has 2 trees."


@pytest.mark.parametrize(
    ("name", "codes"),
    [("feat0", []), ("german", []), ("simple-sem", ["feature-slip"]), ("drt", ["ambiguous"])],
)
@pytest.mark.large
def test_the_books_grammars(name, codes):
    with data(f"grammars/book_grammars/{name}.fcfg").open() as file:
        grammar = read(file.read().decode())
    assert [f.code for f in lint(grammar, hints=True)[len(lint(grammar)) :]] == codes


def test_each_reading_has_its_clash():
    grammar = read(
        "S -> NP[NUM=?n] Adv V[NUM=?n, FORM=fin]\nNP[NUM=sg] -> 'Kim'\nAdv -> 'too'\n"
        "V[FORM=fin, NUM=pl] -> 'bark'\nV[FORM=base] -> 'bark'"
    )
    assert str(FeatureCADParser(grammar).explain(["Kim", "too", "bark"])).splitlines()[1:] == [
        "In the rule S[] -> NP[NUM=?n] Adv[] V[FORM='fin', NUM=?n] (line 1)",
        "over 'Kim too bark', at 'bark':",
        "  as V[FORM='fin', NUM='pl'] (line 4)",
        "    NUM: sg against pl; 'Kim' made it sg, but 'bark' has pl",
        "  as V[FORM='base'] (line 5)",
        "    FORM: fin against base; the rule wants fin, but 'bark' has base",
    ]


@pytest.mark.parametrize("arrow", ["-->", "::=", "=>", "\u21d2", "\uf0e0", "\uf0ae", " \u00e0 "])
@pytest.mark.parametrize("space", ["", " "])
def test_other_arrows(arrow, space):
    text = f"S{space}{arrow}{space}A '=>' [0,5] | \u2205 [0,5]\nA {arrow} \u2205 [1]"
    wanted = PCFG.fromstring("S -> A '=>' [0.5] | [0.5] \n A -> [1]")
    assert read(text).productions() == wanted.productions()


def test_all_the_errors_come_at_once_with_carets():
    lines = {
        "S \u21d2  NP[AGR=3sg] VP": ("3sg", "needs quotes: '3sg'"),
        "NP -> Det N' | N'": ("' |", "Write Nbar"),
        "N -> 'baker\\'s'": ("'s'", '"baker\'s"'),
        "N -> 'baker's' | 'x'": ("'s'", '"baker\'s"'),
        "N [f=a] -> 'x'": ("[f", "no space before ["),
        "N[f=a|b] -> 'x'": ("|", "one value"),
        "VP -> V , NP": (",", "NLTK cannot read this"),
        "V[f=a g=b] -> 'x'": ("g=b", "expected comma"),
        "\tV -> A \u2205": ("\u2205", "NLTK cannot read this"),
    }
    with pytest.raises(FileError) as caught:
        read("\n".join(lines))
    told = str(caught.value).splitlines()
    for number, (place, phrase) in enumerate(lines.values()):
        message, text, caret = told[3 * number : 3 * number + 3]
        assert message.startswith(f"g:{number + 1}: ")
        assert phrase in message
        assert text[caret.index("^") :].lstrip().startswith(place)


@pytest.mark.parametrize(
    ("rules", "phrase"),
    [
        ("S -> 'a' | \u03b5", "write nothing after the arrow"),
        ("S -> 'a' | 1", "put it in quotes: '1'"),
        ("S -> 'a' | S N' | N'", "write Nbar"),
    ],
)
def test_what_nltk_misreads_is_explained(rules, phrase):
    assert any(phrase in finding.message for finding in lint(CFG.fromstring(rules)))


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
