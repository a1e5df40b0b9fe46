"""The engines: tables and a lattice in, a packed forest out."""
