from pathlib import Path

import pytest

from support.commands import FILES


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    """Work in a folder that has the `FILES`."""
    for name, text in FILES.items():
        (tmp_path / name).write_text(text, "utf-8")
    monkeypatch.chdir(tmp_path)
    return tmp_path


@pytest.fixture
def tiny_grammars(folder):
    """Replace g.cfg, g.pcfg and g.fcfg with grammars whose sentences are easy to list."""
    Path("g.cfg").write_text("S -> N V \n N -> 'a' | 'b' | N N \n V -> 'v'")
    Path("g.pcfg").write_text(
        """S -> 'a' S [0.5] | '"' [0.25] | N [0.25] | 'z' [0] \n N -> 'n' [1]"""
    )
    Path("g.fcfg").write_text("S -> N[n=?n] N[n=?n] \n N[n=1] -> 'a' \n N[n=2] -> 'b'")
