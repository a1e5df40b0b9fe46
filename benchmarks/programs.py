"""One tree of a long input, against Lark's LALR parser. Both are given ready-made tokens."""

from __future__ import annotations

from functools import partial
from importlib import import_module
from importlib.util import find_spec
from random import Random
from statistics import median

from data import copy_of, own_grammar
from measure import Report, seconds
from nltk_cad import CADParser


def run(report: Report) -> None:
    """Measure JSON and arithmetic. A peer that is not installed is not measured."""
    size = 2_000 if report.quick else 20_000
    report.heading(f"one tree of about {size:,} tokens")
    for name, tokens in (("json", json_tokens(size)), ("arithmetic", _arithmetic(size))):
        grammar = own_grammar(name)
        ours = partial(CADParser(grammar).parse_one, tokens)
        report.figure(f"{name}: CADParser", median(seconds(ours) for _ in range(5)), "s")
        report.figure("    its constructor", seconds(partial(CADParser, copy_of(grammar))), "s")
        for peer, target in (("lark", 1.3), ("lark_rust", None)):
            ratio = None
            if find_spec(peer):
                theirs = import_module("lark_peer").lalr_job(grammar, tokens, peer == "lark_rust")
                ratio = median(seconds(theirs) / seconds(ours) for _ in range(15))
            report.figure(f"{name}: against {peer}", ratio, "x", at_least=target)


def json_tokens(size: int) -> list[str]:
    """Return a random JSON document of about `size` tokens."""
    random = Random(0)

    def value(depth: int) -> list[str]:
        kind = random.choice("{[.." if depth else ".")
        if kind == ".":
            return [random.choice(["string", "string", "number", "true", "null"])]
        key, tokens = ["string", ":"] if kind == "{" else [], []
        for _ in range(random.randint(0, 5)):
            tokens += [",", *key, *value(depth - 1)]
        return [kind, *tokens[1:], "}" if kind == "{" else "]"]

    tokens: list[str] = []
    while len(tokens) < size:
        tokens += [",", *value(4)]
    return ["[", *tokens[1:], "]"]


def _arithmetic(size: int) -> list[str]:
    random = Random(0)

    def expression(length: int, depth: int) -> list[str]:
        tokens: list[str] = []
        while len(tokens) < length:
            is_nested = depth and random.random() < 0.2
            term = ["(", *expression(6, depth - 1), ")"] if is_nested else [random.choice("1234xy")]
            tokens += [random.choice("+-*/"), *term]
        return tokens[1:]

    return expression(size, 4)
