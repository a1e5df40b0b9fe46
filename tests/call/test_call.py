"""Reading the input counts towards a call's limits, but waiting for the input does not."""

from itertools import repeat
from unittest import mock

import pytest
from nltk import CFG, PCFG

from nltk_cad import CADParser, Lattice, Lexicon, Reader, Unit
from support.parsers import FISH, each_parser
from support.weighted import start, weights_for


def test_reading_the_input_is_limited():
    grammar = CFG.fromstring(f"S -> '{'a ' * 17}b'")
    parser = CADParser(
        grammar, lexicon=Lexicon(multiwords=True), max_memory=10**5, max_time=10**400
    )
    for tokens in (
        Lattice(Unit("a", k, k + 1, prob=p) for k in range(17) for p in (1, 0.5)),
        "z" * 10**5,
    ):
        with pytest.raises(MemoryError, match="max_memory"):
            parser.explain(tokens)


def test_endless_tokens_meet_a_limit():
    with pytest.raises(MemoryError, match="max_memory"):
        CADParser(FISH, max_time=None, max_memory=10**6).forest(repeat("x"))
    with pytest.raises(TimeoutError, match="max_time"):
        CADParser(FISH, max_time=0.05, max_memory=None).forest(repeat("x"))


def test_endless_tokens_that_take_work_meet_the_limit_soon():
    def busy():
        for _ in range(20_000):
            clock[0] += 0.001
            yield "x"
        pytest.fail("too many tokens were read")

    clock = [0.0]
    with (
        mock.patch("nltk_cad.base.clock.perf_counter", lambda: clock[0]),  # noqa: PT008
        mock.patch("nltk_cad.base.budget.thread_time", lambda: clock[0]),  # noqa: PT008
        pytest.raises(TimeoutError, match="max_time"),
    ):
        CADParser(FISH, max_time=5).forest(busy())


@each_parser
@pytest.mark.parametrize("method", ["parse_one", "explain"])
def test_waiting_for_tokens_is_not_counted(make, method):
    clock = [0.0]

    def slow():
        for _ in range(3):
            clock[0] += 60
            yield "x"
        clock[0] += 60

    with mock.patch("nltk_cad.base.clock.perf_counter", side_effect=lambda: clock[0]):
        assert getattr(make(), method)(slow()) == getattr(make(), method)("xxx")


def test_a_call_with_other_weights_shares_no_sums_with_the_grammars_own():
    call = start(PCFG.fromstring("S -> 'x' [0.5] | 'y' [0.5]"), "x")
    other = call.with_weights(weights_for(call, [0.25, 0.75]))
    for each, expected in [(call, 0.5), (other, 0.25)] * 2:
        assert 2 ** each.total_weight()[0] == expected
        reader = Reader(each.with_tokens([], each.budget))
        assert reader.next_probabilities() == pytest.approx({"x": expected, "y": 1 - expected})
