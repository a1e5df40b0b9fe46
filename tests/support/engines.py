"""Every way to build a forest: each engine, and the sweep with each constraint off."""

from functools import partial

import pytest

from nltk_cad import CADParser
from nltk_cad.forest.listing import Listing
from nltk_cad.nltk_order.chart_order import ChartOrder
from nltk_cad.nltk_order.strategies import DEFAULT


class PartlyConstrained(CADParser):
    def __init__(self, grammar, switches, **options):
        super().__init__(grammar, **options)
        self.switches = switches

    def _listing(self, tokens):
        call = self._backend.start(tokens)
        forest = call.build_forest(**self.switches)
        return Listing(forest, ChartOrder(DEFAULT), call.budget.remainder())


ENGINES = {"sweep": CADParser, "stepwise": partial(CADParser, engine="stepwise")}
VARIANTS = {
    **ENGINES,
    "no-right-links": partial(PartlyConstrained, switches={"right_links": False}),
    "no-left-links": partial(PartlyConstrained, switches={"left_links": False}),
}

each_engine = pytest.mark.parametrize("make", ENGINES.values(), ids=ENGINES)
each_variant = pytest.mark.parametrize("make", VARIANTS.values(), ids=VARIANTS)
