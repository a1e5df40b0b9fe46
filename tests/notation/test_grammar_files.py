"""Grammar files read as NLTK reads them, and their mistakes are named."""

import nltk
import pytest
from click.testing import CliRunner
from hypothesis import assume, given
from nltk import CFG, PCFG
from nltk.grammar import FeatureGrammar

from nltk_cad import load_parser
from nltk_cad.cli import main
from nltk_cad.notation.decoding import FileError
from support.files import read, saved
from support.needs import large_grammar, large_text
from support.random_cases import random_feature_grammar, random_pcfg, randoms

KINDS = {"cfg": CFG, "pcfg": PCFG, "fcfg": FeatureGrammar}
WORDS = [
    "a",
    "cafe\u0301",
    "\u09af\u09be\u09df",
    "x\u2028y",
    "so\xadft",
    "#",
    "l\u2019a",
    "a  b",
    "\0",
]
WORDS += ["\x85", "\r", "->", "[1]", "\u200b", ""]
SHARES = [["1"], ["1.0", None], [".38", "0.46", "0.15"], ["0.13", "0.05", "0.81"], ["0.5", "0.5"]]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("S -> A\nA -> 'a | B", "g:2: The quote ' is not closed.\n  A -> 'a | B"),
        ("S -> \u2018a", "g:1: The quote \u2018 is not closed"),
        *((f"\nS -> A{op} B", f"g:2: NLTK's grammars have no operator {op}") for op in "?*+"),
        ("S -> (A) B", "no operator ("),
        ("S -> A[f=?x]? B", "no operator ?"),
        ("S -> A [1]\nA -> 'a' [0.5] | 'b' [0.2]", "g:2: The probabilities of A sum to 0.7, not 1"),
        ("S -> 'a' [1.0] | 'b'", "g:1: Each alternative needs a probability"),
        ("S -> 'a'\n | 'b'", "g:2: To continue a rule"),
        ("S -> NP [PP]", "g:1: Square brackets hold"),
        ("[a] -> 'a'", "g:1: Square brackets hold"),
        ("S -> \u2018a | \u2018b\u2019", "is not closed"),
        ("S -> 'a' [0.5] 'b' [0.5] | 'c' [0.5]", "Is a | missing?"),
        ("S -> A ?B", "g:1: NLTK cannot read this"),
        ("S = 'a'", "g:1: A rule needs an arrow"),
        ("S -> A[f=1", "g:1: A [ is not closed"),
        ("S -> A[f=]", "g:1: NLTK cannot read this"),
        ("% a comment\nS -> 'a'", "g:1: The only directive"),
        ("# nothing", "g: There are no rules"),
        ("S -> 'a'\n\0", "g:2: This is not text"),
    ],
)
def test_what_is_wrong_is_named(text, message):
    with pytest.raises(FileError) as caught:
        read(text)
    assert message in str(caught.value)


@given(randoms)
def test_clean_grammars_read_as_nltk_reads_them(random):
    grammar = random_feature_grammar(random)
    text = "\n".join([f"% start {grammar.start()!r}", *map(str, grammar.productions())])
    ours, theirs = read(text), nltk.grammar.FeatureGrammar.fromstring(text)
    assert (ours.start(), ours.productions()) == (theirs.start(), theirs.productions())
    text = "\n".join(map(str, random_pcfg(random).productions()))
    assert read(text).productions() == nltk.PCFG.fromstring(text).productions()


def test_atis_reads_as_nltk_reads_it():
    ours, theirs = read(large_text("atis.cfg")), large_grammar("atis")
    assert (ours.start(), ours.productions()) == (theirs.start(), theirs.productions())


def random_text(random, kind):
    names = ["S", "A", "B-1", "É"] + (["A/?_x", "B[f=?x]"] if kind == "fcfg" else ["A/B", "B^<C>"])
    lines = []
    for lhs in random.sample(names, 3):
        sides = []
        for share in random.choice(SHARES):
            symbols = random.choices(names + [f"'{w}'" for w in WORDS], k=random.randint(0, 3))
            if kind == "pcfg" and share:
                symbols.insert(random.randint(0, len(symbols)), f"[{share}]")
            sides.append(random.choice([" ", "\t"]).join(symbols))
        lines.append(f"{lhs} -> " + random.choice([" | ", "|", " \\\n| "]).join(sides))
        lines += random.choice([[], [], ["# it's \u2028 S -> 'no'"], ["% start A"], [""]])
    return random.choice(["\n", "\r\n"]).join(lines)


@pytest.mark.parametrize("kind", KINDS)
@given(random=randoms)
def test_what_nltk_reads_we_read_to_the_same_rules(kind, random, tmp_path):
    text = random_text(random, kind)
    try:
        theirs = KINDS[kind].fromstring(text)
    except ValueError:
        assume(False)
    path = saved(tmp_path, text, f"g.{kind}")
    ours = load_parser(path).grammar()
    assert isinstance(ours, KINDS[kind])
    assert (ours.start(), ours.productions()) == (theirs.start(), theirs.productions())
    assert CliRunner().invoke(main, ["check", str(path)]).exit_code in (0, 1)


def test_probabilities_are_added_as_nltk_adds_them(tmp_path):
    assert load_parser(saved(tmp_path, "S -> 'a' [0.38] | 'b' [0.46] | 'c' [0.15]")).recognize("a")
    with pytest.raises(ValueError, match=r"g\.cfg:1: The probabilities of S sum"):
        load_parser(saved(tmp_path, "S -> 'a' [0.13] | 'b' [0.05] | 'c' [0.81]"))


def test_the_command_line_warns_of_a_slip_that_nltk_accepts(tmp_path):
    path = saved(tmp_path, "S -> 'a' [1.0] | 'b'", "g.pcfg")
    result = CliRunner().invoke(main, ["parse", str(path), "-s", "a"])
    assert (result.exit_code, "needs a probability" in result.stderr) == (0, True)


@pytest.mark.parametrize(
    "content",
    [
        "# \xe9\n".encode("latin-1") + "S -> 'caf\xe9'".encode(),
        "S -> 'a'\nS -> 'caf\xe9' \\".encode(),
        "S -> 'a'\n# more\rS -> 'caf\xe9'\n".encode(),
    ],
)
def test_no_rule_is_lost_to_nltks_way_of_reading(content, tmp_path):
    (tmp_path / "g.cfg").write_bytes(content)
    assert load_parser(tmp_path / "g.cfg").recognize(["caf\xe9"])
