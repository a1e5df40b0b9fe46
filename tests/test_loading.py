"""`load_parser` reads all that NLTK reads and what NLTK prints, and keeps what it has read."""

import os
from unicodedata import normalize

import nltk
import pytest
from click.testing import CliRunner
from hypothesis import assume, given
from nltk import CFG, PCFG, Nonterminal, Tree
from nltk.grammar import FeatureGrammar

from nltk_cad import compat, load_parser
from nltk_cad.cli import main
from support.random_cases import random_feature_grammar, randoms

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

each_loader = pytest.mark.parametrize("load", [load_parser, compat.load_parser])


def saved(folder, text, name="g.cfg"):
    (folder / name).write_bytes(text.encode())
    return folder / name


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


@each_loader
@pytest.mark.parametrize("comment", ["", " # which NLTK cannot read"])
@pytest.mark.parametrize("name", ["g.cfg", "g.fcfg"])
@pytest.mark.parametrize("word", ["cafe\u0301", "caf\xe9", "\u09af\u09be\u09df", "so\xadft"])
def test_any_spelling_parses_and_is_the_leaf(load, comment, name, word, tmp_path):
    parser = load(saved(tmp_path, f"S -> '{word}' 'x'{comment}", name))
    for token in {word, normalize("NFD", word), normalize("NFC", word).replace("\xad", "")}:
        assert [tree.leaves() for tree in parser.parse([token, "x"])] == [[token, "x"]]
        assert parser.explain([token]).position == 1
    with pytest.raises(ValueError, match="does not cover"):
        parser.parse_all(["cafe"])


def test_a_composed_token_matches_each_spelling_in_a_file(tmp_path):
    parser = load_parser(saved(tmp_path, "S -> 'caf\xe9' 'cafe\u0301'"))
    assert parser.recognize(["caf\xe9", "caf\xe9"])
    assert parser.recognize(["caf\xe9", "cafe\u0301"])


@each_loader
def test_a_file_is_read_once_until_it_changes(load, tmp_path):
    path = saved(tmp_path, "S -> 'a'")
    first, times = load(path).grammar(), os.stat(path)
    assert load(str(path)).grammar() is first
    assert load(path, cache=False).grammar() is not first
    saved(tmp_path, "S -> 'b'")
    os.utime(path, ns=(times.st_atime_ns, times.st_mtime_ns))
    assert load(path).parse_one("b") == Tree("S", ["b"])


def test_a_printed_treebank_grammar_is_read_back(tmp_path):
    tree = Tree.fromstring(
        "(TOP (S (VP (NP (PRP$ my) (JJ 1\\/2) (NN cafe\u0301)"
        " ('' '') (, ,) (# #) (POS 's)) (`` \"'))))"
    )
    tree.collapse_unary()
    tree.chomsky_normal_form()
    rules = [*tree.productions(), nltk.Production(Nonterminal("JJ"), ["two words", "|", "[1]"])]
    rules.append(nltk.Production(Nonterminal("JJ"), []))
    for grammar in (
        CFG(Nonterminal("TOP"), rules[::-1]),
        nltk.induce_pcfg(Nonterminal("TOP"), rules),
    ):
        for encoding in "utf-8", "utf-16":
            (tmp_path / "g.txt").write_text(f"{grammar}\n", encoding)
            parser = load_parser(tmp_path / "g.txt")
            assert str(parser.grammar()) == str(grammar)
            assert [r.rhs() for r in parser.grammar().productions()] == [
                r.rhs() for r in grammar.productions()
            ]
            assert Tree.convert(parser.parse_one(tree.leaves())) == tree


@given(random=randoms)
def test_a_printed_feature_grammar_is_read_back(random, tmp_path):
    grammar = random_feature_grammar(random)
    assert str(load_parser(saved(tmp_path, str(grammar), "g.txt")).grammar()) == str(grammar)


@each_loader
@pytest.mark.parametrize(
    "name", ["none.cfg", "grammars/none.fcfg", "../none", "/none/g.cfg", "file:none.cfg"]
)
def test_a_missing_file_is_called_that(load, name):
    with pytest.raises(FileNotFoundError, match="No such file") as caught:
        load(name)
    assert isinstance(caught.value, LookupError)
    assert "download" not in str(caught.value)


def test_a_missing_grammar_of_nltks_is_still_to_be_downloaded():
    with pytest.raises(LookupError, match="download"):
        load_parser("grammars/unheard_of_grammars/g.cfg")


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
