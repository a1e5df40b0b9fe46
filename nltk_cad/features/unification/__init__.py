"""Feature structures and their unification."""
