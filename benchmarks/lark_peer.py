"""Lark's Earley and LALR parsers as peers, for an `nltk.CFG`."""

from importlib import import_module
from types import SimpleNamespace

from lark import Lark, Token
from lark.exceptions import UnexpectedInput
from lark.lexer import Lexer


class ReadyMade(Lexer):
    """Passes on the tokens that it is given."""

    def __init__(self, conf):
        pass

    def lex(self, tokens):
        """Return the tokens."""
        return iter(tokens)


def lark_parser(grammar):
    """Return parse(tokens), giving the root of Lark's forest, or None if rejected."""
    lark, terms = _lark(grammar, parser="earley", ambiguity="forest")

    def parse(tokens):
        try:
            return lark.parse([Token(terms.get(word, "UNKNOWN"), word) for word in tokens])
        except UnexpectedInput:
            return None

    return parse


def lalr_job(grammar, words, with_rust):
    """Return a job that makes the whole tree of `words`, whose tokens are made beforehand."""
    rust = import_module("lark_rust") if with_rust else None
    plugins = rust.plugins if rust else {}
    lark, terms = _lark(grammar, parser="lalr", keep_all_tokens=True, _plugins=plugins)
    tokens = [(rust.Token if rust else Token)(terms[word], word) for word in words]
    # lark-rust takes no custom lexer through `Lark.parse`, so both get the tokens one level down.
    source, (start,) = SimpleNamespace(lex=lambda state: tokens), lark.options.start
    return lambda: lark.parser.parser.parse(source, start)


def _lark(grammar, **options):
    terms, names, rules = {}, {}, {}

    def name(symbol):
        if isinstance(symbol, str):
            return terms.setdefault(symbol, f"T{len(terms)}")
        return names.setdefault(symbol, f"n{len(names)}")

    for p in grammar.productions():
        rules.setdefault(name(p.lhs()), []).append(" ".join(map(name, p.rhs())))
    # Lark refuses nonterminals without rules: give them a terminal that never occurs.
    lines = [f"{n}: " + " | ".join(rules.get(n, ["NEVER"])) for n in names.values()]
    lines.append("%declare NEVER " + " ".join(terms.values()))
    return Lark("\n".join(lines), start=name(grammar.start()), lexer=ReadyMade, **options), terms
