"""The views that Jupyter shows."""

import pytest
from nltk import CFG

from nltk_cad import CADParser


@pytest.mark.large
def test_views_have_a_bounded_size():
    parser = CADParser(CFG.fromstring("N -> N N | 'x'"), max_time=None)
    for length in 30, 120:
        assert 500 < len(parser.forest("x" * length)._repr_html_()) < 300_000
    view = parser.explain(["x"] * 200 + ["<i>"])._repr_html_()
    assert ("&lt;i&gt;" in view, "<i>" in view, len(view) < 5000) == (True, False, True)
