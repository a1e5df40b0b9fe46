"""These small tools serve every layer, and know nothing of grammars or parsing.

Start with `budget`, which limits time and memory, and `columns`, the arrays that hold tables.
"""
