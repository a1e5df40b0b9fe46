"""Compare all the parser classes and both engines with NLTK, on many random cases.

    python tests/long/campaign.py [CASES [FIRST_SEED]]

It runs the bodies of the random tests with seeds of its own, and prints those that fail. A case
fails too if our side of it is very slow or kills its process, but not if only NLTK's is slow.
So does a check that had trees to compare in few of its cases.
"""

import multiprocessing
import random
import sys
import threading
import warnings
from collections import Counter
from multiprocessing.pool import ThreadPool
from pathlib import Path
from time import monotonic

from hypothesis.errors import UnsatisfiedAssumption

sys.path.insert(0, str(Path(__file__).parents[1]))
from features.unification import test_values
from parsers import test_cad, test_feature, test_probabilistic
from support import namesakes, oracle
from support.engines import ENGINES
from support.random_cases import random_case


def body(test):
    return test.hypothesis.inner_test


def with_engine(name):
    return lambda rng: body(test_cad.test_random_grammars)(ENGINES[name], random_case(rng))


CHECKS = {
    "sweep": with_engine("sweep"),
    "stepwise": with_engine("stepwise"),
    "viterbi": body(test_probabilistic.test_the_best_tree_is_viterbi_parsers),
    "inside": body(test_probabilistic.test_the_ranked_list_is_inside_chart_parsers),
    "ranked": body(test_probabilistic.test_the_ranked_list_against_brute_force),
    "features": body(test_feature.test_random_grammars_down_to_the_names_of_variables),
    "semantics": body(test_values.test_random_grammars_with_one_parser_for_all_their_sentences),
    "strategies": lambda rng: namesakes.compare_chart_parser(
        rng.choice(namesakes.CHART_NAMES), rng
    ),
    "feature strategies": lambda rng: namesakes.compare_feature_parser(
        rng.choice(namesakes.FEATURE_NAMES), rng
    ),
    "descent": namesakes.compare_recursive_descent,
    "ties": namesakes.compare_viterbi,
}
# Roughly in inverse proportion to how long NLTK takes.
PERCENT = {"sweep": 20, "stepwise": 15, "viterbi": 10, "inside": 5, "ranked": 8, "ties": 10}
PERCENT |= {"features": 2, "semantics": 2, "strategies": 20, "feature strategies": 2, "descent": 6}
SHARES = [name for name in CHECKS for _ in range(PERCENT[name])]
SECONDS = {"ours": 10, "NLTK": 5}  # for each side of one case
LEAST_WITH_TREES = 0.25  # of each check's cases
MAX_FAILURES = 20  # or code that always hangs would keep the run going for days


def serve(pipe):
    """Run the cases that arrive, sending back the oracle's reports and then each outcome."""
    warnings.simplefilter("ignore")
    oracle.report = pipe.send
    pipe.send("ready")
    while True:
        try:
            name, seed = pipe.recv()
        except EOFError:  # the run is over
            return
        try:
            CHECKS[name](random.Random(seed))
            pipe.send("agreed")
        except UnsatisfiedAssumption:
            pipe.send("too big for NLTK")
        except Exception as error:
            pipe.send(f"FAILED: {error!r:.200}")


class Worker(threading.local):
    """A process for each thread, timed from outside because compiled code may take no signals."""

    process = None

    def check(self, seed):
        name = SHARES[seed % len(SHARES)]
        try:
            if self.process is None:
                self.start()
            self.pipe.send((name, seed))
            return name, seed, self.outcome()
        except (EOFError, OSError):
            return name, seed, f"FAILED: its process died, with exit code {self.stop()}"

    def start(self):
        context = multiprocessing.get_context("spawn")  # forking is not safe among threads
        self.pipe, other_end = context.Pipe()
        self.process = context.Process(target=serve, args=[other_end], daemon=True)
        with other_end:
            self.process.start()
        if not self.pipe.poll(120):
            raise TimeoutError
        self.pipe.recv()

    def stop(self):
        process, self.process = self.process, None
        process.kill()
        process.join()
        return process.exitcode

    def outcome(self):
        left, side, compared, since = dict(SECONDS), "ours", "no trees", monotonic()
        while self.pipe.poll(max(left[side], 0)):
            event, now = self.pipe.recv(), monotonic()
            left[side], since = left[side] - (now - since), now
            if event in SECONDS:
                side = event
            elif event == "trees":
                compared = "trees"
            else:
                return f"agreed on {compared}" if event == "agreed" else event
        self.stop()
        return "too big for NLTK" if side == "NLTK" else f"FAILED: took over {SECONDS[side]} s"


def main(cases=210_000, first=0):
    tally, failures = {name: Counter() for name in CHECKS}, 0
    with ThreadPool() as pool:
        for name, seed, outcome in pool.imap_unordered(Worker().check, range(first, first + cases)):
            tally[name][outcome.partition(":")[0]] += 1
            if outcome.startswith("FAILED"):
                print(f"{name}, seed {seed}: {outcome}", flush=True)
                failures += 1
                if failures == MAX_FAILURES:
                    print(f"Stopped after {failures} failures.")
                    break
    for name, counts in tally.items():
        print(f"{name}:", ", ".join(f"{n:,} {outcome}" for outcome, n in sorted(counts.items())))
        if counts["agreed on trees"] <= LEAST_WITH_TREES * counts.total():
            print(f"{name}: FAILED: too few cases compared any trees")
            failures += 1
    return failures > 0


if __name__ == "__main__":
    sys.exit(main(*map(int, sys.argv[1:])))
