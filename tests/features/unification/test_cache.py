"""What the unifier remembers from one parse to the next."""

import gc
import tracemalloc
import weakref
from functools import partial

import pytest
from nltk.featstruct import TYPE
from nltk.grammar import FeatStructNonterminal, FeatureGrammar, Production
from nltk.sem.logic import Expression

from nltk_cad import FeatureCADParser, Lattice, Unit
from nltk_cad.features.unification import cache
from support.grammars import QUANTIFIERS


def test_nltk_reduces_each_distinct_term_once(monkeypatch):
    grammar = FeatureGrammar.fromstring(r"""% start S
        S[SEM=<?v(?n)>] -> N[SEM=?n] V[SEM=?v]
        N[SEM=<kim>] -> 'kim'
        N[SEM=<kim>, CASE=nom] -> 'she'
        V[SEM=<\x.run(x)>] -> 'runs'
    """)
    parser = FeatureCADParser(grammar)
    parser.parse_all(["kim", "runs"])
    monkeypatch.delattr(Expression, "visit_structured")
    assert str(parser.parse_one(["she", "runs"]).label()["SEM"]) == "run(kim)"


def test_an_earlier_parse_does_not_decide_whether_a_list_may_go_into_a_set():
    parser = FeatureCADParser(
        FeatureGrammar.fromstring("""% start S
            S[f={?t}] -> B[t=?t] 'b'
            S[t=?t] -> B[t=?t] 'c'
            B[t=(?y,)] -> A[g=?y]
            A[g=[a, b]] -> 'a'
        """)
    )
    assert [len(parser.parse_all(tokens)) for tokens in ("ab", "ac", "ab")] == [1, 1, 1]


def parse_new_values(parser, values, length):
    for value in values:
        category = FeatStructNonterminal({TYPE: "N", "NUM": "sg", "LEMMA": f"{value:0{length}}"})
        assert parser.parse_all(Lattice([Unit("w", 0, 1, category)]))


@pytest.fixture
def lemmas(monkeypatch):
    """Return a parser whose memory is let go a quarter of a megabyte at a time."""
    monkeypatch.setattr(cache, "GENERATION_SIZE", 1 << 18)
    return FeatureCADParser(FeatureGrammar.fromstring("S[L=?l] -> N[NUM=sg, LEMMA=?l]"))


@pytest.mark.parametrize(("length", "least"), [(5, 0.6), (5000, 0.1)])  # a string may count twice
def test_what_is_remembered_is_bounded_and_counted_truly(lemmas, length, least):
    held = []
    tracemalloc.start()
    try:
        for first in range(0, 600, 20):
            parse_new_values(lemmas, range(first, first + 20), length)
            held.append(tracemalloc.get_traced_memory()[0] / cache.GENERATION_SIZE)
    finally:
        tracemalloc.stop()
    assert least < min(held[10:]) < max(held) < 2.8  # one or two generations


@pytest.mark.parametrize(
    ("lhs", "value", "size"),
    [("S", "[]", 400), ("S[t=(?g, ?l)]", "[a=b]", 30)],
    ids=["in bindings", "in a tuple"],
)
def test_small_structures_are_counted_truly(monkeypatch, lhs, value, size):
    monkeypatch.setattr(cache, "GENERATION_SIZE", 1 << 20)
    features = ", ".join(f"f{k}={value}" for k in range(size))
    rules = ["% start S", f"{lhs} -> A[g=?g] N[L=?l] 'z'", f"A[g=[{features}]] -> 'a'"]
    parser, held = FeatureCADParser(FeatureGrammar.fromstring(rules)), []
    tracemalloc.start()
    try:
        for number in range(150):
            category = FeatStructNonterminal("N", L=f"w{number}")
            units = [Unit("a", 0, 1), Unit("w", 1, 2, category), Unit("z", 2, 3)]
            assert parser.recognize(Lattice(units))
            held.append(tracemalloc.get_traced_memory()[0] / cache.GENERATION_SIZE)
    finally:
        tracemalloc.stop()
    assert 1 < max(held) < 2.4


@pytest.mark.parametrize(
    "rules",
    [
        "N[f=[l=?x, r=?y], s=<more(?s)>] -> N[f=?x, s=?s] N[f=?y]\nN[f=a, s=<a>] -> 'x'",
        "N[f={?a + ?b + ?c + ?d}] -> B[a=?a, b=?b, c=?c, d=?d] N | 'x'\n"
        "B[a=?x, b=?x, c=?x, d=?x] -> A[f=?x]\n"
        f"A[f={{{'w' * 300_000}}}] -> 'x'",
    ],
    ids=["many steps", "a step that may be large"],
)
def test_earlier_parses_do_not_change_what_passes_max_memory(rules):
    text = "% start N\n" + rules

    def least_memory(grammar_of):
        low, high = 0, 1 << 24
        while low + 1000 < high:
            middle = (low + high) // 2
            try:
                FeatureCADParser(grammar_of(), max_memory=middle).recognize("xxxx")
                high = middle
            except MemoryError:
                low = middle + 1
        return low

    used = FeatureGrammar.fromstring(text)
    fresh = partial(FeatureGrammar, used.start(), used.productions())
    assert FeatureCADParser(used).recognize("xxxxx")
    assert least_memory(lambda: used) == least_memory(fresh) > 0


def test_the_tables_go_with_the_grammar_and_need_no_collection():
    grammar = FeatureGrammar.fromstring(QUANTIFIERS)
    gc.disable()
    try:
        tree = FeatureCADParser(grammar).parse_one(["all", "see", "all"])
        remembered = weakref.ref(tree[0].label())
        del tree
        assert remembered() is not None
        del grammar
        assert remembered() is None
    finally:
        gc.enable()


def test_a_sentence_reads_only_the_entries_that_it_uses():
    class Unread(Expression):
        def __repr__(self):
            return "unread"

        def __getattribute__(self, name):
            assert name != "__dict__"
            return super().__getattribute__(name)

    small = FeatureGrammar.fromstring("S -> N\nN -> 'used'")
    entry = Production(FeatStructNonterminal("N", SEM=Unread()), ["unused"])
    parser = FeatureCADParser(FeatureGrammar(small.start(), [*small.productions(), entry]))
    assert parser.recognize(["used"])
    with pytest.raises(AssertionError):
        parser.recognize(["unused"])
