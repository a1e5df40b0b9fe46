"""Counting, ordering and unpacking a packed forest, whichever engine built it."""
