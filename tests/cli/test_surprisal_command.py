"""``nltk-cad surprisal``."""

import csv

import pytest

from support.commands import run

pytestmark = pytest.mark.usefixtures("tiny_grammars")


def test_a_row_for_each_word():
    result = run("surprisal g.pcfg", input='a "\n\na wug a\n')
    assert list(csv.reader(result.stdout.splitlines()[1:6], "excel-tab")) == [
        ["<stdin>", "1", "1", "a", "1.000000", "-1.000000"],
        ["<stdin>", "1", "2", '"', "2.000000", "-3.000000"],
        ["<stdin>", "3", "1", "a", "1.000000", "-1.000000"],
        ["<stdin>", "3", "2", "wug", "inf", "-inf"],
        ["<stdin>", "3", "3", "a", "NA", "NA"],
    ]
    assert result.exit_code == 1
    assert "<stdin>:3: Unexpected 'wug' at word 2. The grammar does not have" in result.output
    assert "wug\t2.000000" in run("surprisal g.pcfg --unknown N -s wug").stdout
