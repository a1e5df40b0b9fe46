"""Joins a parser's grammar and settings to one input, and runs the engines on them.

Tokens or a lattice go in. Forests, weights and prefixes come out. Start with `call`.
"""
