from click.testing import CliRunner

from nltk_cad.cli import main


def test_demo():
    result = CliRunner().invoke(main, ["demo"])
    assert result.exit_code == 0
    assert "has 2 trees" in result.output


def test_parse(tmp_path):
    (tmp_path / "g.cfg").write_text("N -> N N | 'x'")
    result = CliRunner().invoke(main, ["parse", str(tmp_path / "g.cfg")], input="x x\n\nx\n")
    assert (result.exit_code, result.output) == (0, "(N (N x) (N x))\n(N x)\n")


def test_a_failed_sentence_does_not_stop_the_rest(tmp_path):
    (tmp_path / "g.cfg").write_text("N -> 'x'")
    (tmp_path / "s.txt").write_text("y\nx x\nx")
    result = CliRunner().invoke(main, ["parse", str(tmp_path / "g.cfg"), str(tmp_path / "s.txt")])
    assert (result.exit_code, result.stdout) == (1, "(N x)\n")
    assert "s.txt:1" in result.stderr
    assert "s.txt:2" in result.stderr
