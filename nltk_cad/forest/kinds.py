"""The kinds of item in a `PackedForest`."""

#: A nonterminal over a span. Its label is the symbol.
NODE = 0
#: A terminal over a span. Its label is the symbol.
WORD = 1
#: A partly or wholly matched rule over a span: an Earley item. Its label is the rule if the rule is
#: complete, and otherwise ``~rule`` for some rule that begins with the matched symbols.
EVENT = 2
#: A lexical unit, which is an arc of the lattice. Its label is the unit's number.
LEAF = 3
