"""Every way to build a forest: each engine, and the sweep with each constraint off."""

from functools import partial

import pytest

from nltk_cad import CADParser
from nltk_cad.nltk_order.listing import Listing


class PartlyConstrained(CADParser):
    def __init__(self, grammar, switches, **options):
        super().__init__(grammar, **options)
        self.switches = switches

    def _listing(self, call, trace):
        return Listing(call.build_forest(**self.switches), call.budget.remainder()), None


ENGINES = {"sweep": CADParser, "stepwise": partial(CADParser, engine="stepwise")}
VARIANTS = {
    **ENGINES,
    "no-right-links": partial(PartlyConstrained, switches={"right_links": False}),
    "no-left-links": partial(PartlyConstrained, switches={"left_links": False}),
}

each_engine = pytest.mark.parametrize("make", ENGINES.values(), ids=ENGINES)
each_variant = pytest.mark.parametrize("make", VARIANTS.values(), ids=VARIANTS)
