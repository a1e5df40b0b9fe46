"""This package turns an NLTK grammar into the `Tables` that the engines read.

The tables hold numbered rules, and the relations and coverage tables of Quesada's 1997 paper ("the
paper"). They depend on no sentence. Start with `tables`, then `rules`.
"""
