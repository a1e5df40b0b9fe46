"""The trace as a web page."""

from click.testing import CliRunner

from nltk_cad.cli import main


def test_the_page_refuses_too_many_events(tmp_path):
    (tmp_path / "g.cfg").write_text("N -> N N | 'x'")
    page = tmp_path / "page.html"
    result = CliRunner().invoke(
        main, ["trace", str(tmp_path / "g.cfg"), "x " * 40, "--html", str(page)]
    )
    assert result.exit_code == 1
    assert "more than 1,000 events" in result.stderr
    assert not page.exists()
