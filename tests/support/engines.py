"""Every way to build a forest: each engine, and the sweep with each constraint off."""

from functools import partial

import pytest

from nltk_cad import CADParser, Forest


class PartlyConstrained(CADParser):
    def __init__(self, grammar, switches, **options):
        super().__init__(grammar, **options)
        self.switches = switches

    def forest(self, tokens):
        setup, budget = self._begin()
        lattice = self._lattice(tokens, setup)
        store = setup.sweep.parse(lattice, setup.roots, budget, **self.switches)
        return Forest(store, lattice, setup.tables.rules.labels, budget)


ENGINES = {"sweep": CADParser}
VARIANTS = {
    **ENGINES,
    "no-right-links": partial(PartlyConstrained, switches={"right_links": False}),
    "no-left-links": partial(PartlyConstrained, switches={"left_links": False}),
}

each_engine = pytest.mark.parametrize("make", ENGINES.values(), ids=ENGINES)
each_variant = pytest.mark.parametrize("make", VARIANTS.values(), ids=VARIANTS)
