"""NLTK's large grammars and their test sentences."""

from __future__ import annotations

from functools import cache

import nltk
from nltk.parse.util import extract_test_sentences


def text_of(name: str) -> str:
    """Return a file of NLTK's ``large_grammars``."""
    with nltk.data.find(f"grammars/large_grammars/{name}").open() as file:
        return file.read().decode("latin-1")


def sentences_of(name: str, grammar: nltk.CFG) -> list[list[str]]:
    """Return the test sentences of a grammar that have no unknown word."""
    words = {symbol for rule in grammar.productions() for symbol in rule.rhs()}
    suite = extract_test_sentences(text_of(f"{name}_sentences.txt"))
    return [tokens for tokens, _ in suite if words.issuperset(tokens)]


def copy_of(grammar: nltk.CFG) -> nltk.CFG:
    """Return a grammar with the same rules that no parser has seen, so has no tables yet."""
    return type(grammar)(grammar.start(), list(grammar.productions()))


def without_limit(parser_class: type, grammar: nltk.CFG) -> nltk.ParserI:
    """Return one of NLTK's parsers with no time limit. Before NLTK 3.10 they have none."""
    try:
        return parser_class(grammar, max_time=None)
    except TypeError:
        return parser_class(grammar)


@cache
def treebank() -> tuple[nltk.PCFG, list[list[str]]]:
    """Return the grammar of the Penn Treebank sample, under one new root, and its sentences."""
    trees = [nltk.Tree("TOP", [tree]) for tree in nltk.corpus.treebank.parsed_sents()]
    rules = [rule for tree in trees for rule in tree.productions()]
    return nltk.induce_pcfg(nltk.Nonterminal("TOP"), rules), [tree.leaves() for tree in trees]
