"""The kinds of item in a `PackedForest`."""

#: A nonterminal over a span. Its label is the symbol.
NODE = 0
#: A terminal over a span. Its label is the symbol.
WORD = 1
#: The first symbols of a rule over a span. Its label is the rule that they complete, or else
#: ``~rule`` for one that they begin.
EVENT = 2
#: A lexical unit. Its label is the unit's number in the lattice.
LEAF = 3
