"""Each class in `nltk_cad.compat` does what its namesake does, or hands the call to it."""

import copy
import inspect
import pickle
import warnings
from itertools import islice

import nltk
import pytest
from hypothesis import given, settings
from nltk import CFG, PCFG, Nonterminal, Production
from nltk.grammar import FeatureGrammar
from nltk.parse import chart, featurechart

from nltk_cad import CADParser, FeatureCADParser, Lattice, Lexicon, compat
from nltk_cad.compat import delegates
from support import namesakes
from support.namesakes import CHART_NAMES, FEATURE_NAMES, NAMES, contents, namesake
from support.oracle import depth
from support.random_cases import randoms

RULES = "S -> NP VP\nNP -> N NP | N\nVP -> V | V NP\nN -> 'fish' | 'cats'\nV -> 'fish' | 'eat'"
PLAIN = CFG.fromstring(RULES)
FEATURED = FeatureGrammar.fromstring(RULES.replace("NP ->", "NP[f=?x] ->"))
WEIGHTED = PCFG.fromstring(
    "S -> NP VP [1.0]\nNP -> N NP [0.3] | N [0.7]\nVP -> V [0.4] | V NP [0.6]\n"
    "N -> 'fish' [0.2] | 'cats' [0.8]\nV -> 'fish' [0.1] | 'eat' [0.9]"
)
TOKENS = ["cats", "fish", "fish", "fish"]
each_name = pytest.mark.parametrize("name", NAMES)


def some(share):
    return settings(max_examples=max(8, settings().max_examples // share))


def grammar_for(name):
    if name in ("ViterbiParser", "InsideChartParser"):
        return WEIGHTED
    return FEATURED if name in FEATURE_NAMES else PLAIN


@pytest.fixture
def handed(monkeypatch):
    """Return a list that gains the reason for each call that is handed to NLTK."""

    class Reasons(list):
        def on_call(self, *_):
            pass

        def on_lazy_call(self, *call):
            return call[-1]

        def on_hand_over(self, route):
            self.append(route.reason)

    reasons = Reasons()
    monkeypatch.setattr(delegates, "WATCHERS", [reasons])
    return reasons


@pytest.mark.parametrize("name", CHART_NAMES)
@some(3)
@given(random=randoms)
def test_trees_and_edges_of_random_grammars(name, random):
    namesakes.compare_chart_parser(name, random)


@pytest.mark.parametrize("name", FEATURE_NAMES)
@some(15)
@given(random=randoms)
def test_trees_and_edges_of_random_feature_grammars(name, random):
    namesakes.compare_feature_parser(name, random)


@pytest.mark.parametrize("name", FEATURE_NAMES)
@pytest.mark.parametrize(
    ("rules", "count"),
    [
        (
            "S[t=(?l, ?r)] -> S[g=a, t=?l] S[t=?r]\n"
            "S[t=(?t + a)] -> 'a'\nS[g=?g, t=(?t, a)] -> 'a'",
            16,
        ),
        (
            "E ->\nS[r=3] -> E B 'a' 'a'\nB[f=?x] -> A[f=?x]\nC -> 'a'\nD -> E\nA[+f] -> C\n"
            "S[r=2] -> D B 'a' 'a'\nA[f=1] -> 'a'\nB[f=?x] -> E A[f=?x]",
            8,
        ),
        ("S -> 'a' 'a' A[f=(a, ?y), g=?y]\nA[g=[a, b]] -> 'a'", 1),
    ],
    ids=["edges that look alike", "which each root labels its own way", "a list in a tuple"],
)
def test_corners_of_feature_charts(name, rules, count):
    grammar = FeatureGrammar.fromstring("% start S\n" + rules)
    assert len(namesakes.same_feature_chart(name, grammar, "aaa")) == count


@pytest.mark.parametrize(("variable", "count"), [("?x", 0), ("?y", 1)])
def test_a_prediction_confuses_variables_where_nltks_does(variable, count):
    grammar = FeatureGrammar.fromstring(f"S -> A[f={variable}, h=b]\nA[f=a, g=?x, h=?x2] -> 'a'")
    assert len(namesakes.same_feature_chart("FeatureEarleyChartParser", grammar, "a")) == count
    assert len(namesakes.same_feature_chart("FeatureChartParser", grammar, "a")) == 1


@given(randoms)
def test_recursive_descent_on_random_grammars(random):
    namesakes.compare_recursive_descent(random)


@some(3)
@given(randoms)
def test_insides_very_list_where_trees_tie(random):
    namesakes.compare_inside(random)


@each_name
def test_it_is_its_namesake_and_does_the_work_itself(name, handed):
    ours, theirs, grammar = getattr(compat, name), namesake(name), grammar_for(name)
    assert theirs.__name__ == name
    assert theirs.__module__.startswith("nltk.")
    assert inspect.signature(ours) == inspect.signature(theirs)
    for other in NAMES:
        assert issubclass(ours, getattr(compat, other)) == issubclass(theirs, namesake(other))
    parser, tokens = ours(grammar), TOKENS[:3]
    assert parser.parse_all(iter(tokens)) == theirs(grammar).parse_all(tokens) != []
    assert parser.explain(["cats", "cats"]).position == 2
    if grammar is not WEIGHTED:
        assert parser.forest(TOKENS).count() == 3
    for rule in getattr(parser, "_inference_rules", ()):
        getattr(rule, "_done", {}).clear()  # where NLTK keeps the charts of other tests
    for clone in copy.copy(parser), pickle.loads(pickle.dumps(parser)):
        assert clone.parse_all(tokens) == parser.parse_all(tokens)
    with pytest.raises(ValueError, match="does not cover"):
        parser.parse_all(["dogs"])
    assert handed == []


@each_name
def test_a_trace_is_nltks(name, capsys, handed):
    printed = []
    for kind in getattr(compat, name), namesake(name):
        trees = kind(grammar_for(name), trace=2).parse_all(TOKENS[:2])
        printed.append((trees, capsys.readouterr().out))
    assert printed[0] == printed[1]
    assert handed == ["a trace"]


def test_settings_may_change_between_calls(capsys, handed):
    parser = compat.InsideChartParser(WEIGHTED)
    assert len(parser.parse_all(TOKENS[:3])) == 2
    parser.beam_size = 4
    assert parser.parse_all(TOKENS) == nltk.InsideChartParser(WEIGHTED, 4).parse_all(TOKENS)
    parser = compat.ChartParser(PLAIN, trace=1)
    parser.chart_parse(TOKENS, trace=0)
    parser._grammar, parser._trace = CFG.fromstring("S -> 'x'"), 0
    assert str(parser.parse_one("x")) == "(S x)"
    assert (handed, capsys.readouterr().out) == (["a beam_size"], "")


class Guessing(CFG):
    """Takes any unknown word for a noun."""

    def check_coverage(self, tokens):
        pass

    def productions(self, lhs=None, rhs=None, empty=False):
        known = super().productions(lhs, rhs, empty)
        return known or ([Production(Nonterminal("N"), [rhs])] if isinstance(rhs, str) else [])


class ShortEdges(chart.SingleEdgeFundamentalRule):
    def apply(self, chart, grammar, edge):
        return super().apply(chart, grammar, edge) if edge.length() < 2 else ()


class Choosy(chart.Chart):
    def insert(self, edge, *lists):
        return edge.span() != (0, 2) and super().insert(edge, *lists)


GUESSING = Guessing.fromstring(RULES)


CUSTOM = {
    "custom chart rules": (PLAIN, {"strategy": [*chart.BU_LC_STRATEGY[:-1], ShortEdges()]}),
    "a custom chart_class": (PLAIN, {"chart_class": Choosy}),
    "overrides productions": (GUESSING, {}),
    "an order of their own": (PLAIN, {"strategy": chart.BU_STRATEGY, "use_agenda": False}),
    "left-corner": (CFG.fromstring(f"{RULES}\nN ->"), {"strategy": chart.LC_STRATEGY}),
}


@pytest.mark.parametrize("reason", CUSTOM)
@pytest.mark.parametrize("kind", [compat.ChartParser, CADParser])
def test_what_only_nltk_can_do_is_handed_to_it(kind, reason, handed):
    grammar, options = CUSTOM[reason]
    tokens = ["wugs", "fish"] if grammar is GUESSING else TOKENS
    ours, theirs = kind(grammar, **options), nltk.ChartParser(grammar, **options)
    assert contents(ours.chart_parse(tokens)) == contents(theirs.chart_parse(tokens))
    assert ours.parse_all(tokens) == theirs.parse_all(tokens)
    if kind is CADParser:
        assert ours.recognize(tokens) == bool(theirs.parse_all(tokens))
    else:
        assert [reason in each for each in handed] == [True, True]


def test_a_forest_is_refused_where_it_would_be_wrong():
    for reason in "custom chart rules", "a custom chart_class":
        with pytest.raises(ValueError, match=reason):
            CADParser(PLAIN, **CUSTOM[reason][1]).forest(TOKENS)
    with pytest.raises(ValueError, match="rules for 'wugs'"):
        CADParser(GUESSING).forest(["wugs", "fish"])
    assert CADParser(GUESSING).forest(TOKENS).count() == 3
    with pytest.raises(ValueError, match="strategy"):
        CADParser(PLAIN, ["top-down"])


def test_what_nltk_lacks_works_with_any_standard_strategy():
    for options in {"use_agenda": False}, {"strategy": chart.TD_STRATEGY}:
        assert CADParser(PLAIN, **options, roots="NP").parse_all(["cats"]) != []
        assert CADParser(PLAIN, **options, lexicon=Lexicon(["N"])).parse_all(["x", "eat"]) != []
        tagged = Lattice.from_tagged([("x", "N"), ("y", "V")])
        assert CADParser(PLAIN, **options).parse_all(tagged) != []


@pytest.mark.parametrize(
    ("name", "hook"),
    [
        ("ChartParser", "_trace_new_edges"),
        ("RecursiveDescentParser", "_match"),
        ("ViterbiParser", "_match_rhs"),
        ("InsideChartParser", "sort_queue"),
    ],
)
def test_a_subclass_has_its_hooks_called(name, hook):
    def noting(self, *arguments):
        calls.append(hook)
        return getattr(namesake(name), hook)(self, *arguments)

    calls, kind = [], type("Mine", (getattr(compat, name),), {hook: noting})
    assert kind(grammar_for(name)).parse_all(TOKENS) != []
    assert calls


def test_odd_grammars_and_tokens_are_handed_over(handed):
    assert compat.ChartParser(FEATURED).parse_all(TOKENS) == nltk.ChartParser(FEATURED).parse_all(
        TOKENS
    )
    blank = CFG.fromstring("S -> 'a' | 'b' ''")
    assert compat.ChartParser(blank).parse_all([""]) == nltk.ChartParser(blank).parse_all([""])
    cyclic = CFG.fromstring("S -> 'a' | S")
    trees = islice(compat.RecursiveDescentParser(cyclic).parse("a"), 3)
    assert list(map(depth, trees)) == [1, 2, 3]
    assert len(handed) == 3


def test_where_nltk_fails_we_give_the_trees():
    fish = CFG.fromstring("N -> N N | 'x'")
    for name in "RecursiveDescentParser", "EarleyChartParser":
        assert len(getattr(compat, name)(fish).parse_one("x" * 40).leaves()) == 40
    ties = compat.InsideChartParser(PCFG.fromstring("N -> N N [0.4] | 'x' [0.6]"))
    assert len(list(islice(ties.parse("x" * 20), 5))) == 5


def test_deep_trees_with_a_choice_at_the_bottom():
    grammar = PCFG.fromstring(
        "S -> 'a' S [0.998] | A [0.001] | B [0.001]\nA -> 'b' [1]\nB -> 'b' [1]"
    )
    for name in "RecursiveDescentParser", "TopDownChartParser", "ViterbiParser":
        parser = namesakes.without_limit(getattr(compat, name), grammar)
        assert depth(parser.parse_one("a" * 1200 + "b")) == 1202


def test_the_released_classes_are_instances_and_honour_a_strategy():
    assert isinstance(CADParser(PLAIN), chart.ChartParser)
    assert isinstance(FeatureCADParser(FEATURED), featurechart.FeatureChartParser)
    grammar = CFG.fromstring("S -> 'a' B\nB -> 'b'\nC -> 'a' 'c'")
    found = CADParser(grammar, chart.TD_STRATEGY).chart_parse(["a"])
    assert [edge.nextsym() for edge in found.select(end=1, is_complete=False)] == [Nonterminal("B")]
    for ours, theirs, grammar, strategy in [
        *((CADParser, nltk.ChartParser, PLAIN, s) for s in (chart.TD_STRATEGY, chart.BU_STRATEGY)),
        (FeatureCADParser, nltk.FeatureChartParser, FEATURED, featurechart.TD_FEATURE_STRATEGY),
    ]:
        expected = theirs(grammar, strategy).parse_all(TOKENS)
        forest = ours(grammar, strategy).forest(TOKENS)
        assert list(forest) == list(pickle.loads(pickle.dumps(forest))) == expected


def test_nltks_own_warnings_and_refusals_stay():
    with pytest.raises(ValueError, match="without empty"):
        compat.LeftCornerChartParser(CFG.fromstring("S ->"))
    with warnings.catch_warnings(), pytest.warns(DeprecationWarning, match="only works for CFG"):
        compat.BottomUpChartParser(WEIGHTED)
