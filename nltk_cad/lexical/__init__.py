"""This package turns tokens, or a user's `Lattice`, into the `EncodedLattice` that engines read.

A *position* or *point* (the paper's "breaking point") is a place between tokens. A *unit* is an arc
of the lattice, from one position to a later one. Start with `lattice`, then `encoded`.
"""
