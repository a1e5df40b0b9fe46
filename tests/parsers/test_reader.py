"""`Reader`, against brute force."""

import copy
import pickle
from math import log2

import pytest
from hypothesis import assume, given, settings
from nltk import CFG, PCFG

from nltk_cad import CADParser, InsideCADParser, Lexicon, ViterbiCADParser
from support.languages import chances, language, prefixes
from support.random_cases import random_grammar, random_pcfg, randoms, words_of


def having_read(parser, tokens):
    reader = parser.reader()
    for token in tokens:
        reader.read(token)
    return reader


@given(randoms)
def test_any_reading_and_undoing(random):
    grammar = random_grammar(random)
    viable, whole, words = prefixes(grammar, 4), language(grammar, 4), words_of(grammar)
    parser = CADParser(grammar)
    readers = {parser.reader(): (), parser.reader(): ()}
    for _ in range(40):
        reader, read = random.choice(list(readers.items()))
        word = random.choice([*words, "?"])
        if len(read) == 3 or random.random() < 0.15:
            reader.undo(back := random.randint(0, len(read)))
            read = read[: len(read) - back]
        elif (*read, word) in viable:
            reader.read(word)
            read += (word,)
        else:
            with pytest.raises(ValueError, match="at word"):
                reader.read(word)
        readers[reader] = read
        assert reader.tokens == list(read)
        if random.random() < 0.6:
            assert reader.expected == {each for each in words if (*read, each) in viable}
            assert reader.is_sentence == (read in whole)


@settings(max_examples=settings().max_examples // 6)
@given(randoms)
def test_long_readings_agree_with_starting_again(random):
    parser = CADParser(random_grammar(random, (0, 1, 2, 2, 2)))
    reader = parser.reader()
    for _ in range(45):
        if not reader.expected or random.random() < 0.05:
            reader.undo(min(random.randint(1, 8), len(reader.tokens)))
        else:
            reader.read(random.choice(sorted(reader.expected)))
        assert reader.expected == parser.next_tokens(reader.tokens)
        assert reader.is_sentence == parser.recognize(reader.tokens)


@settings(max_examples=settings().max_examples // 2)
@given(randoms)
def test_prefix_probabilities(random):
    grammar = random_pcfg(random)
    assume(cut := chances(grammar, 3, rounds=150))
    parser = random.choice([ViterbiCADParser, InsideCADParser, CADParser])(grammar)
    reader = parser.reader()

    def mass(prefix):
        return sum(p for string, p in cut.items() if string[: len(prefix)] == prefix)

    for _ in range(8):
        read = tuple(reader.tokens)
        assert 2**reader.logprob == pytest.approx(mass(read), rel=1e-6)
        if mass(read):
            wanted = {w: mass((*read, w)) for w in words_of(grammar)} | {None: cut.get(read, 0)}
            wanted = {word: p / mass(read) for word, p in wanted.items() if p}
            assert reader.next_probabilities() == pytest.approx(wanted, rel=1e-6)
        if reader.expected and len(read) < 2:
            reader.read(random.choice(sorted(reader.expected)))
        else:
            reader.undo(random.randint(0, len(read)))


@given(randoms)
def test_next_probabilities_multiply_to_the_sentences(random):
    parser = ViterbiCADParser(random_pcfg(random))
    reader = parser.reader()
    assume(reader.logprob > -1000)
    total = reader.logprob
    for _ in range(12):
        following = reader.next_probabilities()
        assert sum(following.values()) == pytest.approx(1)
        word = random.choice(sorted(following, key=str))
        total += log2(following[word])
        if word is None:
            assert total == pytest.approx(parser.logprob(reader.tokens), abs=1e-6)
            break
        reader.read(word)
        assert reader.logprob == pytest.approx(total, abs=1e-6)


def test_probabilities_do_not_underflow():
    grammar = PCFG.fromstring("S -> S W [0.5] | W [0.5] \n W -> 'a' [0.001] | 'b' [0.999]")
    reader = having_read(ViterbiCADParser(grammar), "a" * 500)
    assert reader.logprob == pytest.approx(500 * log2(0.001) - 499)
    assert reader.next_probabilities() == pytest.approx({"a": 0.0005, "b": 0.4995, None: 0.5})


def test_a_word_of_a_right_recursive_list_builds_few_items():
    reader = CADParser(CFG.fromstring("L -> 'a' L | 'a'"), max_memory=3_000_000).reader()
    for _ in range(2000):  # climbing the list each time would build 4,000,000
        reader.read("a")
        assert reader.is_sentence


def test_undoing_gives_memory_back():
    reader = CADParser(CFG.fromstring("L -> 'a' L | 'a'"), max_memory=100_000).reader()
    for _ in range(3000):
        reader.read("a")
        assert reader.expected == {"a"}
        reader.undo()


def test_roots_and_a_lexicon_apply():
    grammar = CFG.fromstring("S -> NP 'is' 'not' \n NP -> 'New York' | Num N \n N -> 'cats'")
    lexicon = Lexicon(patterns={r"\d+": "Num"}, splits={"isn't": ["is", "not"]}, multiwords=True)
    parser = CADParser(grammar, lexicon=lexicon)
    assert having_read(parser, ["New"]).expected == {"York"}
    assert having_read(parser, ["New", "York", "isn't"]).is_sentence
    assert having_read(parser, ["12"]).expected == {"cats"}
    assert having_read(CADParser(grammar, roots="NP"), ["New York"]).is_sentence


def test_a_limit_leaves_the_reader_as_it_was():
    reader = CADParser(CFG.fromstring("N -> N N | 'x'"), max_memory=100_000).reader()

    def read_on():
        while True:
            reader.read("x")

    with pytest.raises(MemoryError):
        read_on()
    reader.undo(len(reader.tokens) - 2)
    assert (reader.tokens, reader.expected, reader.is_sentence) == (["x", "x"], {"x"}, True)


def test_misuse_is_named():
    reader = having_read(CADParser(CFG.fromstring("S -> 'a' 'b'")), "a")
    with pytest.raises(ValueError, match="Cannot undo 2"):
        reader.undo(2)
    with pytest.raises(TypeError, match="need a PCFG"):
        reader.next_probabilities()
    with pytest.raises(TypeError, match="cannot be pickled"):
        pickle.dumps(reader)
    other = copy.copy(reader)
    other.read("b")
    assert (reader.tokens, other.tokens) == (["a"], ["a", "b"])
