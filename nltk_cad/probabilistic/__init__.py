"""Probabilistic grammars. The sweep fills a store that weighs each item as it is built.

A *weight* is the logarithm of a probability, base 2.
"""
