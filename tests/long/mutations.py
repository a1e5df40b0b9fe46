"""Check that the tests can fail: break the package in one way at a time, and run them.

python tests/long/mutations.py
"""

import os
import shutil
import subprocess
import sys
from pathlib import Path
from tempfile import TemporaryDirectory

ROOT = Path(__file__).resolve().parents[2]
STEPWISE, SWEEP = "engine/stepwise/cad.py", "engine/sweep/"

# What is broken, in which file, the text to replace, its replacement, and the tests to run.
MUTATIONS = [
    ("E", "grammar/relations.py", "if rhs[position] not in self.E:", "if True:", "tables"),
    (
        "LPD",
        "grammar/relations.py",
        "derivations(symbol, LEFT)",
        "derivations(symbol, RIGHT)",
        "tables",
    ),
    (
        "LA",
        "grammar/relations.py",
        "gather(order, parents, adjacent, budget)",
        "adjacent",
        "tables",
    ),
    ("RM", "grammar/relations.py", "corners(self.R, RIGHT)", "corners(self.R, LEFT)", "tables"),
    ("left derivation", STEPWISE, "has(self._LPD(lhs), needed)", "True", "stepwise"),
    ("right derivation", STEPWISE, "has(self._RPD(lhs), needed)", "True", "stepwise"),
    ("left adjacency", STEPWISE, "has(self._LA(right), left)", "True", "stepwise"),
    ("right adjacency", STEPWISE, "has(self._RA(left), right)", "True", "stepwise"),
    ("fusion", STEPWISE, "(-side, rule, dot)", "(-side, rule, dot + 1)", "stepwise"),
    ("LM link", STEPWISE, "has(self._analyses.LM, symbol)", "True", "stepwise"),
    ("RM link", STEPWISE, "has(self._analyses.RM, symbol)", "True", "stepwise"),
    (
        "pass 1",
        SWEEP + "propagate.py",
        "if not cad[need >> 3] >> (need & 7) & 1:",
        "if False:",
        "forest",
    ),
    ("pass 2", SWEEP + "fuse.py", "self._is_free or self._has", "True or self._has", "forest"),
    (
        "rule order",
        "forest/agenda.py",
        "node.begun.sort()",
        "node.begun.sort(reverse=True)",
        "guarantee",
    ),
    ("agenda", "forest/agenda.py", "self._agenda.pop()", "self._agenda.pop(0)", "guarantee"),
    (
        "cycle walk",
        "forest/cycles.py",
        "if left != NONE and left not in self._walked:",
        "if False:",
        "guarantee",
    ),
    (
        "cycle gaps",
        "forest/cycles.py",
        "with_gaps if has_gap else self._copies",
        "self._copies",
        "guarantee",
    ),
]


def is_noticed(file, old, new, tests):
    with TemporaryDirectory() as folder:
        compiled = shutil.ignore_patterns("*.so", "*.pyd", "__pycache__")
        path = shutil.copytree(ROOT / "nltk_cad", Path(folder, "nltk_cad"), ignore=compiled) / file
        source = path.read_text()
        assert old in source, f"{file} no longer has: {old}"
        path.write_text(source.replace(old, new))
        command = [sys.executable, "-m", "pytest", "-x", ROOT / f"tests/test_{tests}.py"]
        env = {**os.environ, "PYTHONPATH": folder, "HYPOTHESIS_PROFILE": "unshrunk"}
        return subprocess.run(command, cwd=folder, env=env, capture_output=True).returncode == 1


if __name__ == "__main__":
    survivors = 0
    for name, *mutation in MUTATIONS:
        if name in sys.argv or not sys.argv[1:]:
            noticed = is_noticed(*mutation)
            survivors += not noticed
            print(f"{name}: {'noticed' if noticed else 'NOT NOTICED'}", flush=True)
    sys.exit(survivors > 0)
