"""Scripts written for release 4722dbe keep working: what it added to the command line.

These tests use the commands as a user's script would, and pin the options, output formats and exit
codes that the docs promise. They pin neither the wording of messages and help, nor the markup of
pages, nor the requests that the page of ``serve`` makes.

No test here is changed or removed: if one fails, it is the package that must be put right.
"""

import csv
import inspect
import json
import re
import socket
import subprocess
import sys
from contextlib import closing
from functools import cache
from http.client import HTTPConnection
from importlib.metadata import entry_points
from pathlib import Path
from xml.etree import ElementTree

import click
import pytest
from click.testing import CliRunner
from nltk import Tree

FILES = {
    "birds.cfg": "S -> NP VP\nNP -> 'herons' | 'fish' | NP NP | Adj NP\nVP -> 'fish' | 'eat' NP\n",
    "fish.cfg": "N -> N N | 'fish'\n",
    "fish.pcfg": "S -> 'fish' [0.25] | 'big' S [0.5] | 'red' S [0.25]\n",
    "g.cfg": "S -> N V\nN -> 'Kim' | 'dogs'\nV -> 'bark'\n",
    "g.pcfg": "S -> N V [1.0]\nN -> 'Kim' [0.25] | 'dogs' [0.75]\nV -> 'bark' [1.0]\n",
    "g.fcfg": "S -> N[NUM=?n] V[NUM=?n]\nN[NUM=sg] -> 'Kim'\nN[NUM=pl] -> 'dogs'\n"
    "V[NUM=sg] -> 'barks'\nV[NUM=pl] -> 'bark'\n",
    "suite.txt": "Dogs bark.\n",
}
TREE = "(S (N dogs) (V bark))\n"
HEADER = "file\tline\tposition\tword\tsurprisal\tlogprob"
PROGRAM = [sys.executable, "-m", "nltk_cad"]

every_notation = pytest.mark.parametrize("grammar", ["g.cfg", "g.pcfg", "g.fcfg"])


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    """Work in a new folder that holds some grammars."""
    monkeypatch.chdir(tmp_path)
    for name, text in FILES.items():
        write(name, text)


def write(name, content):
    Path(name).write_bytes(content if isinstance(content, bytes) else content.encode())
    return name


def contents():
    return {path.name: path.read_text("utf-8") for path in Path().iterdir()}


@cache
def command():
    (script,) = set(entry_points(group="console_scripts", name="nltk-cad"))
    return script.load()


def run(line, *more, stdin=None, charset="utf-8"):
    """Return the exit code, standard output and standard error of ``nltk-cad``."""
    is_old_click = "mix_stderr" in inspect.signature(CliRunner).parameters
    runner = CliRunner(charset, mix_stderr=False) if is_old_click else CliRunner(charset)
    result = runner.invoke(command(), [*line.split(), *more], input=stdin, catch_exceptions=False)
    return result.exit_code, result.stdout_bytes.decode().replace("\r\n", "\n"), result.stderr


def run_apart(*arguments, stdin=""):
    """Return the same, from a process of its own."""
    done = subprocess.run([*PROGRAM, *arguments], input=stdin, capture_output=True, text=True)
    return done.returncode, done.stdout, done.stderr


def assert_is_one_page(page):
    assert page.lower().startswith("<!doctype html")
    assert page.count("<html") == 1
    assert not re.search(r"""(src|href)=["']?(https?:)?//""", page)


# The commands and their options

# An option that takes a value ends in =, and in =... if it may be repeated.
OPTIONS = {
    "check": "--strict --encoding=",
    "demo": "",
    "generate": "-n= --number= --length= --root=... --seed= --all --format= --max-time="
    " --encoding=",
    "parse": "-s=... --sentence=... --count --ambiguities --limit= --format= --root=... --tagged"
    " --unknown=... --lower --exact --max-time= -j= --jobs= --encoding=",
    "run": "--check",
    "serve": "--port= --root=... --exact --max-time= --encoding=",
    "surprisal": "-s=... --sentence=... --root=... --unknown=... --lower --exact --max-time="
    " --encoding=",
    "test": "--root=... --lower --exact --max-time= -j= --jobs= --encoding=",
    "trace": "--html= --exact --encoding=",
}


@pytest.mark.parametrize("name", OPTIONS)
def test_the_options_of_a_command_only_grow(name):
    found = set()
    for option in command().get_command(click.Context(command()), name).params:
        if isinstance(option, click.Option):
            endings = [""] if option.is_flag else ["=", "=..."] if option.multiple else ["="]
            flags = option.opts + option.secondary_opts
            found |= {flag + ending for flag in flags for ending in endings}
            assert not option.required
    assert set(OPTIONS[name].split()) <= found
    assert name in run("--help")[1]
    assert [run(name, flag)[0] for flag in ("-h", "--help")] == [0, 0]


@pytest.mark.parametrize(
    "line",
    [
        "generate",
        "generate missing.cfg",
        "generate g.cfg --root Nope",
        "generate g.cfg --length long",
        "generate g.cfg --format nonsense",
        "surprisal",
        "surprisal g.cfg -s dogs",
        "surprisal missing.pcfg -s dogs",
        "surprisal g.pcfg -s dogs --unknown Nope",
        "serve",
        "serve missing.cfg --port 0",
        "serve g.cfg missing.txt --port 0",
        "run",
        "run missing.py",
    ],
)
def test_wrong_usage_and_unreadable_files(line):
    code, out, err = run(line)
    assert (code, out) == (2, "")
    assert err


def test_no_command_writes_to_a_file_that_it_reads():
    assert run("trace g.cfg --html g.cfg", "dogs bark")[0] == 2
    assert contents() == FILES


# Sentences as typed


@pytest.mark.parametrize(
    "line", ["parse g.cfg -s", "surprisal g.pcfg -s", "trace g.cfg", "test g.cfg"]
)
def test_sentences_are_read_as_typed_unless_exact(line):
    given = "suite.txt" if line.startswith("test") else "Dogs bark."
    code, _, err = run(line, given)
    assert (code, "dogs bark" in err) == (0, True)
    assert run(line, given, "--exact")[0] == 1


def test_standard_error_says_so_once():
    code, out, err = run("parse g.cfg", stdin="Dogs bark.\n" * 3)
    assert (code, out, err.count("dogs bark")) == (0, "\n".join([TREE] * 3), 1)
    assert run("parse g.cfg --exact -s", "dogs bark") == (0, TREE, "")


@pytest.mark.parametrize(
    ("option", "sentence"), [("--unknown N", "Dogs, bark"), ("--tagged", "Dogs,/N bark/V")]
)
def test_where_no_word_is_refused_none_is_changed(option, sentence):
    assert run(f"parse g.cfg {option} -s", sentence) == (0, "(S (N Dogs,) (V bark))\n", "")


# parse


def test_ambiguities():
    code, out, _ = run("parse birds.cfg --ambiguities -s", "fish fish fish fish")
    assert code == 0
    assert out.splitlines() == [
        "fish fish fish fish: 2 trees",
        "  'fish fish fish' as NP:",
        "    [NP fish] [NP fish fish]",
        "    [NP fish fish] [NP fish]",
    ]
    assert run("parse birds.cfg --ambiguities -s herons")[0] == 1


@pytest.mark.parametrize(("limit", "places"), [(1, 1), (2, 2), (0, 6)])
def test_limit_counts_the_places_of_ambiguity(limit, places):
    code, out, _ = run(f"parse fish.cfg --ambiguities --limit {limit} -s", "fish " * 5)
    assert (code, out.count("' as N:\n")) == (0, places)


@every_notation
def test_html(grammar):
    code, page, _ = run(f"parse {grammar} --format html", stdin="dogs bark\n<wugs> bark\n")
    assert code == 1
    assert_is_one_page(page)
    assert all(text in page for text in ["dogs", "No parse", "&lt;wugs&gt;"])
    assert "<wugs>" not in page
    assert run(f"parse {grammar} --format html -s", "dogs bark")[0] == 0


def test_html_draws_the_trees_with_the_svg_extra():
    pytest.importorskip("svgling")
    assert "<svg" in run("parse g.cfg --format html -s", "dogs bark")[1]


@pytest.mark.parametrize("form", ["dot", "html", "svg"])
def test_a_document_is_always_utf8(form):
    if form == "svg":
        pytest.importorskip("svgling")
    code, out, _ = run("parse -s λ --format", form, write("a.cfg", "S -> 'λ'"), charset="cp1252")
    assert (code, "λ" in out) == (0, True)


def test_brackets_drop_the_spaces_between_features():
    assert run("parse -s a", write("a.fcfg", "S[A=1, B=2] -> 'a'"))[:2] == (0, "(S[A=1,B=2] a)\n")


def test_a_failure_shows_repairs_and_points_to_check():
    code, out, err = run("parse birds.cfg -s", "herons eat")
    assert (code, out) == (1, "")
    assert "herons eat [+ an NP]" in err
    assert "herons [eat -> fish]" in err
    assert "nltk-cad check birds.cfg" in err


def test_a_clash_has_the_lines_of_its_rules():
    code, _, err = run("parse g.fcfg -s", "Kim bark")
    assert code == 1
    assert all(text in err for text in ["line 1", "line 5", "Kim [bark -> barks]"])


# check


def test_hints_go_to_standard_error_and_fail_only_a_strict_check():
    for line, wanted in ("check fish.cfg", 0), ("check fish.cfg --strict", 1):
        code, out, err = run(line)
        assert (code, out) == (wanted, "")
        assert err.startswith("fish.cfg:1: hint: ")
    code, out, err = run("check birds.cfg")
    assert (code, out.startswith("birds.cfg:2: "), "hint" in out) == (1, True, False)
    assert err.startswith("birds.cfg:1: hint: ")


@every_notation
def test_a_check_that_finds_nothing_is_silent_unless_strict(grammar):
    assert run("check", grammar) == (0, "", "")
    code, out, err = run("check --strict", grammar)
    assert (code, out, bool(err)) == (0, "", True)


# test


@pytest.mark.parametrize(
    ("line", "is_for_good"),
    [
        ("*{}", False),
        ("TRUE : {}", True),
        ("FALSE : {}", False),
        ("True\t{}", True),
        ("False\t{}", False),
        ("1\t{}", True),
        ("0\t{}", False),
        ("(1) {}", True),
        ("(2b) *{}", False),
        ("3. {}", True),
        ("{}  # why", True),
    ],
)
def test_the_notation_of_a_suite(line, is_for_good):
    write("a.txt", "\n".join(map(line.format, ["dogs bark", "bark dogs"])))
    code, out, _ = run("test g.cfg a.txt --exact")
    assert (code, out.splitlines()[-1]) == (1, "1 passed, 1 failed")
    assert out.startswith("a.txt:2: " if is_for_good else "a.txt:1: ")


def test_a_mark_that_the_grammar_has_is_a_word():
    write("a.cfg", "S -> '*' 'a' | 'a' '#' 'a'")
    assert run("test a.cfg", write("a.txt", "* a\na # a\n"))[:2] == (0, "2 passed, 0 failed\n")


def test_a_line_that_passes_for_an_unknown_word_is_noted():
    code, out, err = run("test g.cfg", write("a.txt", "*bark dogs\n*wugs bark\n"))
    assert (code, out) == (0, "2 passed, 0 failed\n")
    assert (err.startswith("a.txt:2: "), "wugs" in err) == (True, True)


# generate


@every_notation
def test_generate_prints_twenty_sentences_that_parse(grammar):
    code, out, err = run(f"generate {grammar} --seed 1")
    assert (code, err) == (0, "")
    assert run(f"parse {grammar} --count --exact", stdin=out) == (0, "1\n" * 20, "")
    assert run(f"generate {grammar} --seed 1 --format words")[1] == out


def test_the_seed_matters():
    assert run("generate birds.cfg --seed 1") != run("generate birds.cfg --seed 2")


@pytest.mark.parametrize(
    ("line", "lines"),
    [
        ("birds.cfg --all -n 3", ["herons fish", "fish fish", "herons herons fish"]),
        ("fish.cfg --all -n 25", [" ".join(["fish"] * n) for n in range(1, 26)]),
        ("g.fcfg --all", ["Kim barks", "dogs bark"]),
        ("g.cfg --all -n 0 --max-time inf", ["Kim bark", "dogs bark"]),
        ("g.cfg --all --root N --root V", ["Kim", "dogs", "bark"]),
        ("g.cfg --root V -n 2", ["bark"] * 2),
        ("fish.cfg --length 3 --number 2", ["fish fish fish"] * 2),
        ("fish.pcfg --length 2 --all", ["big fish", "red fish"]),
        ("fish.pcfg --length 2 --all --format brackets", ["(S big (S fish))", "(S red (S fish))"]),
    ],
)
def test_the_options_of_generate(line, lines):
    assert run(f"generate {line}") == (0, "\n".join([*lines, ""]), "")


def test_all_does_not_stop_at_twenty():
    code, out, _ = run("generate fish.pcfg --all --length 6")
    assert (code, len(out.splitlines()), len(set(out.splitlines()))) == (0, 32, 32)


def test_all_gives_the_first_tree():
    first = run("parse fish.cfg --limit 1 -s", "fish " * 4)[1]
    assert run("generate fish.cfg --all --length 4 --format brackets") == (0, first, "")


@every_notation
@pytest.mark.parametrize("order", ["--all", "--seed 1"])
def test_the_formats_of_generate(grammar, order):
    def printed(form):
        code, out, _ = run(f"generate {grammar} {order} -n 1 --format {form}")
        assert code == 0
        return out

    words, brackets = printed("words").split(), printed("brackets").strip()
    assert Tree.fromstring(brackets).leaves() == words
    record = json.loads(printed("jsonl"))
    assert (record["tokens"], record["trees"], record["error"]) == (words, [brackets], None)
    assert record.keys() >= {"file", "line", "count"}
    assert ("logprobs" in record) == (grammar == "g.pcfg")
    assert printed("dot").startswith("digraph")
    assert_is_one_page(printed("html"))
    for form in "pretty", "dot", "html":
        assert words[0] in printed(form)


def test_generate_svg():
    pytest.importorskip("svgling")
    code, out, _ = run("generate g.cfg --all --format svg")
    pictures = list(map(ElementTree.fromstring, out.splitlines()))
    assert (code, [each.tag for each in pictures]) == (0, ["{http://www.w3.org/2000/svg}svg"] * 2)


@pytest.mark.parametrize(
    "line", ["g.cfg --length 3", "g.cfg --length 3 --all", "fish.cfg --length 400 --max-time 0"]
)
def test_generate_fails_if_it_finds_no_sentence(line):
    code, out, err = run(f"generate {line}")
    assert (code, out, bool(err)) == (1, "", True)


# surprisal


def test_surprisal():
    rows = ["-s\t1\t1\tbig\t1.000000\t-1.000000", "-s\t1\t2\tfish\t2.000000\t-3.000000"]
    assert run("surprisal fish.pcfg -s", "big fish") == (0, "\n".join([HEADER, *rows, ""]), "")


def test_the_sources_of_surprisal():
    code, out, _ = run("surprisal fish.pcfg", write("a.txt", "fish\n\nfish\n"), "-", stdin="fish")
    rows = [f"{place}\t1\tfish\t2.000000\t-2.000000" for place in ("a.txt\t1", "a.txt\t3")]
    piped = "<stdin>\t1\t1\tfish\t2.000000\t-2.000000"
    assert (code, out.splitlines()) == (0, [HEADER, *rows, piped])
    assert run("surprisal fish.pcfg", stdin="fish")[1].splitlines() == [HEADER, piped]


@pytest.mark.parametrize("word", ["Kim", "wugs"])
def test_a_word_that_cannot_come(word):
    code, out, err = run("surprisal g.pcfg -s", f"Kim {word} bark", "--sentence", "Kim bark")
    assert (code, err.startswith("-s:1: "), word in err) == (1, True, True)
    assert out.splitlines()[1:] == [
        "-s\t1\t1\tKim\t2.000000\t-2.000000",
        f"-s\t1\t2\t{word}\tinf\t-inf",
        "-s\t1\t3\tbark\tNA\tNA",
        "-s\t2\t1\tKim\t2.000000\t-2.000000",
        "-s\t2\t2\tbark\t0.000000\t-2.000000",
    ]


@pytest.mark.parametrize(
    ("options", "word", "bits"),
    [
        ("--root V -s bark --max-time inf", "bark", 0),
        ("--unknown N -s wugs", "wugs", 0),
        ("--lower --exact -s DOGS", "dogs", 0.415037),
    ],
)
def test_the_options_of_surprisal(options, word, bits):
    code, out, _ = run(f"surprisal g.pcfg {options}")
    (row,) = csv.DictReader(out.splitlines(), dialect="excel-tab")
    assert (code, row["word"], float(row["surprisal"])) == (0, word, bits)


def test_a_field_with_a_quote_is_quoted():
    code, out, _ = run("surprisal -s", 'a"b', write("a.pcfg", "S -> 'a\"b' [1.0]"))
    assert (code, out.splitlines()[1].split("\t")[3]) == (0, '"a""b"')


def test_the_new_commands_take_an_encoding():
    write("a.pcfg", "S -> 'λ' [1.0]".encode("iso8859-7"))
    assert run("generate a.pcfg --all --encoding iso8859-7") == (0, "λ\n", "")
    code, out, _ = run("surprisal a.pcfg --encoding iso8859-7", write("a.txt", b"\xeb"))
    assert (code, out.splitlines()[1].split("\t")[3]) == (0, "λ")


# trace


@pytest.mark.parametrize(("sentence", "wanted"), [("dogs bark", 0), ("dogs", 1), ("wugs", 1)])
def test_the_page_of_a_trace_ends_on_a_diagnosis_only_after_a_failure(sentence, wanted):
    assert run("trace g.cfg --html page.html", sentence)[0] == wanted
    page = Path("page.html").read_text("utf-8")
    assert_is_one_page(page)
    assert ("No parse:" in page) == bool(wanted)


# Files


@pytest.mark.parametrize("arrow", ["⇒", "-->", "=>", "::=", "\uf0e0"])
def test_other_arrows(arrow):
    write("a.cfg", FILES["g.cfg"].replace("->", arrow))
    assert run("parse a.cfg -s", "dogs bark") == (0, TREE, "")


def test_an_empty_side_and_a_decimal_comma():
    write("a.pcfg", "S -> 'a' E [1,0]\nE -> ∅ [0,5] | 'b' [0,5]\n")
    code, out, _ = run("parse a.pcfg -s a --format jsonl")
    assert (code, json.loads(out)["logprobs"]) == (0, pytest.approx([-1]))


def test_a_discourse_representation():
    write("a.fcfg", "S[SEM=<DRS([x],[dog(x)])>] -> 'dog'")
    assert run("parse a.fcfg -s dog --count") == (0, "1\n", "")


def test_a_printed_grammar():
    lines = [
        "Grammar with 3 productions (start state = S)",
        "    NP|<DT-JJ> -> 'a'",
        "    S -> NP|<DT-JJ> ''",
        "    '' -> 'b'",
    ]
    write("a.cfg", "\n".join(lines))
    assert run("parse a.cfg -s", "a b") == (0, "(S (NP|<DT-JJ> a) ('' b))\n", "")


def test_all_the_mistakes_of_a_file_come_at_once():
    code, out, err = run("check", write("a.cfg", "S -> 'a\nA -> 'a'\nB 'b'\n"))
    assert (code, out, re.findall(r"a\.cfg:(\d+)", err)) == (2, "", ["1", "3"])


def test_a_mistake_that_nltk_accepts_is_a_warning():
    code, out, err = run("parse -s a", write("a.pcfg", "S -> 'a' [1.0] | 'b'"))
    assert (code, out, "a.pcfg:1" in err) == (0, "(S a)\n", True)


# run


def test_run_replaces_the_parsers_and_nothing_else():
    script = """
import sys
from nltk import CFG, RecursiveDescentParser
print(__name__, sys.argv, input())
print(RecursiveDescentParser(CFG.fromstring("N -> N N | 'x'")).parse_one(["x", "x"]))
print("its own", file=sys.stderr)
sys.exit(3)
"""
    arguments = [write("script.py", script), "--check", "-h", "two words"]
    wanted = f"__main__ {arguments} typed\n(N (N x) (N x))\n"
    assert run_apart("run", *arguments, stdin="typed") == (3, wanted, "its own\n")


def test_run_check_reports_on_standard_error():
    script = """
import sys, nltk
grammar = nltk.CFG.fromstring("N -> N N | 'x'")
print(len(nltk.ChartParser(grammar).parse_all(["x"] * 4)))
print(len(nltk.TopDownChartParser(grammar, use_agenda=False).parse_all(["x"] * 3)))
sys.setrecursionlimit(150)
print(len(nltk.RecursiveDescentParser(grammar).parse_all(["x"] * 2)))
"""
    code, out, err = run_apart("run", "--check", write("script.py", script))
    assert (code, out) == (0, "5\n2\n1\n")
    assert "RecursiveDescentParser" in err  # differs, as NLTK's recurses without end
    assert "TopDownChartParser" in err  # was handed over


# serve


def get(port, **headers):
    with closing(HTTPConnection("127.0.0.1", port, timeout=60)) as connection:
        connection.request("GET", "/", headers=headers)
        response = connection.getresponse()
        return response.status, response.read().decode()


def test_serve():
    pytest.importorskip("flask")
    pytest.importorskip("svgling")
    with socket.create_server(("127.0.0.1", 0)) as free:
        port = free.getsockname()[1]
    line = f"serve g.cfg suite.txt --port {port} --root S --exact --max-time 9 --encoding utf-8"
    with subprocess.Popen([*PROGRAM, *line.split()], stdout=subprocess.PIPE, text=True) as server:
        try:
            assert f"http://127.0.0.1:{port}/" in server.stdout.readline()
            status, page = get(port)
            assert status == get(port, Origin=f"http://127.0.0.1:{port}")[0] == 200
            assert_is_one_page(page)
            assert 400 <= get(port, Host=f"example.invalid:{port}")[0] < 500
            assert 400 <= get(port, Origin="http://example.invalid")[0] < 500
        finally:
            server.terminate()
    assert contents() == FILES
