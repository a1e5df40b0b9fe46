"""Running Python in another process."""

import os
import subprocess
import sys

IS_SAMPLE = bool(os.environ.get("SAMPLE_ONLY"))


def output_of(program, folder, **variables):
    prelude = (
        "from nltk import *; from nltk.grammar import FeatureGrammar; from nltk_cad import *\n"
    )
    command, env = [sys.executable, "-c", prelude + program], {**os.environ, **variables}
    done = subprocess.run(command, capture_output=True, text=True, cwd=folder, env=env, timeout=600)
    assert done.returncode == 0, done.stderr
    return done.stdout


def python(folder, *arguments):
    done = subprocess.run(
        [sys.executable, *arguments], cwd=folder, capture_output=True, text=True, input="typed"
    )
    return done.returncode, done.stdout, done.stderr
