"""Lambda terms, tuples, sets and users' own values."""

from contextlib import suppress
from fractions import Fraction

import nltk
import pytest
from hypothesis import assume, given, settings
from nltk.featstruct import (
    SLASH,
    TYPE,
    CustomFeatureValue,
    Feature,
    FeatureValueTuple,
    RangeFeature,
    UnificationFailure,
)
from nltk.grammar import FeatStructNonterminal, FeatureGrammar, Production
from nltk.parse.featurechart import FeatureTreeEdge
from nltk.sem.logic import SubstituteBindingsI, Variable

from nltk_cad import FeatureCADParser, Lattice, Lexicon, Unit, lint
from support.grammars import QUANTIFIERS
from support.namesakes import contents
from support.oracle import TooBigError, renumbered, small_feature_chart, without_limit
from support.random_cases import random_semantic_case, randoms

DOUBLING = "% start S\nS[f=(?x+?x)] -> S[f=?x] 'a'\nS[f=(q,)] -> 'b'"


class Text(str):
    pass


def same_trees(grammar, sentence, parser=None):
    """Compare with NLTK's trees as they print, and return ours."""
    grammar = FeatureGrammar.fromstring(grammar) if isinstance(grammar, str) else grammar
    trees = (parser or FeatureCADParser(grammar)).parse_all(sentence.split())
    expected = without_limit(nltk.FeatureChartParser, grammar).parse_all(sentence.split())
    assert renumbered(trees) == renumbered(expected)
    return trees


@settings(max_examples=settings().max_examples // 8)
@given(randoms)
def test_random_grammars_with_one_parser_for_all_their_sentences(random):
    grammar, sentences = random_semantic_case(random)
    parser, compared = FeatureCADParser(grammar, max_time=None), 0
    for tokens in sentences + sentences[:1]:
        with suppress(TooBigError):
            theirs, expected = small_feature_chart(grammar, tokens)
            assert renumbered(parser.parse(tokens)) == renumbered(expected)
            assert parser.forest(tokens).count() == len(expected)
            assert renumbered(contents(parser.chart_parse(tokens))) == renumbered(contents(theirs))
            compared += 1
    assume(compared)


def test_values_that_are_equal_but_not_the_same_are_kept_apart():
    rules = """% start S
        S[L=?l, R=?r] -> A[IN=(a,b), OUT=?l] A[IN=(a,b), OUT=?r]
        A[IN=?x, OUT=(?x + c)] -> 'flat'
        A[IN=?x, OUT=(?x, c)] -> 'nested'
    """
    [tree] = same_trees(rules, "flat nested")
    assert repr(tree.label()) == "S[L=(a, b, c), R=((a, b), c)]"
    [tree] = same_trees("S -> A A\nA[+f] -> 'a'\nA[f=1] -> 'b'", "a b")
    assert [repr(child.label()) for child in tree] == ["A[+f]", "A[f=1]"]


@pytest.mark.parametrize(
    ("sentence_rule", "count"), [("S -> NP V", 1), ("S[SEM=?v] -> NP V[SEM=?v]", 2)]
)
def test_terms_that_differ_in_a_bound_variable(sentence_rule, count):
    verbs = [rf"V[SEM=<\{x}.run({x})>] -> 'runs'" for x in "xy"]
    rules = "\n".join([sentence_rule, "NP -> 'kim'", *verbs])
    assert len(same_trees(rules, "kim runs")) == count


@pytest.mark.parametrize("values", [(Fraction(1), 1), ((Fraction(1),), (True,)), (Text("a"), "a")])
def test_equal_values_of_other_types_are_one_edge(values):
    entries = [Production(FeatStructNonterminal("A", f=value), ["a"]) for value in values]
    rules = FeatureGrammar.fromstring("S -> A 'b'").productions() + entries
    assert len(same_trees(FeatureGrammar(FeatStructNonterminal("S"), rules), "a b")) == 1


def test_terms_that_differ_in_a_free_variable_are_not_compared(monkeypatch):
    entries = [rf"A[f=<\x.see(x,{name})>] -> 'a'" for name in "jmb"]
    rules = ["% start S", "S[s=(?a, ?b)] -> A[f=?a] A[f=?b]", *entries]
    parser = FeatureCADParser(FeatureGrammar.fromstring(rules))
    monkeypatch.setattr(FeatureTreeEdge, "__eq__", lambda *_: pytest.fail("compared"))
    assert len(parser.parse_all("aa")) == 9


def test_a_made_up_variable_is_never_used_twice():
    grammar = FeatureGrammar.fromstring(QUANTIFIERS)
    parser, names = FeatureCADParser(grammar), []
    for _ in range(2):
        tree = same_trees(grammar, "all see all and all see all", parser)[0]
        names += [half.term.variable for half in (t.label()["SEM"] for t in (tree[0], tree[2]))]
    assert len(set(names)) == 4


def test_ambiguities_are_found_where_variables_are_made_up():
    rules = QUANTIFIERS + r"NP[SEM=<\P.all x.P(x)>] -> All" + "\nAll -> 'all'"
    forest = FeatureCADParser(FeatureGrammar.fromstring(rules)).forest(["all", "see", "all"])
    assert {(each.start, len(each.rules)) for each in forest.ambiguities()} >= {(0, 2), (2, 2)}
    assert forest.count() == len(same_trees(rules, "all see all"))


class Among(CustomFeatureValue):
    def __init__(self, letters):
        self.letters = frozenset(letters)

    def unify(self, other):
        common = self.letters & getattr(other, "letters", {other})
        return Among(common) if common else UnificationFailure

    def __eq__(self, other):
        return isinstance(other, Among) and self.letters == other.letters

    def __hash__(self):
        return hash(self.letters)

    def __repr__(self):
        return "|".join(sorted(self.letters))


@pytest.mark.parametrize(("sentence", "count"), [("ab bc", 1), ("ab cd", 0), ("ab b", 1)])
def test_users_own_values(sentence, count):
    [rule] = FeatureGrammar.fromstring("S[v=?v] -> A[v=?v] A[v=?v]").productions()
    values = {"ab": Among("ab"), "bc": Among("bc"), "cd": Among("cd"), "b": "b"}
    entries = [Production(FeatStructNonterminal("A", v=v), [word]) for word, v in values.items()]
    grammar = FeatureGrammar(FeatStructNonterminal("S"), [rule, *entries])
    assert len(same_trees(grammar, sentence)) == count


@pytest.mark.parametrize(("sentence", "count"), [("a b", 1), ("a c", 0), ("a d", 0), ("d a", 0)])
def test_users_own_features(sentence, count):
    class Span(RangeFeature):
        def read_value(self, s, position, reentrances, parser):
            kind = Feature if s[position] == "?" else RangeFeature
            return kind.read_value(self, s, position, reentrances, parser)

    rules = """
        S[*span*=?r] -> A[*span*=?r, *mood*=plain] A[*span*=?r]
        A[*span*=1:5] -> 'a'
        A[*span*=3:9] -> 'b'
        A[*span*=7:9] -> 'c'
        A[*span*=2:9, *mood*=odd] -> 'd'
    """
    features = SLASH, TYPE, Span("span"), Feature("mood", default="plain")
    grammar = FeatureGrammar.fromstring(rules, features=features)
    assert len(same_trees(grammar, sentence)) == count


@pytest.mark.parametrize("value", ["?y", "(a, ?y)", "[k=(?y + ?z)]", "((?y,),)"])
def test_labels_and_edges_can_be_hashed_wherever_a_list_ends_up(value):
    rules = f"% start S\nS[f={value}] -> A[g=?y] 'b'\nA[g=[a, [b]]] -> 'a'"  # NLTK's cannot
    chart = FeatureCADParser(FeatureGrammar.fromstring(rules)).chart_parse("ab")
    [tree] = chart.parses(FeatStructNonterminal("S"))
    assert {tree.label()} < {edge.lhs() for edge in chart}
    assert [len(chart.child_pointer_lists(edge)) for edge in chart] == [1] * 5


def test_what_a_users_value_turns_into_is_not_frozen():
    own = nltk.FeatStruct(k=1)

    class Becoming(SubstituteBindingsI):
        def variables(self):
            return [Variable("?y")]

        def substitute_bindings(self, bindings):
            return (own,)

    [rule, entry] = FeatureGrammar.fromstring("S -> A[g=?y]\nA[g=a] -> 'a'").productions()
    rule = Production(FeatStructNonterminal("S", f=Becoming()), rule.rhs())
    tree = FeatureCADParser(FeatureGrammar(FeatStructNonterminal("S"), [rule, entry])).parse_one(
        "a"
    )
    assert tree.label()["f"] == (own,)
    assert hash(tree.label())
    assert not own.frozen()


def test_roots_that_agree_on_the_labels_of_look_alikes_share_their_nodes():
    rules = ["% start S", "L -> L L | A", "A[f=1] -> 'a'", "A[+f] -> 'a'"]
    rules += [f"S[r={k}] -> 'b' L" for k in range(100)]
    parser = FeatureCADParser(FeatureGrammar.fromstring(rules), max_time=None, max_memory=4 << 20)
    assert parser.forest("b" + "a" * 20).count() == 100 * 1_767_263_190  # a Catalan number


def test_a_long_tuple_is_no_error():
    [tree] = same_trees(DOUBLING, "b" + " a" * 14)
    assert len(tree.label()["f"]) == 2**14


@pytest.mark.parametrize(
    ("limit", "error"), [({"max_memory": 1 << 22}, MemoryError), ({"max_time": 0.05}, TimeoutError)]
)
def test_the_limits_decide_how_long_a_tuple_may_be(limit, error):
    grammar = FeatureGrammar.fromstring(DOUBLING)
    with pytest.raises(error, match=next(iter(limit))):
        FeatureCADParser(grammar, **limit).parse("b" + "a" * 60)


def test_nothing_of_the_callers_is_frozen():
    grammar = FeatureGrammar.fromstring("% start S\nS[f=?x] -> N N[g=?x, h=([k=1],)]\nN -> 'n'")
    root, unknown, pattern, tag = map(FeatStructNonterminal, ["S[e=1]", "N[g=1]", "N[g=2]", "N"])
    lexicon = Lexicon(unknown=unknown, patterns={"p": [pattern]})
    for roots in (root, [root], None):
        parser = FeatureCADParser(grammar, roots=roots, lexicon=lexicon)
        for tokens in (["u", "p"], Lattice([Unit("t", 0, 1, tag), Unit("n", 1, 2)])):
            chart = parser.chart_parse(tokens)
            assert hash(parser.parse_one(tokens).label())
            assert parser.explain(tokens).parsed
            assert len(set(chart.edges())) == chart.num_edges()
    assert lint(grammar) == []
    second = grammar.productions()[0].rhs()[1]  # NLTK freezes the other symbols itself
    own = [root, unknown, pattern, tag, grammar.start(), second, second["h"][0]]
    assert [each for each in own if each.frozen()] == []


def test_a_callers_category_may_have_a_structure_in_a_tuple():
    inner = nltk.FeatStruct(k=1)
    root, tag = (FeatStructNonterminal(kind, f=FeatureValueTuple([inner])) for kind in "SN")
    grammar = FeatureGrammar.fromstring("S[f=?f] -> N[f=?f]")
    parser = FeatureCADParser(grammar, roots=root, lexicon=Lexicon(unknown=tag))
    for tokens in (["u"], Lattice([Unit("t", 0, 1, tag)])):
        assert [tree.label() for tree in parser.parse(tokens)] == [root]
    assert not any(each.frozen() for each in (inner, root, tag))
