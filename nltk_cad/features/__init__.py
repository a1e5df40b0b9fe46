"""Unification grammars: the sweep parses their backbone, and features are unified along it.

NLTK tells edges apart by the names of their variables, and how it packs edges decides the order
and even the number of its trees. So variables here get exactly the names that NLTK gives them.
"""
