"""What needs the extras: SVG, and a Dask cluster."""

import os
from importlib.util import find_spec
from xml.etree import ElementTree

import joblib
from click.testing import CliRunner
from nltk import CFG

from nltk_cad import parse_corpus
from nltk_cad.cli import main
from support.needs import missing
from support.workers import Fragile


def test_svg(tmp_path):
    if not find_spec("svgling"):
        missing("needs pip install '.[svg]'")
    (tmp_path / "g.cfg").write_text("S -> '<b>&' E\nE ->")
    result = CliRunner().invoke(
        main, ["parse", str(tmp_path / "g.cfg"), "--format=svg", "-s", "<b>&"]
    )
    assert "<b>&" in "".join(ElementTree.fromstring(result.stdout).itertext())


def test_a_dask_cluster():
    if not find_spec("distributed"):
        missing("needs pip install '.[dask]'")
    import dask
    from distributed import Client, LocalCluster

    parser = Fragile(CFG.fromstring("N -> N N | 'x'"))
    options = {"host": "127.0.0.1", "dashboard_address": None, "worker_dashboard_address": None}
    with (
        dask.config.set({"distributed.scheduler.allowed-failures": 0}),
        LocalCluster(n_workers=2, threads_per_worker=1, **options) as cluster,
        Client(cluster),
    ):
        with joblib.parallel_config(backend="dask"):
            unread = (
                parse_corpus(parser, ["xxx", "y", "xxxx"] * 20),
                parse_corpus(parser, [["die"], "x"]),
            )
        results, killed = map(list, unread)
    assert [result.count for result in results] == [2, None, 5] * 20
    places = {result.trees[0].label() for result in results if result.trees}
    assert len(places) == len({process for process, _ in places} - {os.getpid()}) <= 2
    assert [result.count for result in killed] == [None, 1]
