"""The limits on time and memory."""

import sys
from itertools import islice
from unittest import mock

import pytest
from nltk import CFG

from nltk_cad import CADParser
from support.parsers import FISH, each_parser
from support.processes import output_of


@each_parser
@pytest.mark.parametrize(
    "work",
    [lambda parser, s: parser.parse_one(s), lambda parser, s: parser.explain(s).fragments],
    ids=["parse", "explain"],
)
@pytest.mark.parametrize(
    ("limit", "error"),
    [({"max_time": 0.2}, TimeoutError), ({"max_memory": 4 << 20, "max_time": None}, MemoryError)],
)
def test_a_limit_is_named_and_the_parser_still_works(make, work, limit, error):
    parser = make(**limit)
    with pytest.raises(error, match=next(iter(limit))):
        work(parser, "x" * 3000)
    parser._backend.settings.max_time = None
    assert parser.parse_all("xxxx") == make().parse_all("xxxx")


def test_ordering_is_limited_and_can_be_tried_again():
    forest = CADParser(CFG.fromstring(f"S -> {'X ' * 22}\nX -> 'a' |"), max_memory=10**7).forest(
        "a" * 11
    )
    with pytest.raises(MemoryError, match="max_memory"):
        forest.tree(5)
    assert forest.count() == 705432


@pytest.mark.skipif(sys.platform != "linux", reason="needs RLIMIT_AS and /proc")
@pytest.mark.large
def test_under_a_cap_on_the_process(tmp_path):
    program = """if True:
        import resource
        used = int(open("/proc/self/status").read().split("VmSize:")[1].split()[0]) << 10
        resource.setrlimit(resource.RLIMIT_AS, (used + (60 << 20), -1))
        for limit in (20 << 20, None):
            parser = CADParser(CFG.fromstring("N -> N N | 'x'"), max_time=None, max_memory=limit)
            try:
                parser.forest("x" * 3000)
            except MemoryError as error:
                print("max_memory" in str(error), end=" ")
            print(parser.forest("xxxx").count())
    """
    assert output_of(program, tmp_path).split() == ["True", "5", "False", "5"]


def test_iteration_keeps_within_a_small_limit():
    trees = CADParser(FISH, max_memory=2_000_000).forest("x" * 30)
    assert sum(1 for _ in islice(trees, 3000)) == 3000


def test_a_huge_count_is_exact_or_refused_before_it_is_begun():
    def squares(levels):
        rules = "".join(f"A{n} -> A{n + 1} A{n + 1}\n" for n in range(levels))
        return CFG.fromstring(f"{rules}A{levels} -> B | C | D\nB ->\nC ->\nD ->")

    assert CADParser(squares(19), max_time=None).forest([]).count() == 3**2**19
    with mock.patch(
        "nltk_cad.base.clock.perf_counter", return_value=0.0
    ):  # a clock that stands still
        forest = CADParser(squares(40), max_time=0.1).forest([])
        with pytest.raises(TimeoutError, match="max_time"):
            forest.count()


@pytest.mark.skipif(sys.platform != "linux", reason="needs /proc")
@pytest.mark.parametrize(
    "work",
    [
        "CADParser(fish, **limits).forest('x' * 3000)",
        "CADParser(fish, engine='stepwise', **limits).forest('x' * 300)",
        "CADParser(fish, **limits).explain('x' * 300).fragments",
        "FeatureCADParser(growing('[l=?x, r=?y]'), **limits).forest('x' * 30)",
        "FeatureCADParser(growing('<pair(?x, ?y)>'), **limits).forest('x' * 30)",
        "FeatureCADParser(growing('(?x + ?y + ?x)'), **limits).forest('x' * 30)",
    ],
    ids=["sweep", "stepwise", "diagnosis", "plain features", "logic", "tuples"],
)
@pytest.mark.large
def test_max_memory_is_near_what_the_process_takes(work, tmp_path):
    program = f"""if True:
        def growing(value):
            rules = "N[f=" + value + "] -> N[f=?x] N[f=?y]", "N[f=" + leaf + "] -> 'x'"
            return FeatureGrammar.fromstring(["% start N", *rules])
        def resident(field):
            return int(open("/proc/self/status").read().split(field)[1].split()[0]) << 10
        leaf = "<a>" if {"pair" in work} else "(a, b)" if {"+" in work} else "a"
        fish, limits = CFG.fromstring("N -> N N | 'x'"), dict(max_time=None, max_memory=20 << 20)
        before = resident("VmRSS:")
        try:
            {work}
        except MemoryError:
            print((resident("VmHWM:") - before) / limits["max_memory"])
    """
    assert 0.3 < float(output_of(program, tmp_path)) < 1.5
