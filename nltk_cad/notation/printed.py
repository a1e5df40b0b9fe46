"""This module reads the output of ``print(grammar)``, in which names may have any characters."""

import re
from ast import literal_eval
from collections.abc import Iterator
from typing import Any

from nltk.grammar import Nonterminal, ProbabilisticProduction, Production

from nltk_cad.notation.decoding import Line

HEADER = re.compile(r"\s*Grammar\s+with\s+\d+\s+productions\s+\(start\s+state\s+=\s+(.*)\)\s*")

_RULE = re.compile(r"\s*(\S+)\s+->(?:\s+(.*))?")
_PROBABILITY = re.compile(r"(?:^|\s)\[(\d+\.?\d*(?:e[-+]?\d+)?)\]$")
_WORD = re.compile(r"""(?: '(?:[^'\\]|\\.)*' | "(?:[^"\\]|\\.)*" ) (?!\S)""", re.VERBOSE)
_NAME = re.compile(r"\S+")


def printed_rules(lines: list[Line]) -> Iterator[tuple[Line, Production]]:
    """Yield the rules in the lines after the header, for a grammar without features."""
    found = [(line, _RULE.fullmatch(line.text.rstrip())) for line in lines]
    names = {rule[1] for _, rule in found if rule}
    for line, rule in found:
        if rule is None:
            if line.text.strip() and not line.text.lstrip().startswith("#"):
                raise line.error("A rule needs an arrow between spaces, as in S -> NP VP.")
            continue
        lhs, rhs = Nonterminal(rule[1]), rule[2] or ""
        if weighted := _PROBABILITY.search(rhs):
            symbols = _symbols(rhs[: weighted.start()], names, line)
            yield line, ProbabilisticProduction(lhs, symbols, prob=float(weighted[1]))
        else:
            yield line, Production(lhs, _symbols(rhs, names, line))


def _symbols(text: str, names: set[str], line: Line) -> list[Any]:
    """Return the symbols of a right side. A left side in `names`, even ``''``, is never a word."""
    symbols, at = [], 0
    while name := _NAME.search(text, at):
        word = None if name[0] in names else _WORD.match(text, name.start())
        if name[0] == "|" and "|" not in names:
            raise line.error("A printed grammar has one rule on each line, and no |.")
        try:
            symbols.append(literal_eval(word[0]) if word else Nonterminal(name[0]))
        except (SyntaxError, ValueError):
            raise line.error("A word here has a backslash that Python cannot read.") from None
        at = (word or name).end()
    return symbols
