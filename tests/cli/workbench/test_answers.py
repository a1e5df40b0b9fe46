"""The workbench without its server. tests/integration has the page in a browser."""

from pathlib import Path

import pytest

from nltk_cad.cli.inputs import InputError
from nltk_cad.cli.workbench.answers import Workbench


def test_the_workbench_follows_its_file(monkeypatch):
    monkeypatch.setattr("nltk_cad.linter.searches._MAX_SECONDS", 600)  # for a busy machine
    bench = Workbench("fish.cfg", None, None, roots=None, max_time=None)
    version, loaded = bench.version(), bench.grammar()
    assert bench.grammar() is loaded
    Path("fish.cfg").write_text("N -> 'x")
    assert bench.version() != version
    with pytest.raises(InputError, match=r"fish\.cfg:1"):
        bench.grammar()
    Path("fish.cfg").write_text("""N -> N N | "it's" """)
    (hint,) = bench.grammar().findings()["rows"]
    assert (hint["kind"], hint["sentence"]) == ("hint", "it's it's it's")
