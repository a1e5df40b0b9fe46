"""The packed forest, which an engine fills, and the counts, weights and trees that come out of it.

Start with `packed` for the data structure, `fold` for computing over it, and `listing` for trees.
"""
