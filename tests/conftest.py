import os

from hypothesis import HealthCheck, Phase, settings

# Seeded, so that a run is repeatable. HYPOTHESIS_PROFILE=explore tries new cases, and more.
common = {"deadline": None, "database": None, "suppress_health_check": list(HealthCheck)}
settings.register_profile("seeded", derandomize=True, max_examples=300, **common)
settings.register_profile("explore", max_examples=5000, **common)
settings.register_profile("unshrunk", settings.get_profile("seeded"), phases=[Phase.generate])
settings.load_profile(os.environ.get("HYPOTHESIS_PROFILE", "seeded"))
