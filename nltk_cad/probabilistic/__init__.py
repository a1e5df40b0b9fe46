"""Probabilistic grammars. A *weight* is the logarithm of a probability, base 2."""
