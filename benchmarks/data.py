"""The grammars and sentences of the benchmarks."""

from __future__ import annotations

from functools import cache
from pathlib import Path
from random import Random
from typing import Any

import nltk
from nltk.featstruct import TYPE
from nltk.grammar import FeatureGrammar
from nltk.parse.util import extract_test_sentences

from nltk_cad import FeatureCADParser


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


def own_grammar(name: str) -> nltk.CFG:
    """Return one of the grammars in the folder ``grammars``, by its file's name or its stem."""
    path = Path(__file__).parent / "grammars" / (name if "." in name else f"{name}.cfg")
    kind = FeatureGrammar if path.suffix == ".fcfg" else nltk.CFG
    return kind.fromstring(path.read_text("utf-8"))


def derived_sentences(
    grammar: nltk.CFG, count: int = 60, lengths: range = range(3, 15)
) -> list[list[str]]:
    """Return up to `count` distinct sentences from random derivations, spread over the `lengths`.

    A feature grammar's are derived by their types, and kept if their features unify.
    """
    random, found, left = Random(0), {}, list(lengths)
    has_features = isinstance(grammar, FeatureGrammar)
    unifies = FeatureCADParser(copy_of(grammar)).recognize if has_features else bool
    rules_of = {}
    for rule in grammar.productions():
        rules_of.setdefault(_type(rule.lhs()), []).append([_type(s) for s in rule.rhs()])
    while left and len(found) < count:
        wanted = left.pop(0)
        for _ in range(20_000 if has_features else 2000):  # some lengths have few sentences
            todo, words = [_type(grammar.start())], []
            while todo and len(words) + len(todo) <= wanted:
                symbol = todo.pop()
                if isinstance(symbol, str):
                    words.append(symbol)
                else:
                    todo += reversed(random.choice(rules_of.get(symbol, [[symbol] * 2])))
            if not todo and len(words) == wanted and tuple(words) not in found and unifies(words):
                found[tuple(words)] = words
                break
        else:
            if has_features:
                continue
        left.append(wanted)
    return list(found.values())


def _type(symbol: Any) -> Any:
    return (symbol[TYPE],) if isinstance(symbol, dict) else symbol


def with_probabilities(grammar: nltk.CFG) -> nltk.PCFG:
    """Return `grammar` with random probabilities."""
    random, rules = Random(0), []
    for lhs in dict.fromkeys(rule.lhs() for rule in grammar.productions()):
        shares = {rule.rhs(): random.uniform(0.1, 1) for rule in grammar.productions(lhs=lhs)}
        total = sum(shares.values())
        rules += [nltk.ProbabilisticProduction(lhs, r, prob=s / total) for r, s in shares.items()]
    return nltk.PCFG(grammar.start(), rules)
