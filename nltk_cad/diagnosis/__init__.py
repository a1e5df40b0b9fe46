"""Explains why an input has no parse: a call goes in, and a `Diagnosis` comes out.

Start with `explain`, which gathers the facts that `report` prints.
"""
