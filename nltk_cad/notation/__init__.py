"""This package turns a file's bytes into an NLTK grammar, or into lines of text.

It accepts the encodings and notations that people commonly save. Start with `grammar_files`.
"""
