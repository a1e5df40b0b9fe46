"""From tokens to a lattice of lexical units between breaking points. Knows no engine."""
