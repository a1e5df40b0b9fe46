"""lark's Earley parser as a peer: an nltk.CFG in, a packed forest (SPPF) out."""

from lark import Lark, Token
from lark.exceptions import UnexpectedInput
from lark.lexer import Lexer


def lark_parser(grammar):
    """Return parse(tokens), giving the root of lark's forest, or None if rejected."""
    terms, names, rules = {}, {}, {}

    def name(symbol):
        if isinstance(symbol, str):
            return terms.setdefault(symbol, f"T{len(terms)}")
        return names.setdefault(symbol, f"n{len(names)}")

    for p in grammar.productions():
        rules.setdefault(name(p.lhs()), []).append(" ".join(map(name, p.rhs())))
    # lark refuses nonterminals without rules: give them a terminal that never occurs.
    lines = [f"{n}: " + " | ".join(rules.get(n, ["NEVER"])) for n in names.values()]
    lines.append("%declare NEVER " + " ".join(terms.values()))

    class PreSplit(Lexer):
        def __init__(self, conf):
            pass

        def lex(self, tokens):
            return (Token(terms.get(word, "UNKNOWN"), word) for word in tokens)

    lark = Lark(
        "\n".join(lines),
        start=name(grammar.start()),
        parser="earley",
        lexer=PreSplit,
        ambiguity="forest",
    )

    def parse(tokens):
        try:
            return lark.parse(tokens)
        except UnexpectedInput:
            return None

    return parse
