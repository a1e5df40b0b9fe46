"""The chart parser for feature grammars."""
