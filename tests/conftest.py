import os

import pytest
from hypothesis import HealthCheck, Phase, settings
from nltk.parse import chart

# Seeded, so that a run is repeatable. HYPOTHESIS_PROFILE=explore tries new cases, and more.
# Hypothesis still fails a test that sets too many of its cases aside, which could hide a fault.
unchecked = [check for check in HealthCheck if check is not HealthCheck.filter_too_much]
common = {"deadline": None, "database": None, "suppress_health_check": unchecked}
examples = 32 if os.environ.get("SAMPLE_ONLY") else 300
settings.register_profile("seeded", derandomize=True, max_examples=examples, **common)
settings.register_profile("explore", max_examples=5000, **common)
settings.register_profile(
    "unshrunk", settings.get_profile("seeded"), max_examples=300, phases=[Phase.generate]
)
settings.load_profile(os.environ.get("HYPOTHESIS_PROFILE", "seeded"))


@pytest.fixture(autouse=True)
def limit_on_trees(monkeypatch):
    """Give an NLTK from before 3.10 the later ones' limit, which ours follows."""
    if not hasattr(chart, "MAX_PARSE_TREES"):
        monkeypatch.setattr(chart, "MAX_PARSE_TREES", 1_000_000, raising=False)
