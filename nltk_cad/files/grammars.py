"""Read a grammar file, with NLTK's reader, remembering the line of each rule."""

import re
from collections.abc import Callable, Iterable
from pathlib import PurePath
from typing import Any, NamedTuple

from nltk.featstruct import SLASH, TYPE, FeatStructReader
from nltk.grammar import (
    CFG,
    PCFG,
    FeatStructNonterminal,
    FeatureGrammar,
    Nonterminal,
    Production,
    read_grammar,
    standard_nonterm_parser,
)

from nltk_cad.base.text import printable
from nltk_cad.files.decoding import FileError, Line
from nltk_cad.files.notation import Statement, statements
from nltk_cad.nltk_private import LeftCornersOnDemand

KINDS = ("cfg", "pcfg", "fcfg")


class FileCFG(LeftCornersOnDemand):
    """A `CFG` from a file."""


class FilePCFG(LeftCornersOnDemand, PCFG):
    """A `PCFG` from a file."""


class FileFeatureGrammar(LeftCornersOnDemand, FeatureGrammar):
    """A `FeatureGrammar` from a file."""

    def __init__(
        self, start: Any, productions: list[Production], calculate_leftcorners: bool
    ) -> None:
        CFG.__init__(self, start, productions, calculate_leftcorners)


class GrammarFile(NamedTuple):
    """A grammar, and the lines of its productions by `id`. The line for `None` sets the start."""

    grammar: CFG
    lines: dict[int, Line]

    def line_of(self, production: Production | None) -> Line:
        """Return the line of a production, or for `None` the one that sets the start symbol."""
        return self.lines[id(production)]


def read_grammar_file(
    lines: Iterable[Line], name: str, kind: str | None = None, features: Any = None
) -> GrammarFile:
    """Return the grammar in `lines`. `features` is a `FeatStructReader` to use for a `.fcfg`."""
    found = list(statements(lines))
    kind = kind or _kind_of(name, found)
    read_symbol = standard_nonterm_parser
    if kind == "fcfg":
        read_symbol = (features or feature_reader()).read_partial
    start, productions, places = None, [], {}
    for statement in found:
        symbol, own = _read(statement, read_symbol, kind == "pcfg")
        if not own or start is None:
            start, places[id(None)] = symbol, statement.line
        productions += own
        places.update({id(production): statement.line for production in own})
    if not productions:
        raise FileError(f"{printable(name)}: There are no rules in this file.")
    if kind == "pcfg":
        _check_sums(productions, places)
    make = {"cfg": FileCFG, "pcfg": FilePCFG, "fcfg": FileFeatureGrammar}[kind]
    return GrammarFile(make(start, productions, calculate_leftcorners=False), places)


def feature_reader(logic_parser: Any = None) -> FeatStructReader:
    """Return the reader of categories that `FeatureGrammar.fromstring` uses."""
    return FeatStructReader((SLASH, TYPE), FeatStructNonterminal, logic_parser=logic_parser)


def _kind_of(name: str, found: list[Statement]) -> str:
    """Go by the extension, unless that is only ``.cfg``, which people give to all three kinds."""
    extension = PurePath(name).suffix.lower()[1:]
    if extension in ("pcfg", "fcfg"):
        return extension
    if any(statement.has_probabilities for statement in found):
        return "pcfg"
    return "fcfg" if any(statement.has_features for statement in found) else "cfg"


def _read(
    statement: Statement, read_symbol: Callable[..., Any], probabilistic: bool
) -> tuple[Any, list[Production]]:
    """Return the start symbol that a statement would give, and its productions."""
    is_directive = statement.text.startswith("%")
    if is_directive and statement.text[1:].split()[:1] != ["start"]:
        raise statement.line.error("The only directive is '% start SYMBOL'. Comments begin with #.")
    texts = [statement.text, "S ->"] if is_directive else [statement.text]  # NLTK wants a rule
    try:
        start, productions = read_grammar(texts, read_symbol, probabilistic)
    except Exception as error:  # its readers of features and logic raise many kinds
        cause = " ".join(str(error.__cause__ or error).split())
        raise statement.line.error(f"NLTK cannot read this: {cause}") from None
    symbols = [start, *(symbol for production in productions for symbol in production.rhs())]
    if not all(isinstance(symbol, str | Nonterminal) for symbol in symbols):
        raise statement.line.error(
            "Square brackets hold a probability, as in [0.5], or features, as in NP[NUM=sg]. "
            "For an optional symbol, write one rule with it and one without."
        )
    if is_directive:
        return start, []
    if probabilistic and not all(production.prob() for production in productions):
        _check_zeros(statement, read_symbol)
    return start, productions


def _check_zeros(statement: Statement, read_symbol: Callable[..., Any]) -> None:
    """NLTK takes a missing probability for zero. Tell the two apart by making that zero a one."""
    marked = re.sub(r"\[[0.]+\]", "[1]", statement.text)
    if not all(production.prob() for production in read_grammar([marked], read_symbol, True)[1]):
        raise statement.line.error("Each alternative needs a probability, such as [0.5].")


def _check_sums(productions: list[Any], places: dict[int, Line]) -> None:
    by_lhs: dict[Any, list[Any]] = {}
    for production in productions:
        by_lhs.setdefault(production.lhs(), []).append(production)
    for lhs, own in by_lhs.items():
        total = sum(production.prob() for production in own)
        if not 1 - PCFG.EPSILON < total < 1 + PCFG.EPSILON:
            raise places[id(own[0])].error(f"The probabilities of {lhs} sum to {total:g}, not 1.")
