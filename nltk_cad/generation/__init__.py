"""Sentences and trees from a grammar."""
