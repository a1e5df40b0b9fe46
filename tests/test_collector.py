"""How a parse treats Python's cycle collector. The clock here is a counter."""

import gc
import weakref
from itertools import count
from unittest import mock

import pytest
from nltk import CFG

from nltk_cad import CADParser
from nltk_cad.base.budget import Budget
from nltk_cad.base.collector import Pause

FISH = CFG.fromstring("N -> N N | 'x'")


class Loop:
    def __init__(self):
        self.itself = self


@pytest.fixture
def fast_clock():
    """Make a second pass each time that the clock is read."""
    with mock.patch("nltk_cad.base.runtime.perf_counter", count().__next__):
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
    first = Pause(True)
    # The second thread finds the collector off, and at that moment the first resumes it.
    with mock.patch("gc.isenabled", side_effect=lambda: first.end() and False):
        second = Pause(True)
    second.end()
    assert gc.isenabled()


def test_long_work_leaves_no_pile_of_objects_to_scan(fast_clock):
    with Budget() as budget:
        kept = [Loop() for _ in range(10_000)]
        budget.check()
        assert len(gc.get_objects(0)) < len(kept) // 10


def test_the_garbage_of_long_work_is_freed_during_later_work(fast_clock):
    loops = []
    for _ in range(6):
        with Budget() as budget:
            budget.check()
            # Python does a full scan only when the old objects have grown by a quarter.
            kept = [Loop() for _ in range(len(gc.get_objects()) // 8)]
            loops.append(weakref.ref(kept[0]))
            for _ in range(12):
                budget.check()
            del kept
    assert loops[0]() is None
