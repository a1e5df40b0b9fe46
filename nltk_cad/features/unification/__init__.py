"""Unification: a partly matched rule and a category go in, and the rule's next state comes out.

Start with `unifier`. A feature structure is stored as an immutable `Term`, and copied into mutable
`Structure` objects to be unified. Values such as lambda terms are *opaque*: only NLTK's code or the
user's works on them. A value is *open* if substitution applies to it.

Aliases such as ``term = symbol``, and helpers such as `name_of`, give a value a C type.
"""
