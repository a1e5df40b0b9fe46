"""Check that the tests can fail: break the package in one way at a time, and run them.

    python tests/long/mutations.py [NAME...]

First comes a control run of the same tests on the unbroken package, which must pass.
"""

import os
import shutil
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from tempfile import TemporaryDirectory

ROOT = Path(__file__).resolve().parents[2]
SECONDS = 900

# By the file to break and the tests to run: what is broken, the text to replace, its replacement.
MUTATIONS = {
    ("grammar/relations.py", "tables"): [
        ("E", "if rhs[position] not in self.E:", "if True:"),
        ("LPD", "derivations(symbol, LEFT)", "derivations(symbol, RIGHT)"),
        ("LA", "gather(order, parents, adjacent, budget)", "adjacent"),
        ("RM", "corners(self.R, RIGHT)", "corners(self.R, LEFT)"),
    ],
    ("engine/stepwise/cad.py", "stepwise"): [
        ("left derivation", "has(self._LPD(lhs), needed)", "True"),
        ("right derivation", "has(self._RPD(lhs), needed)", "True"),
        ("left adjacency", "has(self._LA(right), left)", "True"),
        ("right adjacency", "has(self._RA(left), right)", "True"),
        ("fusion", "(-side, rule, dot)", "(-side, rule, dot + 1)"),
        ("LM link", "has(self._analyses.LM, symbol)", "True"),
        ("RM link", "has(self._analyses.RM, symbol)", "True"),
    ],
    ("engine/sweep/propagate.py", "forest"): [("pass 1", "if cad is not None and", "if False and")],
    ("engine/sweep/fuse.py", "forest"): [
        ("pass 2", "self._is_free or self._has", "True or self._has"),
    ],
    ("engine/sweep/fuse.py", "core"): [("rollback", "self.goals.rollback(point)", "pass")],
    ("base/graphs.py", "core"): [("walk", "left_low, right_low)", "left_low)")],
    ("nltk_order/replay.py", "guarantee"): [
        ("rule order", "ranked.sort(reverse=True)", "ranked.sort()"),
        ("agenda", "self._agenda.pop()", "self._agenda.pop(0)"),
    ],
    ("nltk_order/edge_table.py", "chart"): [
        ("select", "self._all_edges.dot(edge), label)", "label)")
    ],
    ("nltk_order/replay.py", "namesakes"): [
        ("Earley's order", "if self._predicts_last:", "if False:")
    ],
    ("nltk_order/all_edges.py", "namesakes"): [("predictions", "sorted(rules)", "rules")],
    ("nltk_order/recursive_descent.py", "namesakes"): [
        ("descent", "by_place, reverse=True", "by_place")
    ],
    ("nltk_order/viterbi_ties.py", "namesakes"): [
        ("ties", "ends < rival.ends", "ends > rival.ends")
    ],
    ("engine/sweep/shortcuts.py", "right_recursion"): [
        ("shortcuts", "onward if own <= onward else onward | own", "onward"),
    ],
    ("nltk_order/cycle_cut.py", "guarantee"): [
        ("cycle walk", "if left != NONE and left not in self._walked:", "if False:"),
        ("cycle gaps", "with_gaps if has_gap else self._copies", "self._copies"),
    ],
    ("forest/packed.py", "released"): [
        (
            "own order",
            "found.sort(key=self._link_order)",
            "found.sort(key=self._link_order, reverse=True)",
        ),
    ],
    ("forest/packed.py", "input"): [
        ("leaves", " and self.item_label[analysis] not in self.lattice.tagged", ""),
    ],
    ("forest/derivations.py", "forest"): [
        ("children", "found.reverse()", "pass"),
        ("k-th tree", "(right, column, column + columns)", "(right, 0, columns)"),
        ("unshared trees", "if self._shares:", "if True:"),
    ],
    ("forest/trees.py", "guest"): [("pause", " and self._tree_class is Tree", " or True")],
    ("features/unification/unify.py", "features"): [
        ("atoms", "if left == right:", "if True:"),
        ("variables", "elif left != right:", "elif False:"),
    ],
    ("features/unification/quick_check.py", "features"): [
        ("quick check", " & other.known != 0", " != 0")
    ],
    ("features/chart/bottom_up.py", "features"): [
        ("overlaps", "self._overlapping.add(edge.item)", "pass"),
        ("look-ahead", "end < self._done_from or ", ""),
    ],
    ("features/unification/substitute.py", "features"): [
        ("renaming", "{*used, *names}", "{*used}")
    ],
    ("features/chart/bottom_up.py", "semantics"): [
        ("look-alikes", "self.for_nltk(edge) == self.for_nltk(other)", "False"),
    ],
    ("features/unification/substitute.py", "semantics"): [
        ("capture", "if numbers and _has", "if 0 and _has")
    ],
    ("features/unification/values.py", "semantics"): [
        ("sameness", "self.parts.append(kind)", "pass")
    ],
    ("nltk_order/feature_agenda.py", "semantics"): [
        ("equal children", "self._entry(number).first_equal", "number")
    ],
    ("features/unification/cache.py", "semantics"): [
        ("forgetting", "self._young, {}, 0", "{}, self._young, 0")
    ],
    ("forest/semirings.py", "probabilistic"): [
        ("best", "or rival == _UNWEIGHED", "or True"),
        (
            "best on a cycle",
            "                        improved = True",
            "                        pass",
        ),
        ("total", "weight_sum(self.item_weight[item], weight)", "weight"),
    ],
    ("forest/equations.py", "probabilistic"): [("Newton", "_MAX_STEPS = 200", "_MAX_STEPS = 2")],
    ("forest/k_best.py", "probabilistic"): [("next best", " and right_rank == 0", "")],
    ("forest/weighted_trees.py", "probabilistic"): [("products", "product *= factor", "pass")],
    ("diagnosis/explain.py", "explain"): [("position", "trusts_input=parsed", "trusts_input=True")],
    ("diagnosis/fragments.py", "explain"): [("fewest pieces", "cost <= best", "cost >= best")],
    ("linter/mistakes.py", "lint"): [
        ("unreachable", "if symbols := self._rules_of.keys() - self._reached:", "if symbols := ():")
    ],
    ("engine/sweep/prefix_tables.py", "reader"): [
        ("empty left corners", "if empty[symbol] > -inf:", "if False:"),
    ],
    ("engine/sweep/fuse.py", "right_recursion"): [
        ("words after a list", "if self._is_open and self.only_lists_if_open:", "if False:"),
    ],
    ("engine/sweep/prefix_probabilities.py", "right_recursion"): [
        ("weights of chains", "weight += self._builder.chain_weight[above]", "pass"),
    ],
    ("forest/sampler.py", "generation"): [
        ("even draws", "2.0 ** (weight - totals.item_weight[item])", "1.0"),
    ],
    ("diagnosis/repairs.py", "repairs"): [
        ("stuck place", "[prefix.end] - growth", "[prefix.end] - 1")
    ],
    ("lexical/as_typed.py", "typed"): [("signs", "if after.isdigit():", "if False:")],
}


def outcome(tests, file=None, old="", new=""):
    """Run some tests on an interpreted copy of the package, and say how they ended."""
    with TemporaryDirectory() as folder:
        compiled = shutil.ignore_patterns("*.so", "*.pyd", "__pycache__")
        package = shutil.copytree(ROOT / "nltk_cad", Path(folder, "nltk_cad"), ignore=compiled)
        if file:
            source = (package / file).read_text("utf-8")
            if old not in source:
                return f"not run, as {file} no longer has {old!r}"
            (package / file).write_text(source.replace(old, new), "utf-8")
        command = [sys.executable, "-m", "pytest", "-xq", ROOT / f"tests/test_{tests}.py"]
        env = {"PYTHONPATH": folder, "HYPOTHESIS_PROFILE": "unshrunk", "SAMPLE_ONLY": "1"}
        try:
            done = subprocess.run(
                command,
                cwd=folder,
                env=os.environ | env,
                capture_output=True,
                text=True,
                timeout=SECONDS,
            )
        except subprocess.TimeoutExpired:
            return f"no end in {SECONDS} s"
    if done.returncode == 0:
        return "passed"
    if done.returncode == 1 and "\nFAILED " in done.stdout:
        return "failed"
    return f"not run: {(done.stdout + done.stderr)[-500:]}"


def main(names):
    chosen = [
        (name, tests, file, old, new)
        for (file, tests), mutations in MUTATIONS.items()
        for name, old, new in mutations
        if name in names or not names
    ]
    if unknown := set(names) - {name for name, *_ in chosen}:
        sys.exit(f"No mutation is called {', '.join(sorted(unknown))}.")
    pool, modules = ThreadPoolExecutor(os.cpu_count()), sorted({each[1] for each in chosen})
    for tests, result in zip(modules, pool.map(outcome, modules), strict=True):
        if result != "passed":
            pool.shutdown(cancel_futures=True)
            sys.exit(f"The control run of test_{tests}.py did not pass: {result}")
    survivors = 0
    for name, result in pool.map(lambda each: (each[0], outcome(*each[1:])), chosen):
        survivors += result != "failed"
        print(
            f"{name}: {'noticed' if result == 'failed' else f'NOT NOTICED ({result})'}", flush=True
        )
    sys.exit(survivors > 0)


if __name__ == "__main__":
    main(sys.argv[1:])
