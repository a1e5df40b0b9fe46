"""The chart parser that turns a lattice into a feature grammar's forest. Start with `bottom_up`."""
