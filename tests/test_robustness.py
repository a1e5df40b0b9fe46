"""Every parser survives Ctrl-C, leaks nothing, and ignores the hash seed."""

import gc
import os
import subprocess
import sys

import pytest

from support.parsers import PARSERS, each_parser
from support.processes import IS_SAMPLE, output_of


@pytest.mark.skipif(os.name == "nt", reason="sends a POSIX signal")
def test_ctrl_c_interrupts_a_parse(tmp_path):
    program = """if True:
        import nltk, nltk_cad, signal
        signal.signal(signal.SIGALRM, signal.default_int_handler)
        grammar = nltk.CFG.fromstring("N -> N N | 'x'")
        parser = nltk_cad.CADParser(grammar, max_time=None)
        signal.setitimer(signal.ITIMER_REAL, 0.1)
        try:
            parser.forest("x" * 20000)
        except KeyboardInterrupt as error:
            print(type(error.__context__).__name__, parser.forest("xxxx").count())
    """
    run = subprocess.run(
        [sys.executable, "-c", program], capture_output=True, cwd=tmp_path, timeout=120
    )
    assert run.stdout.split() == [b"NoneType", b"5"]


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
