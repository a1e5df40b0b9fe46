"""Lattices, tagged input, lexicons and roots."""

import sys

import pytest
from hypothesis import assume, given
from nltk import CFG, Nonterminal, Production, Tree

from nltk_cad import CADParser, Lattice, Lexicon, Unit
from support.engines import each_engine, each_variant
from support.oracle import chart_trees, flat
from support.random_cases import cases, random_grammar, random_lattice, randoms

ENGLISH = CFG.fromstring("""
    S -> NP VP
    NP -> N | Num N | 'New York' | 'de' 'el' N
    VP -> V | V NP
    N -> 'dogs'
    V -> 'bark'
    Num -> '1'
""")


def parses(parser, tokens):
    return [
        flat(tree) for tree in parser.parse(tokens.split() if isinstance(tokens, str) else tokens)
    ]


def paths(units, start, end):
    if start == end:
        yield []
    for unit in units:
        if unit.start == start:
            yield from ([unit, *rest] for rest in paths(units, unit.end, end))


@each_variant
@given(random=randoms)
def test_a_lattice_has_the_trees_of_all_its_paths(make, random):
    grammar = random_grammar(random)
    lattice = random_lattice(random, grammar)
    tagged = {Production(u.category, [u.text]): None for u in lattice.units if u.category}
    with_words = CFG(grammar.start(), [*grammar.productions(), *tagged])
    forest = make(grammar).forest(lattice)
    assume(not forest.is_cyclic)
    expected = [
        flat(tree)
        for path in paths(lattice.units, 0, max(unit.end for unit in lattice.units))
        for tree in chart_trees(with_words, [unit.text for unit in path])
    ]
    assert sorted(map(flat, forest)) == sorted(expected)
    assert list(forest) == CADParser(grammar).parse_all(Lattice(reversed(lattice.units)))


@given(cases)
def test_a_lattice_of_one_path_keeps_the_order(case):
    grammar, tokens = case
    lattice = Lattice(Unit(token, 10 * k, 10 * k + 10) for k, token in enumerate(tokens))
    assert chart_trees(grammar, tokens) == CADParser(grammar).parse_all(lattice)


@pytest.mark.parametrize(
    ("units", "error", "message"),
    [
        ([Unit("a", 2, 1)], ValueError, "text='a'.*runs backwards"),
        ([Unit("a", 0, 0)], ValueError, "text='a'.*spans nothing"),
        ([Unit("a", -1, 1)], ValueError, "text='a'.*before point 0"),
        ([Unit("a", 0, 1), Unit("b", 2, 3)], ValueError, "between points 1 and 2"),
        ([Unit("a", 1, 2)], ValueError, "between points 0 and 1"),
        ([Unit("a", 0, 1.5)], TypeError, "text='a'.*integers"),
        ([Unit("a", 0, 1, prob=2)], ValueError, "text='a'.*from 0 to 1"),
        (["a"], TypeError, "Unit objects"),
    ],
)
def test_bad_lattices(units, error, message):
    with pytest.raises(error, match=message):
        Lattice(units)


def test_unknown_units_are_an_error_only_when_they_leave_no_path():
    parser, good = CADParser(ENGLISH), [Unit("dogs", 0, 1), Unit("bark", 1, 2)]
    assert len(parses(parser, Lattice([*good, *good, Unit("dogsbark", 0, 2)]))) == 1
    with pytest.raises(ValueError, match=r"does not cover.*'barc'"):
        parser.parse(Lattice([good[0], Unit("barc", 1, 2)]))
    with pytest.raises(ValueError, match=r"category 'Vp'. Did you mean 'VP'"):
        parser.parse(Lattice([good[0], Unit("barc", 1, 2, "Vp")]))


@each_engine
@pytest.mark.parametrize(
    "rules",
    [
        "S -> NP VBZ\nNP -> DT NN",
        "S -> NP 'VBZ'\nNP -> 'DT' 'NN'",
        "S -> NP VBZ | DT\nNP -> 'DT' NN",
    ],
)
def test_tagged_input(make, rules):
    tagged = Lattice.from_tagged([("the", "DT"), ("dog", "NN"), ("barks", "VBZ")])
    assert parses(make(CFG.fromstring(rules)), tagged) == ["(S (NP (DT the) (NN dog)) (VBZ barks))"]


def test_a_tag_that_is_also_a_word_is_read_as_the_tag():
    parser = CADParser(CFG.fromstring("S -> CD | NN\nNN -> 'CD'\nCD -> 'CD'"))
    assert parses(parser, Lattice.from_tagged([("2", "CD")])) == ["(S (CD 2))"]


def test_tagged_pairs_passed_to_parse():
    with pytest.raises(ValueError, match="does not cover") as caught:
        CADParser(ENGLISH).parse([("dogs", "N"), ("bark", "V")])
    if sys.version_info >= (3, 11):
        assert "Lattice.from_tagged" in caught.value.__notes__[0]
    with pytest.raises(TypeError, match="pair at position 0"):
        Lattice.from_tagged(["it"])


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


@pytest.mark.parametrize(
    ("options", "error", "message"),
    [
        (lambda: {"lexicon": Lexicon(unknown=["Nm"])}, ValueError, "'Nm'. Did you mean 'Num'"),
        (lambda: {"lexicon": Lexicon(patterns={"x": "num"})}, ValueError, "Did you mean 'Num'"),
        (lambda: {"lexicon": Lexicon(patterns={"(": "N"})}, ValueError, "not a regular expression"),
        (lambda: {"lexicon": Lexicon(splits={"del": "de el"})}, ValueError, "list of words"),
        (lambda: {"lexicon": {"dogs": "N"}}, TypeError, "must be a Lexicon"),
        (lambda: {"roots": ["np"]}, ValueError, "root 'np'. Did you mean 'NP'"),
        (lambda: {"roots": []}, ValueError, "at least one"),
    ],
)
def test_bad_options(options, error, message):
    with pytest.raises(error, match=message):
        CADParser(ENGLISH, **options())


@each_engine
@given(case=cases, random=randoms)
def test_trees_come_root_by_root(make, case, random):
    grammar, tokens = case
    roots = random.choices([rule.lhs() for rule in grammar.productions()], k=3)
    expected = [
        tree
        for root in dict.fromkeys(roots)
        for tree in chart_trees(CFG(root, grammar.productions()), tokens)
    ]
    assert make(grammar, roots=[str(roots[0]), *roots[1:]]).parse_all(tokens) == expected


def test_a_root_inside_another():
    parser = CADParser(CFG.fromstring("A -> S\nS -> S S | 'a'"), roots={"S", "A"})
    assert [tree.label() for tree in parser.parse("aaaa")] == ["A"] * 5 + ["S"] * 5


def test_equal_readings_give_one_tree():
    units = [Unit("a", 0, 1, "N"), Unit("a", 0, 1, Nonterminal("N")), Unit("a", 0, 1, "N", 0.5)]
    for rules in ("S -> N", "S -> 'N'"):
        assert parses(CADParser(CFG.fromstring(rules)), Lattice(units[::-1])) == ["(S (N a))"]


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
