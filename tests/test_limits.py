"""The limits on time and memory, and what must hold at the extremes."""

import gc
import os
import subprocess
import sys
from array import array
from itertools import islice, repeat
from types import SimpleNamespace
from unittest import mock

import pytest
from nltk import CFG

from nltk_cad import (
    CADParser,
    Lattice,
    Lexicon,
    Unit,
)
from nltk_cad.base.budget import Budget
from nltk_cad.base.columns import MAX_ROWS, grow_columns, next_capacity
from support.parsers import FISH, PARSERS, each_parser

IS_SAMPLE = bool(os.environ.get("SAMPLE_ONLY"))


def output_of(program, folder, **variables):
    prelude = (
        "from nltk import *; from nltk.grammar import FeatureGrammar; from nltk_cad import *\n"
    )
    command, env = [sys.executable, "-c", prelude + program], {**os.environ, **variables}
    done = subprocess.run(command, capture_output=True, text=True, cwd=folder, env=env, timeout=600)
    assert done.returncode == 0, done.stderr
    return done.stdout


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


def test_an_index_past_32_bits_is_an_error():
    assert next_capacity(MAX_ROWS - 1, 0) == MAX_ROWS
    with pytest.raises(OverflowError, match="2,147,483,647 rows"):
        next_capacity(MAX_ROWS, 0)


def test_building_and_dropping_a_very_deep_tree(tmp_path):
    levels = 30_000 if IS_SAMPLE else 1_000_000
    program = f"""if True:
        grammar = CFG.fromstring("L -> 'x' L | 'x'")
        tree, depth = CADParser(grammar, max_time=None).parse_one("x" * {levels}), 1
        node = tree
        while len(node) == 2:
            node, depth = node[1], depth + 1
        del tree
        print(depth)
    """
    assert output_of(program, tmp_path) == f"{levels}\n"


@each_parser
@pytest.mark.large
def test_many_parses_do_not_grow_the_process(make):
    parser, blocks = make(), []
    rounds = 100_000 if make is PARSERS["sweep"] and not IS_SAMPLE else 1000
    for count in (200, rounds):
        for n in range(count):
            parser.parse_all("x" * (n % 4))
        gc.collect()
        blocks.append(sys.getallocatedblocks())
    assert blocks[1] - blocks[0] < 200


def test_results_do_not_depend_on_the_hash_seed(tmp_path):
    program = r"""if True:
        rules = "S -> S S | A | 'x' | 'y'\nA -> S | B 'x'\nB -> | 'y'"
        for engine in ("sweep", "stepwise"):
            parser = CADParser(CFG.fromstring(rules), engine=engine, roots={"S", "A"}, trace=1)
            print(parser.parse_all("yx"), parser.forest("xy" * 5).tree(10**7), parser.explain(""))
        print(parser.forest("yx").to_dot(), lint(parser.grammar()))
        ties = InsideCADParser(PCFG.fromstring("S -> S S [0.5] | 'x' [0.5]"))
        print(ties.parse_all("xxxx"), ties.logprob("xxxx"))
        features = FeatureGrammar.fromstring("S[f=?x, g=?y] -> S[g=?x] S[f=?y] | 'x'")
        print(FeatureCADParser(features).parse_all("xxxx"))
    """
    assert len({output_of(program, tmp_path, PYTHONHASHSEED=seed) for seed in "012"}) == 1


def test_iteration_keeps_within_a_small_limit():
    trees = CADParser(FISH, max_memory=2_000_000).forest("x" * 30)
    assert sum(1 for _ in islice(trees, 3000)) == 3000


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


def test_a_long_column_is_copied_whole():
    column = array("i", range(5_000_000))
    table = SimpleNamespace(column=column)
    grow_columns(table, ("column",), 0, Budget())
    assert bytes(table.column) == bytes(column) + bytes(len(column) // 2 * column.itemsize)


def test_columns_that_would_pass_the_limit_stay_equally_long():
    table = SimpleNamespace(first=array("i", range(100)), second=array("d", range(100)))
    with pytest.raises(MemoryError, match="max_memory"):
        grow_columns(table, ("first", "second"), 0, Budget(max_memory=300 * 12 - 1))
    assert len(table.first) == len(table.second) == 100
    grow_columns(table, ("first", "second"), 0, Budget(max_memory=300 * 12))
    assert len(table.first) == len(table.second) == 400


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
    assert 0.2 < float(output_of(program, tmp_path)) < 1.5


@pytest.mark.skipif(sys.platform != "linux", reason="needs timers")
def test_ctrl_c_at_any_moment(tmp_path):
    program = """if True:
        import gc, random, signal
        signal.signal(signal.SIGALRM, signal.default_int_handler)
        fish, moments = "N -> N N [0.4] | 'x' [0.6]", random.Random(0)
        features = FeatureGrammar.fromstring("N[f=?x] -> N[f=?x] N[g=?x] | 'x'")
        parsers = [
            CADParser(PCFG.fromstring(fish)),
            CADParser(PCFG.fromstring(fish), engine="stepwise"),
            InsideCADParser(PCFG.fromstring(fish)),
            FeatureCADParser(features),
        ]
        for parser in parsers:
            right = parser.parse_all("xxxx")
            for _ in range(150):
                try:
                    signal.setitimer(signal.ITIMER_REAL, moments.uniform(1e-5, 1e-3))
                    for _ in range(200):  # Python drops one that comes while a generator is freed
                        parser.parse_all("xxxxx")
                    signal.setitimer(signal.ITIMER_REAL, 0)
                except KeyboardInterrupt:
                    pass
                assert gc.isenabled() and parser.parse_all("xxxx") == right
        print("right")
    """
    assert output_of(program, tmp_path) == "right\n"
