"""The packed forest, and what can be done with one: folding it, choosing from it, making trees."""
