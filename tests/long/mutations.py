"""Check that the tests notice each of a list of deliberate faults.

    python tests/long/mutations.py [NAME...]

Each fault is put into a copy of the package, and the tests named for it must then fail. First comes
a control run of the same tests on the unchanged package, which must pass.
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

# By the file to break and the tests to run: the name, the text to replace, and its replacement.
MUTATIONS = {
    ("grammar/relations.py", "grammar"): [
        ("E", "if rhs[position] not in self.E:", "if True:"),
        ("LPD", "derivations(symbol, LEFT)", "derivations(symbol, RIGHT)"),
        ("LA", "transitive_union(order, parents, adjacent, budget)", "adjacent"),
        ("RM", "corners(self.R, RIGHT)", "corners(self.R, LEFT)"),
    ],
    ("engine/stepwise/cad.py", "engine/stepwise"): [
        ("left derivation", "contains(self._LPD(lhs), needed)", "True"),
        ("right derivation", "contains(self._RPD(lhs), needed)", "True"),
        ("left adjacency", "contains(self._LA(right), left)", "True"),
        ("right adjacency", "contains(self._RA(left), right)", "True"),
        ("fusion", "(-side, rule, dot)", "(-side, rule, dot + 1)"),
        ("LM link", "contains(self._tests.LM, symbol)", "True"),
        ("RM link", "contains(self._tests.RM, symbol)", "True"),
    ],
    ("engine/sweep/propagate.py", "engine/sweep/test_engine.py"): [
        ("pass 1", "if cad is not None and", "if False and")
    ],
    ("engine/sweep/lookahead.py", "engine/sweep/test_engine.py"): [
        ("pass 2", "return self.allows_all or", "return True or"),
    ],
    ("engine/sweep/fuse.py", "engine/sweep/test_fuse.py"): [
        ("rollback", "self.goals.rollback(point)", "pass")
    ],
    ("base/graphs.py", "base/test_graphs.py"): [("walk", "left_low, right_low)", "left_low)")],
    ("nltk_order/replay.py", "parsers/test_cad.py"): [
        ("rule order", "ranked.sort(reverse=True)", "ranked.sort()"),
    ],
    ("nltk_order/agenda.py", "parsers/test_cad.py"): [
        ("agenda", "self.stack.pop()", "self.stack.pop(0)"),
    ],
    ("nltk_order/edge_table.py", "nltk_order/test_chart.py"): [
        ("select", "self._all_edges.dot(edge), label)", "label)")
    ],
    ("nltk_order/agenda.py", "compat/test_classes.py"): [
        (
            "Earley's order",
            "self.stack: list[int] = []",
            "self.stack, self._predicts_last = [], False",
        )
    ],
    ("nltk_order/all_edges.py", "compat/test_classes.py"): [
        ("predictions", "sorted(rules)", "rules")
    ],
    ("nltk_order/recursive_descent.py", "compat/test_classes.py"): [
        ("descent", "by_place, reverse=True", "by_place")
    ],
    ("nltk_order/viterbi_ties.py", "nltk_order/test_viterbi.py"): [
        ("ties", "ends < rival.ends", "ends > rival.ends")
    ],
    ("engine/sweep/shortcuts.py", "engine/sweep/test_shortcuts.py"): [
        ("shortcuts", "onward if own <= onward else onward | own", "onward"),
    ],
    ("nltk_order/cycle_cut.py", "parsers/test_cad.py"): [
        ("cycle walk", "if left != NONE and left not in self._walked:", "if False:"),
        ("cycle gaps", "with_gaps if has_gap else self._copies", "self._copies"),
    ],
    ("forest/packed.py", "released/test_3977b44.py"): [
        (
            "own order",
            "found.sort(key=self._sort_key)",
            "found.sort(key=self._sort_key, reverse=True)",
        ),
    ],
    ("forest/packed.py", "lexical"): [
        ("leaves", " and self.item_label[analysis] not in self.lattice.tagged", ""),
    ],
    ("forest/derivations.py", "forest"): [
        ("children", "found.reverse()", "pass"),
        ("k-th tree", "(right, column, column + columns)", "(right, 0, columns)"),
        ("unshared trees", "if self._shares:", "if True:"),
    ],
    ("forest/trees.py", "test_guest.py"): [("pause", " and self._tree_class is Tree", " or True")],
    ("features/unification/unify.py", "parsers/test_feature.py"): [
        ("atoms", "if left == right:", "if True:"),
        ("variables", "elif left != right:", "elif False:"),
    ],
    ("features/unification/quick_check.py", "parsers/test_feature.py"): [
        ("quick check", " & other.known != 0", " != 0")
    ],
    ("features/chart/bottom_up.py", "parsers/test_feature.py"): [
        ("overlaps", "self.overlapping.add(edge.item)", "pass"),
        ("look-ahead", "end < self._done_from or ", ""),
    ],
    ("features/unification/substitute.py", "parsers/test_feature.py"): [
        ("renaming", "{*used, *names}", "{*used}")
    ],
    ("features/chart/bottom_up.py", "features/unification/test_values.py"): [
        ("look-alikes", "self.nltk_edge(edge) == self.nltk_edge(other)", "False"),
    ],
    ("features/unification/substitute.py", "features/unification/test_values.py"): [
        ("capture", "if numbers and _has", "if 0 and _has")
    ],
    ("features/unification/values.py", "features/unification/test_values.py"): [
        ("sameness", "self.parts.append(kind)", "pass")
    ],
    ("nltk_order/feature_agenda.py", "features/unification/test_values.py"): [
        ("equal children", "self._entry(number).first_equal", "number")
    ],
    ("features/unification/cache.py", "features/unification/test_cache.py"): [
        ("forgetting", "self._young, {}, 0", "{}, self._young, 0")
    ],
    ("forest/semirings.py", "parsers/test_probabilistic.py"): [
        ("best", "or rival == _UNWEIGHED", "or True"),
        (
            "best on a cycle",
            "                        improved = True",
            "                        pass",
        ),
        ("total", "log_add(self.log_weight[item], weight)", "weight"),
    ],
    ("forest/equations.py", "parsers/test_probabilistic.py"): [
        ("Newton", "_MAX_STEPS = 200", "_MAX_STEPS = 2")
    ],
    ("forest/k_best.py", "parsers/test_probabilistic.py"): [
        ("next best", " and right_rank == 0", "")
    ],
    ("forest/weighted_trees.py", "parsers/test_probabilistic.py"): [
        ("products", "product *= factor", "pass")
    ],
    ("diagnosis/explain.py", "diagnosis/test_explain.py"): [
        ("position", "uses_whole_input=parsed", "uses_whole_input=True")
    ],
    ("diagnosis/fragments.py", "diagnosis/test_explain.py"): [
        ("fewest pieces", "cost <= best", "cost >= best")
    ],
    ("linter/mistakes.py", "linter/test_mistakes.py"): [
        ("unreachable", "if symbols := self._rules_of.keys() - self._reached:", "if symbols := ():")
    ],
    ("engine/sweep/prefix_tables.py", "parsers/test_reader.py"): [
        ("empty left corners", "if empty[symbol] > -inf:", "if False:"),
    ],
    ("engine/sweep/shortcuts.py", "engine/sweep/test_shortcuts.py parsers/test_reader.py"): [
        ("words after a list", "if ahead.is_open and not predicts_at_end:", "if False:"),
    ],
    ("engine/sweep/prefix_probabilities.py", "engine/sweep/test_shortcuts.py"): [
        ("weights of chains", "weight += self._builder.chain_weight[above]", "pass"),
    ],
    ("forest/sampler.py", "generation/test_sampling.py"): [
        ("even draws", "2.0 ** (weight - inside.log_weight[item])", "1.0"),
    ],
    ("diagnosis/repairs.py", "diagnosis/test_repairs.py"): [
        ("stuck place", "[prefix.end] - growth", "[prefix.end] - 1")
    ],
    ("lexical/as_typed.py", "lexical/test_as_typed.py"): [
        ("signs", "if after.isdigit():", "if False:")
    ],
    ("forest/weights.py", "forest"): [
        ("copies of a rule", "sums[rule] += weight", "sums[rule] = weight"),
        ("weights of units", "weights.by_unit = by_unit", "pass"),
    ],
    ("parsers/plan.py", "parsers/test_plan.py"): [
        ("beam", "if is_inside and parser.beam_size:", "if False:"),
        ("false token", "if not all(tokens):", "if False:"),
        ("stepwise trace", "elif trace > 1 and", "elif trace > 2 and"),
        ("untyped category", "elif backbone.has_any_type:", "elif False:"),
        ("route log", '_LOGGER.debug("%s", route)', "pass"),
    ],
    ("compat/patching.py", "compat/test_patching.py"): [
        ("restoring", "_replace({id(ours): theirs for theirs, ours in _PAIRS})", "pass"),
        ("nested blocks", "if _open_blocks == 0:", "if True:"),
    ],
    ("compat/checking.py", "compat/test_checking.py cli/test_run_command.py"): [
        ("differences", "if a != b), None)", "if False), None)"),
        ("hand-overs", "route.reason] += 1", "route.reason] = 0"),
    ],
    ("notation/decoding.py", "notation"): [
        ("byte order", "if even > odd else", "if even < odd else"),
        ("Windows-1252", ".translate(WINDOWS_1252)", ""),
        ("line ends", "translate=True", "translate=False"),
    ],
    ("notation/scanner.py", "notation"): [
        ("comments", '== "#" and not self._brackets', '== "#" and False'),
        ("decimal comma", ".replace(',', '.')", ".replace(',', '')"),
    ],
    ("cli/suites.py", "cli/test_suites.py cli/test_test_command.py"): [
        ("starred sentences", "if is_starred and not expected:", "if False:"),
        ("expected count", "count == case.expected", "count >= case.expected"),
    ],
    ("cli/parse_command.py", "cli/test_parse_command.py"): [
        ("exit status", "has_failed |= message.is_failure", "has_failed = False"),
        ("--limit", "islice(trees, self.limit)", "islice(trees, self.limit and self.limit + 1)"),
    ],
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
        paths = [ROOT / "tests" / path for path in tests.split()]
        command = [sys.executable, "-m", "pytest", "-xq", *paths]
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
            sys.exit(f"The control run of {tests} did not pass: {result}")
    survivors = 0
    for name, result in pool.map(lambda each: (each[0], outcome(*each[1:])), chosen):
        survivors += result != "failed"
        print(
            f"{name}: {'noticed' if result == 'failed' else f'NOT NOTICED ({result})'}", flush=True
        )
    sys.exit(survivors > 0)


if __name__ == "__main__":
    main(sys.argv[1:])
