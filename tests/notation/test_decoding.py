"""Grammars and sentences as people save them."""

from unicodedata import normalize

import pytest
from click.testing import CliRunner

from nltk_cad.cli import main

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
