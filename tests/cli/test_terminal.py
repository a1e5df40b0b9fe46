"""The command line at a terminal, in a pipe and on Windows."""

import errno
import os
import struct
import subprocess
import sys
from pathlib import Path

import click
import pytest
from click.testing import CliRunner

from nltk_cad.cli import main, terminal
from support.commands import COMMAND, run


def test_results_stream_and_a_closed_pipe_is_quiet():
    pipes = dict.fromkeys(["stdin", "stdout", "stderr"], subprocess.PIPE)
    with subprocess.Popen([*COMMAND, "parse", "fish.cfg", "--limit", "0"], **pipes) as process:
        process.stdin.write(b"x " * 40 + b"\n")
        process.stdin.flush()
        assert process.stdout.readline().startswith(b"(N")
        process.stdout.close()
        assert process.stderr.read() == b""


@pytest.mark.skipif(os.name == "nt", reason="needs a pseudo-terminal")
def test_a_progress_bar_only_at_a_terminal(folder):
    fcntl, pty, termios = map(pytest.importorskip, ["fcntl", "pty", "termios"])
    (folder / "s.txt").write_text("x\nx\n")
    program = "import nltk_cad.cli as c; c.progress._DELAY = 0; c.main()"
    command = [sys.executable, "-c", program, "parse", "fish.cfg", "s.txt"]
    assert subprocess.run(command, capture_output=True).stderr == b""
    screen, terminal = pty.openpty()
    fcntl.ioctl(terminal, termios.TIOCSWINSZ, struct.pack("4H", 24, 80, 0, 0))
    assert (
        subprocess.run(command, stdout=subprocess.PIPE, stderr=terminal).stdout
        == b"(N x)\n\n(N x)\n"
    )
    os.write(terminal, b"\n")
    assert b"sentences" in os.read(screen, 4096)


@pytest.mark.parametrize("no_color", ["", "1"])
def test_at_a_terminal(no_color):
    pty = pytest.importorskip("pty")
    pytest.importorskip("readline")
    ours, theirs = pty.openpty()
    streams = {"stdin": theirs, "stdout": theirs, "stderr": theirs}
    variables = {**os.environ, "NO_COLOR": no_color, "TERM": "vt100", "INPUTRC": os.devnull}
    with subprocess.Popen([*COMMAND, "parse", "g.fcfg"], env=variables, **streams):
        os.close(theirs)
        seen = b""
        for prompts, keys in enumerate([b"x\n", b"\x10 x\n", b"\x04"], 1):  # Ctrl-P is "previous"
            while seen.count(b"> ") - seen.count(b"-> ") < prompts:
                seen += os.read(ours, 4096)
            os.write(ours, keys)
    os.close(ours)
    assert b"`- N[n=1]: x" in seen
    assert b"stuck at word 2" in seen
    assert (b"\x1b[31m^" in seen) == (not no_color)
    assert max(len(line) for line in seen.splitlines() if b"\x1b" not in line) <= 80


@pytest.fixture
def windows(monkeypatch):
    monkeypatch.setattr(terminal, "IS_WINDOWS", True)
    monkeypatch.delenv("PYTHONIOENCODING", raising=False)


def test_windows_gets_utf8_and_its_wildcards(windows):
    Path("a.in").write_text("Mary saw λόγος", "utf-8")
    result = CliRunner(charset="cp1252").invoke(main, ["parse", "g.cfg", "*.in"])
    assert "λόγος".encode() in result.stdout_bytes


def test_a_document_is_always_utf8():
    arguments = ["parse", "g.cfg", "--format", "dot", "-s", "Mary saw λόγος"]
    assert "λόγος".encode() in CliRunner(charset="cp1252").invoke(main, arguments).stdout_bytes


def test_a_closed_pipe_on_windows_is_no_error(windows, monkeypatch):
    def closed(*_, **__):
        raise OSError(errno.EINVAL, "Invalid argument")

    monkeypatch.setattr(click, "echo", closed)
    result = run("parse g.cfg -s", "Mary saw Mary")
    assert (result.exit_code, result.stderr) == (1, "")
