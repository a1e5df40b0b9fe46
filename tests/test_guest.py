"""The library leaves the process as it found it."""

import gc
import subprocess
import sys
import threading
from itertools import islice
from unittest import mock

import pytest
from nltk import Tree

from nltk_cad import CADParser, ViterbiCADParser
from support.parsers import FISH, PARSERS, WEIGHTED, each_parser


@pytest.fixture(autouse=True)
def _collector_put_back():
    thresholds, interval = gc.get_threshold(), sys.getswitchinterval()
    yield
    gc.enable()
    gc.set_threshold(*thresholds)
    sys.setswitchinterval(interval)


@each_parser
@pytest.mark.parametrize("is_on", [True, False])
def test_the_callers_tokens_find_the_collector_as_it_was_left(make, is_on):
    seen = []

    def tokens():
        for token in "xxxx":
            seen.append(gc.isenabled())
            yield token

    gc.enable() if is_on else gc.disable()
    assert make().parse_all(tokens())
    assert {*seen, gc.isenabled()} == {is_on}


def test_the_callers_tree_class_runs_with_the_collector_on_and_may_switch_it_off():
    seen = []

    def tree(label, children):
        seen.append(gc.isenabled())
        gc.disable()
        return Tree(label, children)

    assert len(CADParser(FISH).parse_all("x" * 6, tree)) == 42
    assert (seen[0], gc.isenabled()) == (True, False)


@each_parser
def test_no_collection_is_run_or_scheduled(make):
    gc.set_threshold(0)
    before = [each["collections"] for each in gc.get_stats()]
    with mock.patch("gc.collect") as collect:
        assert list(islice(make(max_time=None).parse("x" * 13), 3000))
    assert [each["collections"] for each in gc.get_stats()] == before
    assert (gc.get_threshold()[0], collect.called) == (0, False)


def test_another_thread_never_finds_the_collector_off():
    seen, done = set(), threading.Event()

    def watch():
        while not done.is_set():
            seen.add(gc.isenabled())

    sys.setswitchinterval(1e-5)
    watcher = threading.Thread(target=watch)
    watcher.start()
    try:
        assert len(CADParser(FISH, max_time=None).parse_all("x" * 11)) == 16796
        assert ViterbiCADParser(WEIGHTED, max_time=None).parse_one("x" * 40)
    finally:
        done.set()
        watcher.join()
    assert seen == {True}


def test_importing_changes_nothing(tmp_path):
    program = """if True:
        import gc, os, sys, warnings, nltk
        def state():
            return [
                dict(os.environ), gc.isenabled(), gc.get_threshold(), list(gc.callbacks),
                sys.getrecursionlimit(), list(warnings.filters), nltk.featstruct.unify,
            ]
        before = state()
        import nltk_cad
        assert state() == before
    """
    subprocess.run([sys.executable, "-c", program], cwd=tmp_path, check=True)


@pytest.mark.parametrize("name", ["sweep", "features", "viterbi", "inside"])
def test_a_parse_leaves_no_cyclic_garbage(name):
    parser = PARSERS[name]()
    assert parser.parse_all("x" * 6)
    gc.collect()
    gc.disable()
    parser.parse_all("x" * 6)
    assert gc.collect() == 0
