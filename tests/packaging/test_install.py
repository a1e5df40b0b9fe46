"""Each way of installing gives a package that runs its demo outside the checkout."""

import os
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[2]
LEFT_OUT = shutil.ignore_patterns(".*", "build", "dist", "*.egg-info", "*.so", "__pycache__")


def run(*command, cwd=None, **variables):
    env = {**os.environ, "CFLAGS": "-O0", **variables}
    done = subprocess.run(command, cwd=cwd, env=env, capture_output=True, text=True)
    assert done.returncode == 0, done.stdout + done.stderr
    return done.stdout


@pytest.fixture
def source(tmp_path):
    return shutil.copytree(ROOT, tmp_path / "source", ignore=LEFT_OUT)


def demo_after_installing(what, folder, **variables):
    run(sys.executable, "-m", "venv", folder / "venv")
    scripts = folder / "venv" / ("Scripts" if os.name == "nt" else "bin")
    run(scripts / "pip", "install", "--no-compile", what, **variables)
    output = run(scripts / "nltk-cad", "demo", cwd=folder)
    assert output == run(scripts / "python", "-m", "nltk_cad", "demo", cwd=folder)
    assert list(folder.glob("venv/**/nltk_cad/py.typed"))
    return output


def test_wheel_built_from_the_sdist(source, tmp_path):
    run(sys.executable, "-m", "build", source)  # an sdist, then a wheel from that
    (wheel,) = source.glob("dist/*.whl")
    assert "2 trees (compiled engine)" in demo_after_installing(wheel, tmp_path)


def test_git_url(source, tmp_path):
    run("git", "init", "-q", cwd=source)
    run("git", "add", ".", cwd=source)
    run(
        "git", "-c", "user.name=test", "-c", "user.email=test@invalid", "commit", "-qm.", cwd=source
    )
    assert "2 trees (compiled engine)" in demo_after_installing(f"git+{source.as_uri()}", tmp_path)


def test_no_c_compiler(source, tmp_path):
    output = demo_after_installing(source, tmp_path, CC=str(tmp_path / "no-such-compiler"))
    assert "2 trees (interpreted engine)" in output
