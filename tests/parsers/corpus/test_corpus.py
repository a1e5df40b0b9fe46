"""`parse_corpus`, in this process and in workers."""

import os
from itertools import count, islice
from math import inf

import joblib
import pytest
from nltk import CFG, PCFG
from nltk.grammar import FeatureGrammar

from nltk_cad import (
    CADParser,
    FeatureCADParser,
    InsideCADParser,
    Lattice,
    ViterbiCADParser,
    parse_corpus,
)
from support.oracle import depth
from support.parsers import FISH
from support.workers import Fragile

each_way = pytest.mark.parametrize("n_jobs", [1, 2])


@each_way
def test_one_result_for_each_sentence_in_order(n_jobs):
    sentences = ["xxxx", "y", [], None, iter("xx"), Lattice.from_tagged([("a", "N")])]
    results = list(parse_corpus(CADParser(FISH, max_time=None), sentences, n_jobs, max_trees=3))
    assert [result.count for result in results] == [5, None, 0, None, 1, 1]
    assert [type(r.error) for r in results if r.error] == [ValueError, TypeError]
    assert results[0].trees == CADParser(FISH).parse_all("xxxx")[:3]


@each_way
def test_it_goes_on_after_a_timeout(n_jobs):
    results = parse_corpus(CADParser(FISH, max_time=0), ["x" * 3000, None, "x" * 3000], n_jobs)
    assert [(r.count, r.trees, type(r.error)) for r in results] == [
        (None, [], error) for error in (TimeoutError, TypeError, TimeoutError)
    ]


@each_way
def test_each_class(n_jobs):
    looping = PCFG.fromstring("S -> S [0.25] | 'x' [0.75]")
    features = FeatureCADParser(FeatureGrammar.fromstring("S[f=[g=?x]] -> 'x'"))
    for parser, expected in [
        (ViterbiCADParser(looping), 1),
        (InsideCADParser(looping), inf),
        (features, 1),
    ]:
        (result,) = parse_corpus(parser, ["x"], n_jobs)
        assert result == (expected, [parser.parse_one("x")], None)


@each_way
def test_it_is_lazy(n_jobs):
    read = count()
    results = parse_corpus(CADParser(FISH), ("x" for _ in read), n_jobs)
    assert [result.count for result in islice(results, 3)] == [1] * 3
    results.close()
    assert next(read) < 100


@each_way
def test_what_was_read_before_an_error_is_not_lost(n_jobs):
    results = parse_corpus(CADParser(FISH), ("x" * (2 // n) for n in (2, 1, 0)), n_jobs)
    assert [next(results).count, next(results).count] == [1, 1]
    with pytest.raises(ZeroDivisionError):
        next(results)


def test_a_deep_tree_survives_the_trip():
    (result,) = parse_corpus(CADParser(CFG.fromstring("L -> 'x' L | 'x'")), ["x" * 20000], 2)
    assert depth(result.trees[0]) == 20000


def test_a_killed_worker_costs_only_its_sentence():
    results = list(parse_corpus(Fragile(FISH), [["die"], "x", "xxx"], 2))
    assert [result.count for result in results] == [None, 1, 2]
    assert "worker" in str(results[0].error)


def test_tables_are_built_once_in_each_worker():
    places = {result.trees[0].label() for result in parse_corpus(Fragile(FISH), ["x"] * 300, 2)}
    assert len(places) == len({process for process, _ in places}) <= 2


def test_the_backend_is_the_one_found_at_the_call():
    with joblib.parallel_config(backend="threading"):
        results = parse_corpus(Fragile(FISH), ["x"] * 40, 2)
    assert {result.trees[0].label()[0] for result in results} == {os.getpid()}


def test_a_backend_that_cannot_stream_is_refused_once():
    with joblib.parallel_config(backend="multiprocessing"), pytest.raises(ValueError, match="loky"):
        parse_corpus(CADParser(FISH), ["x"], 2)
