"""`explain` and `next_tokens`."""

import dataclasses
import pickle
import sys
from itertools import product
from unittest import mock

import pytest
from hypothesis import assume, given
from nltk import CFG, Nonterminal, Tree

from nltk_cad import CADParser, Lattice, Lexicon, Unit
from support.needs import large_grammar, large_suite
from support.oracle import TooBigError, small_chart
from support.random_cases import cases, words_of

TOY = CFG.fromstring("""
    S -> NP VP
    NP -> Det N | 'we' | 'they'
    VP -> V NP | VP PP
    PP -> 'in' NP
    Det -> 'the' | 'a' | 'my'
    N -> 'dog' | 'park'
    V -> 'chased'
""")


def begins_a_sentence(grammar, prefix):
    """Decide by brute force, on an automaton whose last state reads any words."""
    last = len(prefix)
    spans = {(word, k, k + 1) for k, word in enumerate(prefix)}
    spans |= {(word, last, last) for word in words_of(grammar)}
    size = 0
    while size < len(spans):
        size = len(spans)
        for rule, start in product(grammar.productions(), range(last + 1)):
            ends = {start}
            for symbol in rule.rhs():
                ends = {j for each, i, j in spans if each == symbol and i in ends}
            spans |= {(rule.lhs(), start, end) for end in ends}
    return (grammar.start(), 0, last) in spans


def following(grammar, prefix):
    return {word for word in words_of(grammar) if begins_a_sentence(grammar, [*prefix, word])}


@given(cases)
def test_next_tokens_against_brute_force(case):
    grammar, tokens = case
    parser = CADParser(grammar)
    for length in range(len(tokens) + 1):
        assert parser.next_tokens(tokens[:length]) == following(grammar, tokens[:length])


@given(cases)
def test_explain_against_brute_force(case):
    grammar, tokens = case
    try:
        chart = small_chart(grammar, tokens)
    except TooBigError:
        assume(False)
    nodes = {(e.lhs(), *e.span()) for e in chart.select(is_complete=True)}
    spanning = {s for s, i, j in nodes if (i, j) == (0, len(tokens)) and not isinstance(s, str)}
    fewest = [0]
    for end in range(1, len(tokens) + 1):
        fewest.append(1 + min(fewest[i] for _, i, j in nodes if i < j == end))
    viable = [n for n in range(len(tokens) + 1) if begins_a_sentence(grammar, tokens[:n])]

    found = CADParser(grammar).explain(tokens)
    assert found.parsed == (grammar.start() in spanning)
    assert set(found.other_roots) == spanning - {grammar.start()}
    assert found.position == max(viable, default=0)
    assert found.expected == following(grammar, tokens[: found.position])
    assert len(found.fragments) == fewest[-1]
    assert [leaf for tree in found.fragments for leaf in tree.leaves()] == tokens
    used = {rule for tree in found.fragments if tree.label() != "?" for rule in tree.productions()}
    assert used <= set(grammar.productions())
    assert str(found).startswith("The input parses" if found.parsed else "No parse")


def test_the_text():
    assert str(
        CADParser(TOY).explain(["the", "dog", "chased", "in", "the", "park"])
    ).splitlines() == [
        "No parse: stuck at word 4.",
        "  the dog chased in the park",
        "                 ^^",
        "Expected NP: 'a', 'my', 'the' and 2 more.",
        "Pieces: [NP the dog] [V chased] [PP in the park]",
        "Nearest sentences:",
        "  the dog chased [+ an NP] in the park",
        "  the dog chased [- in] the park",
    ]


def test_unknown_words():
    found = CADParser(TOY).explain(["The", "dgo", "chased", "xyzzy", 7, "\x1b[2J"])
    assert found.unknown == {"The": ["the"], "dgo": ["dog"], "xyzzy": [], 7: [], "\x1b[2J": []}
    assert (found.position, found.fragments[0]) == (0, Tree("?", ["The"]))
    assert "Unknown word 'The': did you mean 'the'?" in str(found)
    assert "\x1b" not in str(found)
    assert CADParser(TOY).next_tokens(["The"]) == set()


def test_the_wrong_start_symbol():
    found = CADParser(CFG.fromstring("NP -> 'dogs'\nS -> NP 'bark'")).explain(["dogs", "bark"])
    assert found.other_roots == [Nonterminal("S")]
    assert "Expected the end of the input." in str(found)
    assert "parses as S, but a sentence must be NP" in str(found)


def test_lexicons_lattices_and_tags():
    grammar = CFG.fromstring("S -> 'de' 'el' N V")
    lexicon = Lexicon(unknown=["N", "V"], splits={"del": ["de", "el"]})
    assert CADParser(grammar).next_tokens([]) == set()  # nothing can be an N
    assert CADParser(grammar, lexicon=lexicon).next_tokens(["de"]) == {"el"}
    assert CADParser(grammar, lexicon=lexicon).explain(["del", "x", "de"]).position == 2
    tagged = Lattice([Unit("de", 0, 2), Unit("el", 2, 5), Unit("x", 5, 6, "N"), Unit("el", 0, 5)])
    found = CADParser(grammar).explain(tagged)
    assert found.position == 6
    assert str(found).splitlines()[::3] == ["No parse: the input ends too soon.", "Expected V."]


@pytest.mark.large
def test_the_text_stays_short_on_atis():
    grammar = large_grammar("atis")
    parser = CADParser(grammar, max_time=None)
    texts = [str(parser.explain(t)) for t, count in large_suite("atis", grammar) if not count]
    assert len(texts) == 24
    assert max(text.count("\n") for text in texts) <= 9
    assert max(map(len, texts)) < 1000


@pytest.mark.parametrize(
    ("rules", "tokens", "line"),
    [
        ("S -> 'a' | 'a' 'b' | 'a' 'c'", "aa", "Expected 'b' or 'c', or the end of the input."),
        ("S -> 'a' X", "a", "The grammar has no sentences."),
        ("% start Z\nS -> 'a'", "a", "It all parses as S, but a sentence must be Z."),
    ],
)
def test_lines_for_odd_cases(rules, tokens, line):
    assert line in str(CADParser(CFG.fromstring(rules)).explain(tokens)).splitlines()


def test_the_position_is_never_inside_a_split_word():
    grammar = CFG.fromstring("S -> 'de' 'el' 'x' | 'z'")
    found = CADParser(grammar, lexicon=Lexicon(splits={"dex": ["de", "x"]})).explain(["dex"])
    assert (found.position, found.expected) == (0, {"de", "z"})


def test_an_input_that_parses_costs_no_more_than_its_parse():
    grammar = CFG.fromstring("S -> A 'b' | B 'c'\nA -> A 'a' | 'a'\nB -> B B | 'a'")
    assert CADParser(grammar, max_memory=10**7).explain("a" * 1000 + "b").parsed


@pytest.mark.parametrize(
    ("tokens", "hint"),
    [
        ("dogs bark", "text.split()"),
        ([("dogs", "N"), ("bark", "V")], "Lattice.from_tagged(pairs)"),
        ([Unit("dogs", 0, 1)], "Lattice(units)"),
    ],
)
def test_the_wrong_kind_of_input_gets_a_hint(tokens, hint):
    parser = CADParser(CFG.fromstring("S -> 'dogs' 'bark'"))
    assert hint in str(parser.explain(tokens))
    assert "To parse" not in str(parser.explain(["cats"]))
    with pytest.raises(ValueError, match="does not cover") as error:
        parser.parse(tokens)
    assert sys.version_info < (3, 11) or hint in error.value.__notes__[0]


def test_fragments_are_found_only_when_asked_for():
    parser = CADParser(CFG.fromstring("S -> L 'y'\nL -> L 'x' | 'x'"), max_memory=10**7)
    found = parser.explain("x" * 3000 + "yy")  # all its constituents would take 200 MB
    assert (found.position, found.expected) == (3001, set())
    assert "stuck at word 3002" in str(found)
    with pytest.raises(MemoryError, match="max_memory"):
        _ = found.fragments


def test_a_long_right_recursive_prefix_takes_linear_space():
    parser = CADParser(CFG.fromstring("L -> 'x' L | 'x' | 'y'"), max_memory=10**7, max_time=None)
    assert parser.next_tokens("x" * 3000) == {"x", "y"}
    assert parser.explain("x" * 3000 + "yx").position == 3001


def test_a_long_input_shows_the_pieces_near_the_mistake():
    parser = CADParser(CFG.fromstring("L -> L ',' 'n' | 'n'"), max_memory=10**7)
    text = str(parser.explain([*"n," * 1500, "oops", *",n" * 1500]))
    assert "Pieces near there: , [L n , ... , n] , oops , [L n , ... , n] ," in text.splitlines()


def test_a_huge_empty_subtree_is_not_spelt_out():
    rules = "".join(f"A{n} -> A{n + 1} A{n + 1}\n" for n in range(40))
    parser = CADParser(CFG.fromstring(f"S -> A0 'a'\n{rules}A40 ->"))
    assert "Pieces: [S a] [S a]" in str(parser.explain("aa")).splitlines()


def test_a_very_long_word_is_not_compared_letter_by_letter():
    word = "ab" * 20_000
    parser = CADParser(CFG.fromstring(f"S -> '{word}'"))
    with mock.patch("difflib.SequenceMatcher.ratio", side_effect=AssertionError):
        assert parser.explain([word[1:], word.upper()]).unknown == {
            word[1:]: [],
            word.upper(): [word],
        }
        with pytest.raises(ValueError, match="no symbol"):
            CADParser(parser.grammar(), roots=word)


def test_a_diagnosis_is_frozen_and_remembers_a_limit():
    parser = CADParser(CFG.fromstring("S -> 'a' B\nB -> B B | 'x'"), max_memory=10**6)
    found = pickle.loads(pickle.dumps(parser.explain("x" * 300 + "a")))
    assert dataclasses.replace(found, position=7).position == 7
    with pytest.raises(dataclasses.FrozenInstanceError):
        found.position = 7
    with pytest.raises(MemoryError, match="max_memory"):
        _ = found.fragments
