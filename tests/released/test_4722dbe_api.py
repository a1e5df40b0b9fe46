"""Programs written for release 4722dbe keep working: what it added to the library.

These tests use the public names as a user's program would, and pin what the docs promise of them.
They pin nothing that the docs leave open, such as the wording of a message or the trees that a
seed gives.

No test here is changed or removed: if one fails, it is the package that must be put right.
"""

import copy
import inspect
import math
import pickle
import re
from collections import Counter
from itertools import islice, product
from pathlib import Path

import joblib
import nltk
import pytest
from nltk import CFG, PCFG, Nonterminal, Tree
from nltk.grammar import FeatureGrammar
from nltk.parse import chart, earleychart, featurechart, pchart, recursivedescent, viterbi

import nltk_cad
from nltk_cad import (
    Ambiguity,
    CADParser,
    FeatureCADParser,
    Finding,
    Forest,
    InsideCADParser,
    Lexicon,
    Reader,
    Result,
    Stats,
    ViterbiCADParser,
    compat,
    lint,
    load_parser,
    parse_corpus,
    sample,
    sentences,
)

# One language in the three notations. No rule is left-recursive, so all NLTK's parsers take it.
WEIGHTED = """\
S -> NP VP [1.0]
NP -> N [0.8] | N PP [0.2]
VP -> 'saw' NP [0.7] | 'saw' NP PP [0.3]
PP -> 'from' NP [1.0]
N -> 'we' [0.5] | 'herons' [0.3] | 'boats' [0.2]
"""
PLAIN = re.sub(r" \[.*?\]", "", WEIGHTED)
FEATURED = PLAIN.replace("S -> NP VP", "S[T=?t] -> NP VP[T=?t]")
GRAMMARS = {
    CADParser: CFG.fromstring(PLAIN),
    FeatureCADParser: FeatureGrammar.fromstring(FEATURED),
    ViterbiCADParser: PCFG.fromstring(WEIGHTED),
    InsideCADParser: PCFG.fromstring(WEIGHTED),
}
NOUNS = {"we", "herons", "boats"}
SIMPLE = ["we", "saw", "herons"]
AMBIGUOUS = [*SIMPLE, "from", "boats"]

FISH = "N -> N N | 'fish'"
HERONS = """
S -> NP V NP [1.0]
NP -> 'we' [0.5] | Det N [0.5]
Det -> 'the' [0.75] | 'a' [0.25]
N -> 'heron' [0.25] | 'boat' [0.5] | N N [0.25]
V -> 'saw' [1.0]
"""
AGREEMENT = """
S -> NP[NUM=?n, PER=?p] V[NUM=?n, PER=?p]
NP[NUM=sg, PER=3] -> 'Kim' | 'Lee'
NP[NUM=pl, PER=3] -> 'dogs'
V[NUM=sg, PER=3] -> 'barks'
V[NUM=pl] -> 'bark'
"""
AGREEING = {"Kim barks", "Lee barks", "dogs bark"}

# The classes of `compat`, each with NLTK's own.
STRATEGIES = ["", "TopDown", "BottomUp", "BottomUpLeftCorner"]
NAMESAKES = {
    name: getattr(module, name)
    for module, names in {
        chart: [f"{each}ChartParser" for each in [*STRATEGIES, "LeftCorner"]],
        featurechart: [f"Feature{each}ChartParser" for each in STRATEGIES],
        earleychart: [
            *(f"Incremental{each}ChartParser" for each in [*STRATEGIES, "LeftCorner"]),
            *(f"FeatureIncremental{each}ChartParser" for each in STRATEGIES),
            "EarleyChartParser",
            "FeatureEarleyChartParser",
        ],
        recursivedescent: ["RecursiveDescentParser"],
        viterbi: ["ViterbiParser"],
        pchart: ["InsideChartParser"],
    }.items()
    for name in names
}
PROBABILISTIC = ["ViterbiParser", "InsideChartParser"]
UNWEIGHTED = [name for name in NAMESAKES if name not in PROBABILISTIC]

every_parser = pytest.mark.parametrize("kind", GRAMMARS)
chart_parsers = pytest.mark.parametrize("kind", [CADParser, FeatureCADParser])
weighing_parsers = pytest.mark.parametrize("kind", [ViterbiCADParser, InsideCADParser])
reading_parsers = pytest.mark.parametrize("kind", [CADParser, ViterbiCADParser, InsideCADParser])
every_notation = pytest.mark.parametrize("kind", [CADParser, FeatureCADParser, ViterbiCADParser])
both_loaders = pytest.mark.parametrize("load", [load_parser, compat.load_parser])


def make(kind, **options):
    return kind(GRAMMARS[kind], **options)


def cad(rules, **options):
    return CADParser(CFG.fromstring(rules), **options)


def grammar_for(name):
    if name in PROBABILISTIC:
        return GRAMMARS[ViterbiCADParser]
    return GRAMMARS[FeatureCADParser if name.startswith("Feature") else CADParser]


def said(lists, most=None):
    return [" ".join(words) for words in islice(lists, most)]


def drawn(grammar, number, **options):
    """Return how often each sentence comes among some random ones."""
    trees = sample(grammar, seed=0, **options)
    return Counter(said((tree.leaves() for tree in trees), number))


def after(parser, words):
    reader = parser.reader()
    for word in words:
        reader.read(word)
    return reader


# The names and the signatures


def test_public_names():
    names = {"Ambiguity", "Finding", "Reader", "Result", "Stats", "sample", "sentences"}
    assert names <= set(nltk_cad.__all__) <= set(dir(nltk_cad))
    assert len(NAMESAKES) == 23
    assert {*NAMESAKES, "load_parser", "patched"} <= set(compat.__all__) <= set(dir(compat))


NLTKS = object()  # a default that follows the installed NLTK
GIB = 2**30
KEYWORDS = "roots=None, lexicon=None, max_memory=2 * GIB"
LIMITS = "max_time=NLTKS, max_memory=2 * GIB"
LOADING = "grammar_url, trace=0, parser=None, chart_class=None, beam_size=0, **load_args"
SHARED_METHODS = {
    "grammar": "",
    "parse_one": "sent, *args, **kwargs",
    "parse_all": "sent, *args, **kwargs",
    "parse_sents": "sents, *args, **kwargs",
    "recognize": "tokens",
    "explain": "tokens",
    "repairs": "tokens, max_edits=2",
}
CHART_METHODS = SHARED_METHODS | {
    "parse": "tokens, tree_class=Tree",
    "chart_parse": "tokens, trace=None",
    "forest": "tokens",
}
WEIGHING_METHODS = SHARED_METHODS | {
    "parse": "tokens",
    "logprob": "tokens",
    "reader": "",
    "trace": "trace=2",
}
METHODS = {
    "CADParser": CHART_METHODS | {"next_tokens": "prefix", "reader": ""},
    "FeatureCADParser": CHART_METHODS,
    "ViterbiCADParser": WEIGHING_METHODS,
    "InsideCADParser": WEIGHING_METHODS,
    "Forest": {"count": "", "tree": "k", "ambiguities": "", "to_dot": "", "_repr_html_": ""},
    "Reader": {"read": "token", "undo": "n=1", "next_probabilities": ""},
    "Diagnosis": {"_repr_html_": ""},
}
SIGNATURES = {
    "CADParser": "grammar, strategy=chart.BU_LC_STRATEGY, trace=0, trace_chart_width=50,"
    f" use_agenda=True, chart_class=chart.Chart, max_time=NLTKS, *, engine='sweep', {KEYWORDS}",
    "FeatureCADParser": "grammar, strategy=featurechart.BU_LC_FEATURE_STRATEGY,"
    " trace_chart_width=20, chart_class=featurechart.FeatureChart,"
    f" *, trace=0, use_agenda=True, max_time=NLTKS, {KEYWORDS}",
    "ViterbiCADParser": f"grammar, trace=0, max_time=NLTKS, *, {KEYWORDS}",
    "InsideCADParser": f"grammar, beam_size=0, trace=0, *, max_time=None, {KEYWORDS}",
    "Ambiguity": "symbol, start, end, rules",
    "Finding": "code, message",
    "Lattice": "units",
    "Lattice.from_tagged": "pairs",
    "Lexicon": "unknown=None, patterns=None, splits=None, multiwords=False, as_typed=False",
    "Result": "count, trees, error",
    "Stats": "events, nodes, useful_nodes",
    "Unit": "text, start, end, category=None, prob=1.0",
    "lint": "grammar, hints=False",
    "load_parser": LOADING,
    "parse_corpus": "parser, sentences, n_jobs=1, *, max_trees=1",
    "sample": f"grammar, *, start=None, length=None, seed=None, {LIMITS}",
    "sentences": f"grammar, *, start=None, length=None, {LIMITS}",
    "compat.load_parser": LOADING,
    "compat.patched": "",
    **{
        f"{owner}.{name}": f"self, {parameters}"
        for owner, methods in METHODS.items()
        for name, parameters in methods.items()
    },
}


def assert_takes_the_calls_of(now, then):
    """Assert that whatever call suited `then` suits `now`, and means the same."""
    now, then = inspect.signature(now).parameters, inspect.signature(then).parameters
    for place, old in enumerate(then.values()):
        if old.kind in (old.VAR_POSITIONAL, old.VAR_KEYWORD):
            assert old.kind in [new.kind for new in now.values()]
        elif old.name != "self":
            new = now[old.name]
            if old.kind is old.KEYWORD_ONLY:
                assert new.kind in (new.KEYWORD_ONLY, new.POSITIONAL_OR_KEYWORD)
            else:
                assert (new.kind, list(now).index(old.name)) == (old.kind, place)
            if old.default is NLTKS:
                assert new.default is not new.empty
            elif old.default is not old.empty:
                assert new.default == old.default
    for new in now.values():
        if new.name not in then and new.kind not in (new.VAR_POSITIONAL, new.VAR_KEYWORD):
            assert new.default is not new.empty


@pytest.mark.parametrize("name", SIGNATURES)
def test_a_signature_only_grows(name):
    found = nltk_cad
    for part in name.split("."):
        found = getattr(found, part)
    assert_takes_the_calls_of(found, eval(f"lambda {SIGNATURES[name]}: None"))


@pytest.mark.parametrize("kind", [CADParser, FeatureCADParser, ViterbiCADParser])
def test_the_default_time_limit_is_nltks(kind):
    peer = nltk.ViterbiParser if kind is ViterbiCADParser else nltk.ChartParser
    theirs = inspect.signature(peer).parameters.get("max_time")
    assert inspect.signature(kind).parameters["max_time"].default == (theirs and theirs.default)


# compat


@pytest.mark.parametrize("name", NAMESAKES)
def test_a_namesake_gives_nltks_trees(name):
    ours, theirs, grammar = getattr(compat, name), NAMESAKES[name], grammar_for(name)
    assert issubclass(ours, theirs)
    assert ours is not theirs
    assert_takes_the_calls_of(ours, theirs)
    parser, trees = ours(grammar=grammar), theirs(grammar).parse_all(AMBIGUOUS)
    assert len(trees) == (1 if name == "ViterbiParser" else 2)
    assert parser.grammar() is grammar
    assert list(map(str, parser.parse(tokens=AMBIGUOUS))) == list(map(str, trees))
    assert parser.parse_one(AMBIGUOUS) == trees[0]
    assert [list(each) for each in parser.parse_sents([AMBIGUOUS, ["we"]])] == [trees, []]
    with pytest.raises(ValueError, match=r"Grammar does not cover.*wugs"):
        parser.parse_all(["wugs"])


@pytest.mark.parametrize("name", NAMESAKES)
def test_a_namesake_explains(name):
    found = getattr(compat, name)(grammar_for(name)).explain(tokens=["we", "saw", "herrons"])
    assert (found.parsed, found.position, found.expected) == (False, 2, NOUNS)
    assert found.unknown == {"herrons": ["herons"]}


@pytest.mark.parametrize("name", UNWEIGHTED)
def test_a_namesake_has_a_forest(name):
    forest = getattr(compat, name)(grammar_for(name)).forest(tokens=AMBIGUOUS)
    assert isinstance(forest, Forest)
    assert (forest.count(), [tree.leaves() for tree in forest]) == (2, [AMBIGUOUS] * 2)


@pytest.mark.parametrize("name", [name for name in UNWEIGHTED if "Chart" in name])
def test_a_namesake_has_nltks_chart(name):
    grammar = grammar_for(name)
    ours = getattr(compat, name)(grammar).chart_parse(tokens=SIMPLE, trace=None)
    theirs = NAMESAKES[name](grammar).chart_parse(SIMPLE)
    assert isinstance(ours, type(theirs))
    assert list(map(str, ours.edges())) == list(map(str, theirs.edges()))


@pytest.mark.parametrize(
    ("name", "options"),
    [
        ("ChartParser", {"trace": 1}),
        ("ChartParser", {"use_agenda": False}),
        ("ChartParser", {"strategy": chart.BU_LC_STRATEGY[::-1]}),
        ("EarleyChartParser", {"trace": 1}),
        ("FeatureChartParser", {"trace": 1}),
        ("RecursiveDescentParser", {"trace": 2}),
        ("ViterbiParser", {"trace": 2}),
        ("InsideChartParser", {"trace": 2}),
        ("InsideChartParser", {"beam_size": 3}),
    ],
)
def test_what_is_handed_over_is_as_in_nltk(name, options, capsys):
    ours, theirs = (
        (kind(grammar_for(name), **options).parse_all(AMBIGUOUS), capsys.readouterr().out)
        for kind in (getattr(compat, name), NAMESAKES[name])
    )
    assert ours == theirs


def test_recursive_descent_takes_left_recursion():
    trees = compat.RecursiveDescentParser(CFG.fromstring(FISH)).parse_all(["fish", "fish"])
    assert trees == [Tree.fromstring("(N (N fish) (N fish))")]


def in_nltk():
    """Return what NLTK's own modules now have under the names of `compat`."""
    found = {name: getattr(inspect.getmodule(kind), name) for name, kind in NAMESAKES.items()}
    return found | {"load_parser": nltk.parse.util.load_parser}


def test_patched():
    before, stepping = in_nltk(), nltk.SteppingChartParser
    assert before.items() >= NAMESAKES.items()
    assert all(each.__module__.startswith("nltk.") for each in before.values())
    with compat.patched():
        assert in_nltk() == {name: getattr(compat, name) for name in before}
        assert nltk.ChartParser is nltk.parse.ChartParser is compat.ChartParser
        assert nltk.load_parser is compat.load_parser
        assert nltk.SteppingChartParser is stepping
        parser = nltk.RecursiveDescentParser(CFG.fromstring(FISH))
    assert in_nltk() == before
    assert nltk.ChartParser is NAMESAKES["ChartParser"]
    assert parser.parse_one(["fish", "fish"]) == Tree.fromstring("(N (N fish) (N fish))")
    assert parser.explain(["fish", "chips"]).unknown == {"chips": []}


def test_an_error_ends_the_patch():
    before = in_nltk()
    with pytest.raises(KeyError), compat.patched():
        raise KeyError
    assert in_nltk() == before


def test_nltks_own_functions_work_when_patched():
    rules = r"""
        % start S
        S[SEM=<?v(?s)>] -> N[SEM=?s] V[SEM=?v]
        N[SEM=<rain>] -> 'rain'
        V[SEM=<\x.fall(x)>] -> 'falls'
    """
    with compat.patched():
        [[(_, meaning)]] = nltk.interpret_sents(["rain falls"], FeatureGrammar.fromstring(rules))
    assert str(meaning) == "fall(rain)"


# What the four parsers gained


@chart_parsers
def test_a_chart_parser_is_one_of_nltks(kind):
    peer = nltk.ChartParser if kind is CADParser else nltk.FeatureChartParser
    assert isinstance(make(kind), peer)


@pytest.mark.parametrize(
    "strategy", [chart.BU_STRATEGY, chart.LC_STRATEGY, chart.TD_STRATEGY, chart.BU_LC_STRATEGY]
)
@pytest.mark.parametrize("use_agenda", [True, False])
def test_the_strategy_is_honoured(strategy, use_agenda):
    grammar, words = CFG.fromstring("S -> S S S | S S | 'x'"), list("xxxx")
    ours, theirs = (
        kind(grammar, strategy, use_agenda=use_agenda) for kind in (CADParser, nltk.ChartParser)
    )
    assert ours.parse_all(words) == theirs.parse_all(words)
    assert set(ours.chart_parse(words).edges()) == set(theirs.chart_parse(words).edges())


def test_custom_chart_rules_and_classes_are_handed_over():
    class MyChart(chart.Chart):
        pass

    class MyRule(chart.LeafInitRule):
        pass

    for options in {"chart_class": MyChart}, {"strategy": [MyRule(), *chart.BU_LC_STRATEGY[1:]]}:
        parser = make(CADParser, **options)
        assert parser.parse_all(AMBIGUOUS) == make(CADParser).parse_all(AMBIGUOUS)
        for method in parser.forest, parser.explain:
            with pytest.raises(ValueError):  # noqa: PT011
                method(AMBIGUOUS)
    assert isinstance(make(CADParser, chart_class=MyChart).chart_parse(SIMPLE), MyChart)


@weighing_parsers
def test_a_probabilistic_parser_recognizes(kind):
    assert make(kind).recognize(SIMPLE) is True
    assert make(kind).recognize(tokens=["we"]) is False


def test_viterbi_breaks_a_tie_as_nltk_does():
    grammar, words = PCFG.fromstring("N -> N N [0.3] | 'fish' [0.7]"), ["fish"] * 6
    ours, theirs = (
        kind(grammar).parse_one(words) for kind in (ViterbiCADParser, nltk.ViterbiParser)
    )
    assert (str(ours), ours.prob()) == (str(theirs), theirs.prob())


def test_a_cycle_is_left_when_its_probability_comes_to_zero():
    parser = InsideCADParser(PCFG.fromstring("N -> N [0.0] | 'fish' [1.0]"))
    chances = [tree.prob() for tree in islice(parser.parse(["fish"]), 10)]
    assert (chances[0], sum(chances), len(chances) < 10) == (1, 1, True)


# Stats, Ambiguity, Result, and what a forest gained


def test_the_records_have_public_types():
    parser = cad(FISH)
    forest, rule = parser.forest(["fish"] * 3), parser.grammar().productions()[0]
    assert forest.stats == Stats(events=9, nodes=6, useful_nodes=6)
    assert repr(forest.stats) == "Stats(events=9, nodes=6, useful_nodes=6)"
    assert forest.ambiguities() == [Ambiguity(Nonterminal("N"), 0, 3, {rule: 2})]
    (result,) = parse_corpus(parser, [["fish"]])
    assert result == Result(count=1, trees=[Tree("N", ["fish"])], error=None)
    (finding,) = lint(CFG.fromstring("S -> 'a' | 'a'"))
    assert finding == Finding("repeated", finding.message)
    records = [forest.stats, *forest.ambiguities(), result, finding]
    assert list(map(type, records)) == [Stats, Ambiguity, Result, Finding]


@chart_parsers
@pytest.mark.parametrize("words", [[*AMBIGUOUS, "from", "boats"], ["we"]])
def test_a_forest_pickles(kind, words):
    forest = make(kind).forest(words)
    for _ in "new", "used":
        twin = pickle.loads(pickle.dumps(forest))
        assert isinstance(twin, Forest)
        assert list(twin) == [twin.tree(k) for k in range(twin.count())] == list(forest)
        assert (bool(twin), twin.is_cyclic, twin.stats) == (len(words) > 1, False, forest.stats)
        assert (twin.ambiguities(), twin.to_dot()) == (forest.ambiguities(), forest.to_dot())


def test_a_forest_pickles_without_its_grammar():
    forest = cad(f"{FISH} \n Other -> 'elsewhere'").forest(["fish"] * 20)
    saved = pickle.dumps(forest)
    assert b"elsewhere" not in saved
    assert pickle.loads(saved).count() == 1767263190
    assert pickle.loads(saved).tree(10**9) == forest.tree(10**9)


def test_jupyter_shows_the_first_four_trees():
    rules = "S -> " + " | ".join(f"Way{n}" for n in range(6))
    rules += "".join(f"\n Way{n} -> Leaf{n} \n Leaf{n} -> '<b>'" for n in range(6))
    forest = cad(rules).forest(["<b>"])
    page = forest._repr_html_()
    assert [tree[0, 0].label() in page for tree in forest] == [True] * 4 + [False] * 2
    assert "&lt;b&gt;" in page


def test_jupyter_draws_the_trees_with_the_svg_extra():
    pytest.importorskip("svgling")
    assert "<svg" in make(CADParser).forest(SIMPLE)._repr_html_()


def test_jupyter_shows_a_diagnosis():
    page = make(CADParser).explain(["we", "saw", "<wugs>"])._repr_html_()
    assert ("&lt;wugs&gt;" in page, "<wugs>" in page) == (True, False)


def test_parse_corpus_refuses_the_multiprocessing_backend():
    with joblib.parallel_config(backend="multiprocessing"), pytest.raises(ValueError):  # noqa: PT011
        list(parse_corpus(cad(FISH), [["fish"]], n_jobs=2))


# Reader


@reading_parsers
def test_a_reader(kind):
    reader = make(kind).reader()
    assert isinstance(reader, Reader)
    assert isinstance(reader.expected, frozenset)
    states = [(reader.tokens, reader.expected, reader.is_sentence)]
    for word in SIMPLE:
        reader.read(token=word)
        states.append((reader.tokens, reader.expected, reader.is_sentence))
    assert states == [
        ([], NOUNS, False),
        (["we"], {"saw", "from"}, False),
        (["we", "saw"], NOUNS, False),
        (SIMPLE, {"from"}, True),
    ]
    reader.undo()
    assert (reader.tokens, reader.expected, reader.is_sentence) == states[2]
    reader.undo(n=2)
    assert (reader.tokens, reader.expected, reader.is_sentence) == states[0]


@reading_parsers
@pytest.mark.parametrize("word", ["boats", "wugs"])
def test_a_word_that_cannot_come_changes_nothing(kind, word):
    reader = after(make(kind), ["we"])
    with pytest.raises(ValueError):  # noqa: PT011
        reader.read(word)
    assert (reader.tokens, reader.expected) == (["we"], {"saw", "from"})
    reader.read("saw")
    assert reader.expected == NOUNS


@reading_parsers
def test_readers_are_independent(kind):
    parser = make(kind)
    first = after(parser, ["we"])
    twin, fresh = copy.copy(first), parser.reader()
    twin.read("saw")
    first.read("from")
    first.tokens.clear()
    assert (first.tokens, twin.tokens, fresh.tokens) == (["we", "from"], ["we", "saw"], [])


@reading_parsers
def test_a_reader_has_its_parsers_roots_and_lexicon(kind):
    reader = after(make(kind, roots=["PP"], lexicon=Lexicon(unknown=["N"])), ["from"])
    assert reader.expected == NOUNS
    reader.read("wugs")
    assert (reader.tokens, reader.is_sentence) == (["from", "wugs"], True)


def test_no_expected_word_is_a_dead_end():
    assert cad("S -> 'a' Loop | 'b' \n Loop -> 'c' Loop").reader().expected == {"b"}


@weighing_parsers
def test_the_probabilities_of_a_reader(kind):
    parser = kind(PCFG.fromstring(HERONS))
    assert parser.reader().logprob == pytest.approx(0, abs=1e-9)
    reader = after(parser, ["we", "saw"])
    assert reader.logprob == pytest.approx(-1)
    assert reader.next_probabilities() == pytest.approx({"a": 0.125, "the": 0.375, "we": 0.5})
    reader.read("the")
    reader.read("boat")
    assert 2**reader.logprob == pytest.approx(0.5 * 0.375 * 2 / 3)
    assert reader.next_probabilities() == pytest.approx(
        {None: 0.75, "boat": 1 / 6, "heron": 1 / 12}
    )


def test_derivations_that_never_end_lower_the_first_logprob():
    reader = ViterbiCADParser(PCFG.fromstring("S -> S S [0.75] | 'a' [0.25]")).reader()
    assert reader.logprob == pytest.approx(math.log2(1 / 3))


# sentences and sample


@every_notation
def test_sentences_come_once_and_shortest_first(kind):
    shapes = ["{} saw {}", "{} saw {} from {}", "{} from {} saw {}"]
    wanted = {shape.format(*nouns) for shape in shapes for nouns in product(NOUNS, repeat=3)}
    found = list(islice(sentences(GRAMMARS[kind]), 64))
    assert list(map(len, found)) == [3] * 9 + [5] * 54 + [7]
    assert set(said(found, 63)) == wanted
    assert list(sentences(GRAMMARS[kind], length=5)) == found[9:63]
    assert list(sentences(GRAMMARS[kind], length=4)) == []


def test_the_order_of_sentences():
    assert list(islice(sentences(grammar=PCFG.fromstring(HERONS)), 3)) == [
        ["we", "saw", "we"],
        ["we", "saw", "the", "heron"],
        ["we", "saw", "the", "boat"],
    ]


@every_notation
@pytest.mark.parametrize("start", ["N", Nonterminal("N")])
def test_another_start(kind, start):
    options = {"start": start, "max_time": None, "max_memory": None}
    assert sorted(said(sentences(GRAMMARS[kind], **options))) == sorted(NOUNS)
    assert set(drawn(GRAMMARS[kind], 60, **options)) == NOUNS


def test_generated_features_agree():
    grammar = FeatureGrammar.fromstring(AGREEMENT)
    assert sorted(said(sentences(grammar))) == sorted(AGREEING)
    assert set(drawn(grammar, 60)) == AGREEING


@every_notation
def test_samples_are_trees_of_the_grammar(kind):
    grammar = GRAMMARS[kind]
    parser = InsideCADParser(grammar) if kind is ViterbiCADParser else kind(grammar)
    first, again, other = (list(islice(sample(grammar, length=5, seed=n), 12)) for n in (1, 1, 2))
    assert first == again != other
    for tree in first:
        assert len(tree.leaves()) == 5
        assert str(tree) in map(str, parser.parse(tree.leaves()))


def test_a_sample_of_a_pcfg_has_its_probability():
    tree = next(sample(PCFG.fromstring("S -> 'a' S [0.25] | 'b' [0.75]"), length=3))
    assert (tree.leaves(), tree.prob()) == (["a", "a", "b"], pytest.approx(0.25 * 0.25 * 0.75))


@pytest.mark.parametrize(
    ("grammar", "length", "share"),
    [
        (CFG.fromstring("S -> 'a' | B \n B -> 'b' | 'c' | 'd'"), 1, 0.25),
        (CFG.fromstring("S -> 'a' | B B \n B -> 'b' | 'c' | 'd'"), None, 0.5),
        (PCFG.fromstring("S -> 'a' [0.4] | 'b' [0.1] | 'c' 'c' [0.5]"), 1, 0.8),
        (PCFG.fromstring("S -> 'a' [0.1] | 'b' [0.1] | 'c' 'c' [0.8]"), None, 0.1),
    ],
)
def test_how_samples_are_spread(grammar, length, share):
    # The margin is over four standard deviations, so another way of drawing passes too.
    assert drawn(grammar, 600, length=length)["a"] / 600 == pytest.approx(share, abs=0.09)


def test_the_lengths_of_samples():
    even = CFG.fromstring("S -> 'a' S | 'a'")
    assert {len(each.split()) for each in drawn(even, 300)} == set(range(1, 16))
    long_winded = PCFG.fromstring("S -> 'a' S [0.99] | 'a' [0.01]")
    assert 25 < max(len(each.split()) for each in drawn(long_winded, 100)) <= 30


@every_notation
def test_sample_says_at_once_that_there_is_no_tree(kind):
    with pytest.raises(ValueError):  # noqa: PT011
        sample(GRAMMARS[kind], length=4)


@pytest.mark.parametrize("generate", [sentences, sample])
def test_the_limits_of_generating(generate):
    grammar = CFG.fromstring(FISH)
    with pytest.raises(TimeoutError):
        next(generate(grammar, length=400, max_time=0))
    with pytest.raises(MemoryError):
        next(generate(grammar, length=400, max_time=None, max_memory=10_000))


# Repairs


def one_edit_from(words):
    vocabulary = [[word] for word in [*NOUNS, "saw", "from"]]
    return {
        " ".join(words[:place] + new + words[place + dropped :])
        for place, new, dropped in product(range(len(words) + 1), [[], *vocabulary], (0, 1))
    }


@every_parser
def test_repairs_are_the_sentences_within_reach_nearest_first(kind):
    parser, words = make(kind, max_time=None), ["we", "saw", "saw", "boats"]
    near = one_edit_from(words)
    far = set().union(*(one_edit_from(each.split()) for each in near)) - near
    near, far = (
        sorted(each for each in some if parser.recognize(each.split())) for some in (near, far)
    )
    found = said(parser.repairs(words))
    assert (sorted(found[: len(near)]), sorted(found[len(near) :])) == (near, far)
    assert list(parser.repairs(tokens=words, max_edits=1)) == [["we", "saw", "boats"]]
    assert list(parser.repairs(words, 0)) == []
    assert next(parser.repairs(SIMPLE)) == SIMPLE


@every_parser
def test_a_likely_misspelling_is_mended_first(kind):
    assert next(make(kind).repairs(["we", "saw", "baots"])) == ["we", "saw", "boats"]


def test_the_order_of_repairs():
    found = ViterbiCADParser(PCFG.fromstring(HERONS)).repairs(["we", "saw", "teh", "heron"])
    assert said(found, 3) == ["we saw the heron", "we saw a heron", "we saw the boat"]
    found = make(ViterbiCADParser).repairs(["we", "saw"], 1)
    assert said(found) == ["we saw we", "we saw herons", "we saw boats"]


def test_repaired_features_agree():
    parser = FeatureCADParser(FeatureGrammar.fromstring(AGREEMENT))
    assert sorted(said(parser.repairs(["Kim", "bark"], 1))) == ["Kim barks", "dogs bark"]


@pytest.mark.parametrize(
    ("sentence", "shown"),
    [
        ("we saw heron", "we saw [+ a Det] heron"),
        ("we saw teh heron", "we saw [teh -> the] heron"),
        ("we saw the heron we", "we saw the heron [- we]"),
    ],
)
def test_a_diagnosis_shows_repairs(sentence, shown):
    parser = cad("S -> 'we' 'saw' Det 'heron' \n Det -> 'a' | 'the'")
    assert shown in map(str.strip, str(parser.explain(sentence.split())).splitlines())


# Hints


@pytest.mark.parametrize(
    ("code", "added", "culprit"),
    [
        ("feature-slip", "V[Num=pl] -> 'run'", "Num"),
        ("value-slip", "V[NUM=plur] -> 'run'", "plur"),
        ("value-slip", "NP[NUM=n] -> 'the' 'sheep'", "?n"),
        ("lone-variable", "S -> NP[NUM=?n] 'do' V[NUM=?m]", "?m"),
        ("never-given", "S -> NP[NUM=?n] 'do' VP[NUM=?n] \n VP -> V", "VP"),
        ("unsatisfiable", "S -> 'oh' NP[PER=1]", "PER=1"),
        ("stray-bar", "V[NUM=sg] -> 'runs' |", "|"),
        ("ambiguous", "NP[NUM=sg, PER=3] -> Name \n Name -> 'Kim'", "Kim barks"),
    ],
)
def test_a_hint(code, added, culprit):
    grammar = FeatureGrammar.fromstring(AGREEMENT + added)
    assert lint(grammar) == lint(grammar, hints=False) == []
    assert any(each.code == code and culprit in each.message for each in lint(grammar, hints=True))


@pytest.mark.parametrize("added", ["", "S -> 'oh' NP[NUM=?_x]"])
def test_a_sound_grammar_gets_no_hint(added):
    assert lint(FeatureGrammar.fromstring(AGREEMENT + added), True) == []


def test_hints_are_added_to_the_mistakes():
    grammar = CFG.fromstring("S -> 'a' | A | Nope \n A -> 'a'")
    assert {each.code for each in lint(grammar, hints=True)} >= {"undefined", "ambiguous"}


@pytest.mark.parametrize("mistakes", [11, 12])
def test_findings_are_summed_up_from_twelve(mistakes):
    grammar = CFG.fromstring("S -> 'a' | " + " | ".join(f"X{n}" for n in range(mistakes)))
    messages = [each.message for each in lint(grammar) if each.code == "undefined"]
    assert len(messages) == 11
    assert (messages[10] == messages[9].replace("X9", "X10")) == (mistakes == 11)


# Lexicon(as_typed=True)


def readings(vocabulary, typed):
    """Return what a grammar of any sequence of some words makes of a typed sentence."""
    rules = "S -> | " + " | ".join(f'S "{word}"' for word in vocabulary.split())
    trees = cad(rules, lexicon=Lexicon(as_typed=True)).parse(typed.split())
    return sorted(said(tree.leaves() for tree in trees))


@pytest.mark.parametrize(
    ("vocabulary", "typed", "wanted"),
    [
        ("the dog is n't Mary 's", "The dog isn't Mary's.", ["the dog is n't Mary 's"]),
        ("a , .", "A, a.", ["a , a ."]),
        ("a", '"a" , (a) !', ["a a"]),
        ("will Will", "WILL", ["Will", "will"]),
        ("will Will", "Will", ["Will"]),
    ],
)
def test_as_typed(vocabulary, typed, wanted):
    assert readings(vocabulary, typed) == wanted


@pytest.mark.parametrize("typed", ["1.2", "-1", "a's", *(f"a{mark}" for mark in "*/\\%&#@_$")])
def test_as_typed_drops_nothing_that_has_a_meaning(typed):
    with pytest.raises(ValueError, match="Grammar does not cover"):
        readings("1 2 a s", typed)


@every_parser
def test_as_typed_is_off_by_default(kind):
    typed = ["We", "saw", "herons."]
    assert make(kind, lexicon=Lexicon(as_typed=True)).parse_one(typed).leaves() == SIMPLE
    with pytest.raises(ValueError, match="Grammar does not cover"):
        make(kind, lexicon=Lexicon()).parse_one(typed)


# load_parser


@pytest.fixture
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def write(name, text):
    Path(name).write_bytes(text.encode())
    return name


@pytest.mark.parametrize(
    ("name", "rules", "kind"),
    [
        ("g.cfg", PLAIN, "ChartParser"),
        ("g.fcfg", FEATURED, "FeatureChartParser"),
        ("g.pcfg", WEIGHTED, "InsideChartParser"),
    ],
    ids=["cfg", "fcfg", "pcfg"],
)
def test_the_loader_of_compat_gives_namesakes(folder, name, rules, kind):
    parser = compat.load_parser(write(name, rules))
    assert isinstance(parser, getattr(compat, kind))
    assert parser.parse_all(AMBIGUOUS) == NAMESAKES[kind](grammar_for(kind)).parse_all(AMBIGUOUS)


@both_loaders
def test_a_file_is_kept_until_it_changes(folder, load):
    first = load(write("g.cfg", "S -> 'a'")).grammar()
    assert load("g.cfg").grammar() is first
    assert load("g.cfg", cache=False).grammar() is not first
    assert load(write("g.cfg", "S -> 'b'")).parse_all(["b"]) == [Tree("S", ["b"])]


@both_loaders
def test_a_missing_file(folder, load):
    with pytest.raises(FileNotFoundError) as caught:
        load("missing.cfg")
    assert isinstance(caught.value, LookupError)


@both_loaders
@pytest.mark.parametrize(
    "spellings", [("caf\xe9", "cafe\u0301"), ("soft", "so\xadft"), ("l'eau", "l\u2019eau")]
)
def test_any_spelling_matches_and_is_the_leaf(folder, load, spellings):
    for written, token in product(spellings, repeat=2):
        parser = load(write("g.cfg", f'S -> "{written}"'))
        assert parser.parse_all([token]) == [Tree("S", [token])]
        assert parser.grammar().productions()[0].rhs() == (written,)


@both_loaders
@pytest.mark.parametrize(
    "rules", ["S -> 'a'\nS -> 'b' \\", "S -> 'a'\n# more\rS -> 'b'\n", "S ::= 'a' | 'b'  # why"]
)
def test_no_rule_is_lost(folder, load, rules):
    assert load(write("g.cfg", rules)).parse_all(["b"]) == [Tree("S", ["b"])]


@both_loaders
def test_what_nltk_reads_has_nltks_rules(folder, load):
    rules = "S -> 'a' [0.38] | 'b' [0.62] | 'c'"
    wanted = PCFG.fromstring(rules).productions()
    assert load(write("g.pcfg", rules)).grammar().productions() == wanted


@every_notation
def test_a_printed_grammar_is_read_back(folder, kind):
    grammar = load_parser(write("g.txt", f"{GRAMMARS[kind]}\n")).grammar()
    assert isinstance(grammar, type(GRAMMARS[kind]))
    assert str(grammar) == str(GRAMMARS[kind])


def test_a_printed_treebank_grammar_is_read_back(folder):
    tree = Tree.fromstring("(S (NP (DT the) (NP|<DT-JJ> (PRP$ my) (NN boat))) ('' ''))")
    grammar = CFG(Nonterminal("S"), tree.productions()[::-1])
    assert load_parser(write("g.cfg", f"{grammar}\n")).parse_all(tree.leaves()) == [tree]
