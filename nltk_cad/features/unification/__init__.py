"""Unification: a partly matched rule and a category go in, and the rule's next state comes out.

Start with `unifier`. A feature structure is stored as an immutable `Term`, and copied into mutable
`Structure` objects to be unified. Values such as lambda terms are *opaque*: only NLTK's code or the
user's works on them. A value is *open* if it is a variable or may contain one.

A line like ``term = symbol`` is there for Cython: the `.pxd` file gives `term` a C type.
"""
