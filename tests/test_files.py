"""Grammars and sentences as people save them."""

import pickle
from unicodedata import normalize

import nltk
import pytest
from click.testing import CliRunner
from hypothesis import given

from nltk_cad import InsideCADParser, load_parser
from nltk_cad.cli import main
from nltk_cad.notation.decoding import FileError
from nltk_cad.notation.grammar_files import Source, read_forgivingly
from support.needs import large_grammar, large_text
from support.random_cases import random_feature_grammar, random_pcfg, randoms

GRAMMARS = {
    "g.cfg": "S -> Né V\nNé -> 'café' | \"l'été\"\nV -> 'dort' | '#'\n",
    "g.pcfg": "S -> Né V [1.0]\nNé -> 'café' [0.5] | \"l'été\" [0.5]\n"
    "V -> 'dort' [0.9] | '#' [0.1]\n",
    "g.fcfg": "S -> Né[N=?n] V[N=?n]\nNé[N='sg'] -> 'café' | \"l'été\"\n"
    "V[N='sg'] -> 'dort' | '#'\n",
}
SENTENCES = "café dort\nl'été #\n"


def curly(text):
    text = text.replace('"l\'été"', "\u201cl\u2019été\u201d").replace("l'été", "l\u2019été")
    return text.replace(" '", " \u2018").replace("='", "=\u2018").replace("'", "\u2019")


FORMS = {
    **{
        name: lambda text, name=name: text.encode(name)
        for name in ["utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252", "latin-1"]
    },
    "crlf": lambda text: text.replace("\n", "\r\n").encode(),
    "cr": lambda text: text.replace("\n", "\r").encode(),
    "no last newline": lambda text: text.rstrip().encode(),
    "empty lines": lambda text: ("\n" + text.replace("\n", " \n\t\n")).encode(),
    "tabs": lambda text: text.replace(" ", "\t").encode(),
    "no-break spaces": lambda text: text.replace(" ", "\xa0").encode(),
    "decomposed": lambda text: normalize("NFD", text).encode(),
    "curly quotes": lambda text: curly(text).encode(),
    "curly quotes in cp1252": lambda text: curly(text).encode("cp1252"),
}
GRAMMAR_FORMS = {
    **FORMS,
    "comments": lambda text: text.replace("\n", "  # it's [a] rule?\n").encode(),
    "arrows": lambda text: text.replace(" -> ", "\u2192").encode(),
    "tight arrows": lambda text: text.replace(" -> ", "->").encode(),
    "continued": lambda text: text.replace(" | ", " \\ # or\n# else\n | ").encode(),
}


def read(text, name="g"):
    return read_forgivingly(Source(text.encode(), name), print).grammar


def run(folder, name, grammar, sentences, *options):
    (folder / name).write_bytes(grammar)
    (folder / "s.txt").write_bytes(sentences)
    return CliRunner().invoke(main, ["parse", str(folder / name), str(folder / "s.txt"), *options])


@pytest.mark.parametrize("name", GRAMMARS)
@pytest.mark.parametrize("form", GRAMMAR_FORMS)
def test_each_form_gives_the_clean_result(tmp_path, name, form):
    clean = run(tmp_path, name, GRAMMARS[name].encode(), SENTENCES.encode())
    assert (clean.exit_code, clean.stderr, clean.stdout.count("(S")) == (0, "", 2)
    saved = [(GRAMMAR_FORMS[form](GRAMMARS[name]), SENTENCES.encode())]
    saved += [(GRAMMARS[name].encode(), FORMS[form](SENTENCES))] if form in FORMS else []
    for grammar, sentences in saved:
        result = run(tmp_path, "no-extension", grammar, sentences)
        assert (result.exit_code, result.stdout) == (0, clean.stdout)
        assert ("Windows-1252" in result.stderr) == ("cp1252" in form or form == "latin-1")


def test_the_encoding_option(tmp_path):
    files = "S -> 'да'".encode("koi8-r"), "да".encode("koi8-r")
    result = run(tmp_path, "g.cfg", *files, "--encoding", "koi8-r")
    assert (result.stdout, result.stderr) == ("(S да)\n", "")
    result = run(tmp_path, "g.cfg", *files, "--encoding", "utf-8")
    assert (result.exit_code, "g.cfg:1: This line is not in" in result.stderr) == (2, True)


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


def test_load_parser_reads_local_files_the_same_way(tmp_path):
    path = tmp_path / "g.pcfg"
    path.write_bytes("S \u2192 A [1]\r\nA -> 'é' [1] | 'b' [1e-05] # rare".encode("utf-16"))
    for name in (path, str(path), path.as_uri()):
        parser = load_parser(name)
        assert (type(parser), parser.parse_one("b").prob()) == (InsideCADParser, 1e-5)
    grammar = pickle.loads(pickle.dumps(parser.grammar()))
    assert "_leftcorners" not in vars(grammar)
    assert grammar.is_leftcorner(grammar.start(), "é")
    path.write_bytes("S -> 'é' [1]".encode("latin-1"))
    with pytest.warns(UserWarning, match="Windows-1252"):
        assert load_parser(path).parse_one("é")


@pytest.mark.parametrize("rules", ["A -> 'a'", "A -> 'a' [1.0]", "A[f=1] -> 'a'"])
def test_load_parser_passes_on_the_parsers_own_options(rules, tmp_path):
    path = tmp_path / "g.cfg"
    path.write_text(f"% start S\n{rules}")
    assert load_parser(path, roots="A", max_time=None, encoding="utf-8").parse_one("a")
    with pytest.raises(MemoryError, match="max_memory=10 "):
        load_parser(path, max_memory=10).parse_one("a")
