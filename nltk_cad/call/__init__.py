"""One call of a parser's method: its tables, its lattice and its budget."""
