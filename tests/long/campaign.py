"""Compare all four parser classes and both engines with NLTK, on many random cases.

    python tests/long/campaign.py [CASES [FIRST_SEED]]

It runs the bodies of the random tests with seeds of its own, and prints those that fail.
"""

import random
import signal
import sys
import warnings
from collections import Counter
from multiprocessing import Pool
from pathlib import Path

from hypothesis.errors import UnsatisfiedAssumption

sys.path.insert(0, str(Path(__file__).parents[1]))
import test_features
import test_guarantee
import test_probabilistic
from support.engines import ENGINES
from support.random_cases import random_case


def body(test):
    return test.hypothesis.inner_test


def with_engine(name):
    return lambda rng: body(test_guarantee.test_random_grammars)(ENGINES[name], random_case(rng))


CHECKS = {
    "sweep": with_engine("sweep"),
    "stepwise": with_engine("stepwise"),
    "viterbi": body(test_probabilistic.test_the_best_tree_is_viterbi_parsers),
    "inside": body(test_probabilistic.test_the_ranked_list_against_brute_force),
    "features": body(test_features.test_random_grammars_down_to_the_names_of_variables),
}
# Roughly in inverse proportion to how long NLTK takes.
SHARES = ["sweep"] * 38 + ["stepwise"] * 25 + ["viterbi"] * 25 + ["inside"] * 10 + ["features"] * 2


def check(seed):
    name = SHARES[seed % len(SHARES)]
    warnings.simplefilter("ignore")
    signal.signal(signal.SIGALRM, signal.default_int_handler)
    signal.alarm(5)
    try:
        CHECKS[name](random.Random(seed))
    except UnsatisfiedAssumption:
        return name, "too big for NLTK"
    except (Exception, KeyboardInterrupt) as error:
        outcome = "FAILED" if isinstance(error, Exception) else "took over 5 s"
        print(f"{name}, seed {seed}: {outcome} {error!r:.200}", flush=True)
        return name, outcome
    finally:
        signal.alarm(0)
    return name, "agreed"


if __name__ == "__main__":
    cases = int(sys.argv[1]) if sys.argv[1:] else 210_000
    first = int(sys.argv[2]) if sys.argv[2:] else 0
    with Pool() as pool:
        tally = Counter(pool.imap_unordered(check, range(first, first + cases), 500))
    for (name, outcome), count in sorted(tally.items()):
        print(f"{name}: {count:,} {outcome}")
    sys.exit(any(outcome == "FAILED" for _, outcome in tally))
