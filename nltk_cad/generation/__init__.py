"""Generate from a grammar: `enumeration` lists its sentences, and `sampling` draws random trees.

Start with `lengths`, which builds the forest that both modules use.
"""
