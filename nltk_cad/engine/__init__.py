"""The parsing engines: a grammar's tables and a lattice go in, and a packed forest comes out.

Start with `sweep`, the fast default. `stepwise` follows Quesada's paper (1997) to the letter.
"""
