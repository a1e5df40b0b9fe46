"""The sweep: Earley's algorithm with a lookahead that can reach the end of the input.

Pass 1 (`propagate`) reads a lattice from right to left, and finds which nonterminals may begin and
end at each position. These two lookahead sets are the position's *CaD*. Pass 2 (`fuse`) goes from
left to right, and builds a forest of only the items that the CaDs allow. Start with `engine`.
"""
