"""`sentences`, against brute force."""

from itertools import takewhile

from hypothesis import assume, given

from nltk_cad import sentences
from support.generating import fewer, first
from support.languages import closure, language
from support.random_cases import random_grammar, randoms


@given(randoms)
def test_every_sentence_comes_once_and_shortest_first(random):
    grammar = random_grammar(random)
    wanted = language(grammar, 4)
    found = [tuple(s) for s in takewhile(lambda s: len(s) <= 4, sentences(grammar))]
    assert sorted(found) == sorted(wanted)
    assert found == sorted(found, key=len)
    length = random.randint(0, 4)
    assert list(map(tuple, sentences(grammar, length=length))) == [
        each for each in found if len(each) == length
    ]


@fewer
@given(randoms)
def test_it_ends_just_if_the_language_is_finite(random):
    grammar = random_grammar(random, (0, 1, 1, 2))  # so a finite one has at most 32 words
    lengths = closure(grammar, lambda string: (0,) * min(len(string), 40))[grammar.start()]
    if (0,) * 40 in lengths:
        assert len(first(sentences(grammar), 12)) == 12
    else:
        assume(max(map(len, lengths), default=0) < 8)
        assert set(map(tuple, sentences(grammar))) == language(grammar, 8)
