"""This module reads a grammar file, and records the line of each rule.

`read_as_nltk` gives the text to NLTK's reader unchanged. `read_forgivingly` first rewrites each
statement in NLTK's notation (see `scanner`), and explains any mistakes.
"""

import io
import re
from operator import length_hint
from pathlib import PurePath
from typing import Any, NamedTuple

from nltk import CFG, PCFG, Nonterminal, Production, read_grammar
from nltk.featstruct import SLASH, TYPE, FeatStructReader
from nltk.grammar import FeatStructNonterminal, FeatureGrammar, standard_nonterm_parser
from nltk.sem.drt import DrtParser

from nltk_cad.base.text import composed, printable
from nltk_cad.grammar.line_numbers import set_line_numbers
from nltk_cad.grammar.symbols import AnySpelling
from nltk_cad.nltk_private import LeftCornersOnDemand
from nltk_cad.notation.decoding import (
    FileError,
    Line,
    Notify,
    encoding_warning,
    raise_all,
    read_lines,
)
from nltk_cad.notation.printed import HEADER, printed_rules
from nltk_cad.notation.scanner import Statement, statements

KINDS = ("cfg", "pcfg", "fcfg")

# NLTK silently drops a last line that ends in a backslash, and a rule after a comment's lone CR.
_RULE_NLTK_DROPS = re.compile(rb"(?m)^[ \t]*(?:[^#\s].*\\[ \t]*\Z|#.*\r[^#\r\n]*->)")
_MESSAGE_WITH_CARET = re.compile(r"feature structure\n    (.*)\n    ( *)\^ (.*)")
_DIGITS_FIRST = re.compile(r"=\s*(\d+[^\W\d]\w*)")
_DRS = re.compile(r"<[^<]*\(\s*\[[^][]*\]\s*,\s*\[")  # a discourse representation structure


class FileCFG(AnySpelling, LeftCornersOnDemand):
    """A `CFG` from a file."""


class FilePCFG(AnySpelling, LeftCornersOnDemand, PCFG):
    """A `PCFG` from a file."""


class FileFeatureGrammar(AnySpelling, LeftCornersOnDemand, FeatureGrammar):
    """A `FeatureGrammar` from a file."""

    __init__ = CFG.__init__  # `FeatureGrammar`'s constructor lacks ``calculate_leftcorners``


_GRAMMAR_CLASSES = {"cfg": FileCFG, "pcfg": FilePCFG, "fcfg": FileFeatureGrammar}


class GrammarFile(NamedTuple):
    """A grammar, and the line of each of its productions, keyed by the production's `id`."""

    grammar: CFG
    lines: dict[int, Line]

    def line_of(self, production: Production | None) -> Line:
        """Return the line of a production or, for `None`, the line that sets the start symbol."""
        return self.lines[id(production)]


class Source(NamedTuple):
    """The bytes of a grammar file, with the options that the user gave for reading it."""

    data: bytes
    name: str
    encoding: str | None = None
    kind: str | None = None  # one of the `KINDS`
    features: Any = None  # a `FeatStructReader` to use for a feature grammar


def read_as_nltk(source: Source, notify: Notify) -> GrammarFile | None:
    """Return the grammar that `nltk.data.load` would, or `None` if it would fail or lose a rule."""
    kind = source.kind or PurePath(source.name).suffix[1:]
    if kind not in KINDS or _RULE_NLTK_DROPS.search(source.data):
        return None
    first_not_utf8 = 0  # a line number
    try:
        texts = source.data.decode(source.encoding or "utf-8").split("\n")
    except (LookupError, ValueError) as error:  # an unknown encoding, or the wrong one
        if source.encoding or not isinstance(error, UnicodeDecodeError):
            return None
        texts = source.data.decode("latin-1").split("\n")
        first_not_utf8 = source.data.count(b"\n", 0, error.start) + 1
    read_symbol, make_grammar = _symbol_reader(kind, source.features), _GRAMMAR_CLASSES[kind]
    unread = iter(texts)
    lines_after = {}  # by the `id` of a left side or start symbol, how many lines follow its line

    def read_and_record(text: str, position: int) -> Any:
        symbol, end = read_symbol(text, position)
        if position == 0:
            lines_after[id(symbol)] = length_hint(unread)
        return symbol, end

    def line_of(symbol: Any) -> Line:
        number = len(texts) - lines_after[id(symbol)]
        return Line(source.name, number, texts[number - 1])

    try:
        start, productions = read_grammar(unread, read_and_record, kind == "pcfg")
        grammar = make_grammar(start, productions, calculate_leftcorners=False)
    except Exception:  # NLTK's readers of features and logic raise many kinds of error
        return None
    if first_not_utf8:
        notify(encoding_warning(Line(source.name, first_not_utf8, "")))
    places = {id(production): line_of(production.lhs()) for production in productions}
    return _grammar_file(grammar, places | {id(None): line_of(start)})


def read_forgivingly(source: Source, notify: Notify) -> GrammarFile:
    """Return the grammar in a file, or raise a `FileError` that says what is wrong and where."""
    data, name, encoding, kind, features = source
    lines = list(read_lines(io.BytesIO(data), name, encoding, notify, compose=False))
    first = next((line for line in lines if line.text.strip()), None)
    if first and (header := HEADER.fullmatch(composed(first.text))):
        lines = lines[first.number :]
        if not header[1].endswith("]"):
            return _read_printed(Nonterminal(header[1]), first, lines)
        lines.insert(0, first._replace(text=f"% start {header[1]}"))
    found = list(statements(line._replace(text=composed(line.text)) for line in lines))
    valid = [each for each in found if isinstance(each, Statement)]
    kind = kind or _kind_of(name, valid)
    if kind == "fcfg" and features is None and any(_DRS.search(each.text) for each in valid):
        features = feature_reader(DrtParser())
    read_symbol = _symbol_reader(kind, features)
    start, productions, places, errors = None, [], {}, []
    for statement in found:
        try:
            if isinstance(statement, FileError):
                raise statement
            symbol, own = _read_statement(statement, read_symbol, kind == "pcfg")
        except FileError as error:
            errors.append(error)
            continue
        if not own or start is None:
            start, places[id(None)] = symbol, statement.line
        productions += own
        places.update({id(production): statement.line for production in own})
    raise_all(errors)
    if not productions:
        raise FileError(f"{printable(name)}: There are no rules in this file.")
    return _checked_file(kind, start, productions, places)


def read_preferring_nltk(source: Source, notify: Notify) -> GrammarFile:
    return read_as_nltk(source, notify) or read_forgivingly(source, notify)


def read_preferring_forgiving(source: Source, notify: Notify) -> tuple[GrammarFile, str]:
    """Return the grammar in a file, and a warning that is empty unless only NLTK can read it."""
    try:
        return read_forgivingly(source, notify), ""
    except FileError as error:
        if (file := read_as_nltk(source, lambda _: None)) is None:
            raise
        return file, f"Warning: {error}\nNLTK accepts the file, so it is read as NLTK reads it."


def _read_printed(start: Nonterminal, header: Line, lines: list[Line]) -> GrammarFile:
    rules = list(printed_rules(lines))
    if not rules:
        raise header.error("There are no rules in this file.")
    kind = "pcfg" if any(hasattr(rule, "prob") for _, rule in rules) else "cfg"
    places = {id(None): header} | {id(rule): line for line, rule in rules}
    return _checked_file(kind, start, [rule for _, rule in rules], places)


def _checked_file(kind: str, start: Any, rules: list[Any], places: dict[int, Line]) -> GrammarFile:
    if kind == "pcfg":
        _check_sums(rules, places)
    return _grammar_file(_GRAMMAR_CLASSES[kind](start, rules, calculate_leftcorners=False), places)


def _grammar_file(grammar: CFG, places: dict[int, Line]) -> GrammarFile:
    if isinstance(grammar, FeatureGrammar):
        set_line_numbers(grammar, [places[id(rule)].number for rule in grammar.productions()])
    return GrammarFile(grammar, places)


def _symbol_reader(kind: str, features: Any) -> Any:
    if kind == "fcfg":
        return (features or feature_reader()).read_partial
    return standard_nonterm_parser


def feature_reader(logic_parser: Any = None) -> FeatStructReader:
    """Return the reader of categories that `FeatureGrammar.fromstring` uses."""
    return FeatStructReader((SLASH, TYPE), FeatStructNonterminal, logic_parser=logic_parser)


def _kind_of(name: str, found: list[Statement]) -> str:
    """Trust the extensions .pcfg and .fcfg. People give .cfg to all three kinds of grammar."""
    extension = PurePath(name).suffix.lower()[1:]
    if extension in ("pcfg", "fcfg"):
        return extension
    if any(statement.has_probabilities for statement in found):
        return "pcfg"
    return "fcfg" if any(statement.has_features for statement in found) else "cfg"


def _read_statement(statement: Statement, read_symbol: Any, is_pcfg: bool) -> tuple[Any, list[Any]]:
    """Return a rule's left side and productions, or a directive's symbol and an empty list."""
    is_directive = statement.text.startswith("%")
    if is_directive and statement.text[1:].split()[:1] != ["start"]:
        raise statement.line.error("The only directive is '% start SYMBOL'. Comments begin with #.")
    texts = [statement.text, "S ->"] if is_directive else [statement.text]  # NLTK needs a rule
    reached = [(statement.text, 0)]  # each text and position that NLTK has read up to

    def read_and_record(text: str, position: int) -> Any:
        reached.append((text, position))
        symbol, end = read_symbol(text, position)
        reached.append((text, end))
        return symbol, end

    try:
        start, productions = read_grammar(texts, read_and_record, is_pcfg)
    except Exception as error:  # NLTK's readers of features and logic raise many kinds of error
        text, position = reached[-1]
        position += len(statement.text) - len(text)  # a directive's argument is passed alone
        raise _explain_nltk_error(statement, str(error.__cause__ or error), position) from None
    symbols = [start, *(symbol for production in productions for symbol in production.rhs())]
    if not all(isinstance(symbol, str | Nonterminal) for symbol in symbols):
        raise statement.line.error(
            "Square brackets hold a probability, as in [0.5], or features, as in NP[NUM=sg]. "
            "For an optional symbol, write one rule with it and one without."
        )
    if is_directive:
        return start, []
    if is_pcfg and not all(production.prob() for production in productions):
        _check_missing_probabilities(statement, read_symbol)
    return start, productions


def _explain_nltk_error(statement: Statement, message: str, position: int) -> FileError:
    """Reword NLTK's `message`. The error is at `position`, unless the message has a caret."""
    if caret := _MESSAGE_WITH_CARET.search(message):
        position = len(statement.text) - len(caret[1]) + len(caret[2])
        message = caret[3]
    message, text = " ".join(message.split()).rstrip("."), statement.text
    values = (each for each in _DIGITS_FIRST.finditer(text) if each.start() < position < each.end())
    if value := next(values, None):
        cause = f"A value that begins with a digit needs quotes: '{value[1]}'."
        return statement.error(cause, value.start(1))
    if message == "Expected an arrow" and text[position:].lstrip().startswith("["):
        message = "there must be no space before ["
    elif caret and text[position:].lstrip().startswith("|"):
        message = "a feature has one value, so write a rule for each, or leave the feature out"
    elif message.startswith("Expected a nonterminal"):
        message = "expected a symbol, or a word in quotes"
    elif message.startswith("Production probability"):
        return statement.line.error("A probability cannot be more than 1.")
    return statement.error(f"NLTK cannot read this: {message[:1].lower()}{message[1:]}.", position)


def _check_missing_probabilities(statement: Statement, read_symbol: Any) -> None:
    """NLTK reads a missing probability as 0, so read again with each written 0 changed to 1."""
    marked = re.sub(r"\[[0.]+\]", "[1]", statement.text)
    if not all(production.prob() for production in read_grammar([marked], read_symbol, True)[1]):
        raise statement.line.error("Each alternative needs a probability, such as [0.5].")


def _check_sums(productions: list[Any], places: dict[int, Line]) -> None:
    by_lhs: dict[Any, list[Any]] = {}
    errors = []
    for production in productions:
        by_lhs.setdefault(production.lhs(), []).append(production)
    for lhs, own in by_lhs.items():
        total = 0.0
        for production in own:  # add as NLTK does; from Python 3.12, `sum` rounds differently
            if not hasattr(production, "prob"):
                raise places[id(production)].error("Each rule needs a probability, such as [0.5].")
            total += production.prob()
        if not 1 - PCFG.EPSILON < total < 1 + PCFG.EPSILON:
            cause = f"The probabilities of {lhs} sum to {total:g}, not 1."
            errors.append(places[id(own[0])].error(cause))
    raise_all(errors)
