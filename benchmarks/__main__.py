"""Speed and memory, as ratios to peers measured in the same run: ``python benchmarks``."""

from __future__ import annotations

import platform
from importlib import import_module
from pathlib import Path

import click
import nltk

from measure import Report
from nltk_cad import COMPILED

SUITES = [
    *("everyday", "namesakes", "large", "programs", "sizes", "scaling"),
    *("paper", "diagnosis", "features", "treebank", "beyond", "commands", "routes"),
]


@click.command()
@click.argument("suites", nargs=-1, type=click.Choice(SUITES))
@click.option("--quick", is_flag=True, help="Use samples and short inputs, and judge no targets.")
@click.option("--plots", type=Path, default="build/plots", help="The folder for plots.")
def main(suites: tuple[str, ...], quick: bool, plots: Path) -> None:
    """Run the SUITES, or all of them. Exits with 1 if a target is missed."""
    engine = "compiled" if COMPILED else "interpreted"
    print(f"Python {platform.python_version()}, NLTK {nltk.__version__}, {engine} engine")
    report = Report(quick, plots)
    for suite in suites or SUITES:
        import_module(suite).run(report)
    if report.missed:
        raise SystemExit("\nMissed: " + "; ".join(report.missed))


if __name__ == "__main__":
    main()
