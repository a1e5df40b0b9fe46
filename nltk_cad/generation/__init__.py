"""A grammar goes in. `enumeration.sentences` lists its sentences, or `sampling.sample` draws trees.

Start with `language`, which prepares the grammar for both.
"""
