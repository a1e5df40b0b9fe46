"""How a parse treats Python's cycle collector. The clock here is a counter."""

import gc
import os
import weakref
from contextlib import suppress
from functools import partial
from itertools import count
from unittest import mock

import pytest
from nltk import CFG, PCFG
from nltk.grammar import FeatureGrammar

from nltk_cad import CADParser, FeatureCADParser, InsideCADParser, ViterbiCADParser
from nltk_cad.base.budget import Budget
from nltk_cad.base.collector import Pause

FISH = CFG.fromstring("N -> N N | 'x'")


class Loop:
    def __init__(self):
        self.itself = self


@pytest.fixture
def fast_clock():
    """Make a second pass each time that the clock is read."""
    with mock.patch("nltk_cad.base.clock.perf_counter", count().__next__):
        yield


@pytest.mark.parametrize("is_on", [True, False])
@pytest.mark.parametrize("error", [None, KeyboardInterrupt])
def test_the_collector_is_left_as_it_was(is_on, error):
    def tokens():
        assert not gc.isenabled()
        yield "x"
        if error:
            raise error

    gc.enable() if is_on else gc.disable()
    try:
        assert CADParser(FISH).parse_one(tokens()).leaves() == ["x"]
    except KeyboardInterrupt:
        assert error
    finally:
        was_on = gc.isenabled()
        gc.enable()
    assert was_on == is_on


def test_overlapping_pauses_never_leave_it_off():
    first = Pause()
    # The second thread finds the collector off, and at that moment the first resumes it.
    with mock.patch("gc.isenabled", side_effect=lambda: first.end() and False):
        second = Pause()
    second.end()
    assert gc.isenabled()


def test_long_work_leaves_no_pile_of_objects_to_scan(fast_clock):
    with Budget() as budget:
        kept = [Loop() for _ in range(10_000)]
        budget.check()
        assert len(gc.get_objects(0)) < len(kept) // 10


def test_long_work_back_to_back_does_not_put_off_a_full_scan_for_ever(fast_clock):
    with Budget() as budget:
        loop = Loop()
        watched = weakref.ref(loop)
        budget.check()
        del loop
    for _ in range(500):
        with Budget() as budget:
            budget.check()
    assert watched() is None


@pytest.mark.parametrize(("max_time", "is_scanned"), [(100, False), (10_000, True)])
def test_a_full_scan_waits_for_work_that_has_time_for_it(fast_clock, max_time, is_scanned):
    gc.collect()
    full_scans = gc.get_stats()[2]["collections"]
    with mock.patch("sys.getallocatedblocks", return_value=10**9):
        for _ in range(500):
            with Budget(max_time) as budget:
                budget.check()
    assert (gc.get_stats()[2]["collections"] > full_scans) == is_scanned


def test_a_pause_that_was_never_ended_ends_when_it_is_dropped():
    pause = Pause()
    assert not gc.isenabled()
    del pause
    assert gc.isenabled()


@pytest.mark.skipif(not hasattr(os, "fork"), reason="needs fork")
@pytest.mark.filterwarnings("ignore:This process")
def test_a_child_process_does_not_inherit_a_pause():
    with Budget():
        child = os.fork()
        if not child:
            os._exit(int(gc.isenabled()))
    assert os.waitstatus_to_exitcode(os.waitpid(child, 0)[1]) == 1


CYCLIC = CFG.fromstring("N -> N N | N | 'x'")
GROWING = "N[f=%s] -> N[f=?x] N[f=?y]\nN[f=%s] -> 'x'\n%% start N"
PARSERS = {
    "ordering": partial(CADParser, CYCLIC),
    "stepwise": partial(CADParser, CYCLIC, engine="stepwise"),
    "plain features": partial(
        FeatureCADParser, FeatureGrammar.fromstring(GROWING % ("[l=?x, r=?y]", "a"))
    ),
    "logic": partial(
        FeatureCADParser, FeatureGrammar.fromstring(GROWING % ("<pair(?x, ?y)>", "<a>"))
    ),
    "ranking": partial(InsideCADParser, PCFG.fromstring("N -> N N [0.4] | N [0.1] | 'x' [0.5]")),
}


@pytest.mark.parametrize("make", PARSERS.values(), ids=PARSERS)
@pytest.mark.parametrize("length", [6, 40, 200])
def test_a_parse_leaves_no_cycles_whether_it_ends_or_is_stopped(make, length):
    parser = make(max_time=None, max_memory=3 << 20)
    parser.parse_one("xx")
    gc.collect()
    gc.disable()
    try:
        with suppress(MemoryError):
            parser.parse_one("x" * length)
        assert gc.collect() < 100
    finally:
        gc.enable()


CHAIN = "S -> L A\nL -> L 'x' | 'x'\nA -> B | C\nB -> 'y'\nC -> 'y'"
WEIGHTED_CHAIN = PCFG.fromstring("S -> L 'y' [1]\nL -> L 'x' [0.5] | 'x' [0.5]")
DEEP = {
    "ordering": partial(CADParser, CFG.fromstring(CHAIN)),
    "cycles": partial(CADParser, CFG.fromstring(CHAIN + "\nA -> A")),
    "features": partial(FeatureCADParser, FeatureGrammar.fromstring(CHAIN)),
    "best": partial(ViterbiCADParser, WEIGHTED_CHAIN),
}


@pytest.mark.parametrize("make", DEEP.values(), ids=DEEP)
def test_little_is_freed_before_a_timeout_reaches_the_caller(make, request):
    length, objects = 2000, []
    gc.disable()  # so its count is of the containers made, less those freed
    request.addfinalizer(gc.enable)

    def clock():
        objects.append(gc.get_count()[0])
        return len(objects) / 1e6

    with mock.patch("nltk_cad.base.clock.perf_counter", clock):
        assert make(max_time=None).parse_one("x" * length + "y")
        readings, freed = len(objects), []
        for stop in range(readings // 20, readings, readings // 20 + 1):
            try:
                make(max_time=stop / 1e6).parse_one("x" * length + "y")
            except TimeoutError:
                freed.append(objects[-1] - gc.get_count()[0])
    assert len(freed) > 5
    assert max(freed) < length // 2
