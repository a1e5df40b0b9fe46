"""The lexical analyser (the paper's section 4.1): tokens or a `Lattice` to a `CodedLattice`."""

from array import array
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from itertools import chain
from math import prod
from typing import Any, NamedTuple

from nltk_cad.base.budget import Budget
from nltk_cad.grammar.misspellings import lacking
from nltk_cad.grammar.symbols import Name, as_nonterminal, nonterminal_named
from nltk_cad.grammar.tables import Tables
from nltk_cad.lexical.as_typed import Run, folded, runs_of, stem_of, words_by_folded
from nltk_cad.lexical.encoded import ANY_TOKEN, ANY_WORD, CodedLattice
from nltk_cad.lexical.lattice import Unit, is_tagged_pair
from nltk_cad.lexical.lexicon import Lexicon
from nltk_cad.lexical.normalisation import Spellings

#: A breaking point: the user's own as ``(point,)``, and one inside a split word with more after.
Point = tuple[int, ...]

_PIECE_BYTES = 400
_NO_LEXICON = Lexicon()


class Piece(NamedTuple):
    """A unit, or part of a split one."""

    start: Point
    end: Point
    text: Any
    category: Name | None
    prob: float


#: A symbol that a piece can be, and the category that it is a tag for, or none for a bare word.
Reading = tuple[int, Name | None]


class AnalysedInput(NamedTuple):
    """Some units, the lattice of all that the grammar can read, and the units that it cannot."""

    units: Sequence[Unit]
    lattice: CodedLattice
    unread: list[Piece]


class Analyser:
    """A `Lexicon` applied to one grammar."""

    def __init__(
        self, tables: Tables, lexicon: Lexicon | None, spellings: Spellings | None, budget: Budget
    ) -> None:
        self._spellings = spellings
        self._tables = tables
        self._words = tables.rules.words
        lexicon = lexicon or _NO_LEXICON
        self._unknown = self._required(lexicon.unknown, budget)
        self._patterns = [(p, self._required(names, budget)) for p, names in lexicon.patterns]
        #: The symbols that the lexicon can give to a token.
        self.categories = {symbol for symbol, _ in self._unknown}
        self.categories.update(symbol for _, tags in self._patterns for symbol, _ in tags)
        self._splits = lexicon.splits
        self._as_typed = lexicon.as_typed
        #: Whether a word of the grammar is never anything else.
        self.keeps_words = not (lexicon.patterns or lexicon.splits or lexicon.multiwords)
        #: Whether several tokens can be one word.
        self.joins = lexicon.multiwords
        self._multiwords = tables.derived(_multiwords, budget) if lexicon.multiwords else {}
        self._word_parts = {folded(part): part for run in self._multiwords for part in run}

    def symbols_of(self, category: Name) -> list[int]:
        """Return the symbols that a category stands for: a nonterminal, or a tag in quotes."""
        nonterminal = nonterminal_named(category, self._tables.rules)
        word = self._words.get(str(category))
        found = [] if nonterminal is None else [nonterminal]
        if word is not None:
            # A word that is only ever a whole rule (NN -> 'CD') is not the tag of that name.
            coverage = self._tables.coverage
            if not found or coverage.LC2(word) or coverage.MC(word) or coverage.RC(word):
                found.append(word)
        return found

    def words_for(self, text: Any) -> list[int]:
        """Return the words of the grammar that a token stands for."""
        if self._spellings is not None:
            return self._spellings.words_for(text)
        return [self._words[text]] if text in self._words else []

    def parts_of(self, token: Any, budget: Budget) -> list[Run]:
        """Return the runs of pieces that a token can be: itself, and its split if it has one."""
        splits = self.splits_of(token, budget)
        return [(token,), *(splits if len(splits) == 1 else [])]

    def splits_of(self, token: Any, budget: Budget) -> list[Run]:
        """Return the runs of other words that a token stands for. An empty one drops it."""
        if token in self._splits:
            return [self._splits[token]]
        if not self._as_typed or not isinstance(token, str) or self._knows(token):
            return []
        runs, stem = self.typed_runs(token, budget), stem_of(token)
        if runs or stem == token:
            return runs
        return runs_of(token, lambda p: [(p,)] if p == stem else self._meant(p, budget), budget)

    def retyped(self, tokens: list[Any], budget: Budget) -> list[Any]:
        """Return `tokens`, with the words in place of each that was typed for just one run."""
        runs = [self.parts_of(token, budget) for token in tokens] if self._as_typed else []
        return [word for each in runs for word in each[-1]] if runs else tokens

    def typed_runs(self, token: str, budget: Budget) -> list[Run]:
        """Return the runs of known words that `token` may have been typed for."""
        return runs_of(token, lambda part: self._meant(part, budget), budget)

    def _knows(self, text: str) -> bool:
        if self.words_for(text) or self._word_parts.get(folded(text)) == text:
            return True
        return any(pattern.fullmatch(text) for pattern, _ in self._patterns)

    def _meant(self, text: str, budget: Budget) -> list[Run]:
        if self._knows(text):
            return [(text,)]
        key = folded(text)
        runs = [(word,) for word in self._tables.derived(words_by_folded, budget).get(key, ())]
        if key in self._word_parts and (self._word_parts[key],) not in runs:
            runs.append((self._word_parts[key],))
        return runs + [
            self._splits[each] for each in dict.fromkeys((text, key)) if each in self._splits
        ]

    def begun_by(self, run: tuple[Any, ...]) -> Iterator[tuple[int, tuple[Any, ...]]]:
        """Yield each word with spaces that goes on after a run of pieces, and its other parts."""
        for word in self._multiwords.get(run, ()):
            if rest := tuple(word.split()[len(run) :]):
                yield self._words[word], rest

    def lacks(self, category: Name, budget: Budget) -> ValueError:
        """Return the error for a category that stands for no symbol."""
        rules = self._tables.rules
        tags = [word for word in rules.words if isinstance(word, str) and word.isupper()]
        return lacking("category", category, rules.labels[: rules.nonterminal_count] + tags, budget)

    def _required(self, categories: Iterable[Name], budget: Budget) -> list[Reading]:
        readings: list[Reading] = []
        for category in categories:
            if not self.symbols_of(category):
                raise self.lacks(category, budget)
            readings += [(symbol, category) for symbol in self.symbols_of(category)]
        return readings

    def analyse(self, units: Sequence[Unit], budget: Budget) -> AnalysedInput:
        """Return every reading of `units`."""
        pieces, first = self._pieces(units, budget)
        readings: dict[Any, tuple[Piece, int, Name | None]] = {}
        unread: list[Piece] = []
        joined = list(self._joined(pieces, budget))
        in_joined = {part for _, parts in joined for part in parts}
        wholes: list[tuple[Piece, list[Reading]]] = [
            (whole, [(self._words[whole.text], None)]) for whole, _ in joined
        ]
        for piece, found in chain(((p, list(self._readings(p))) for p in pieces), wholes):
            budget.spend(16)
            budget.charge(_PIECE_BYTES * len(found))
            for symbol, tag in found:  # of equal readings, the most probable is kept
                key = piece.start, piece.end, piece.text, symbol, tag and as_nonterminal(tag)
                if key not in readings or readings[key][0].prob < piece.prob:
                    readings[key] = piece, symbol, tag
            is_split = piece.category is None and piece.text in self._splits
            if not (found or is_split or piece in in_joined):
                unread.append(piece)
        # Kept in the order met, in which they are all but sorted already.
        points = {point: None for p in budget.each(pieces) for point in (p.start, p.end)}
        lattice = _coded(readings.values(), unread, sorted({first: None} | points), budget)
        lattice.has_tags = any(unit.category is not None for unit in units)
        return AnalysedInput(units, lattice, unread)

    def _pieces(self, units: Sequence[Unit], budget: Budget) -> tuple[list[Piece], Point]:
        """Return each unit and the parts of those that split, and the first point."""
        pieces, dropped = [], []
        for number, (text, start, end, category, prob) in enumerate(units):
            budget.spend(16)
            budget.charge(_PIECE_BYTES)
            runs = self.splits_of(text, budget) if category is None else []
            whole = Piece((start,), (end,), text, category, prob)
            if runs == [()]:
                dropped.append(whole)
            elif not runs or text in self._splits:
                pieces.append(whole)
            for way, parts in enumerate(runs):
                inner = ((start, number, way, k) for k in range(1, len(parts)))
                points = [(start,), *inner, (end,)]
                for k, part in enumerate(parts):
                    pieces.append(Piece(points[k], points[k + 1], part, None, 1.0 if k else prob))
        return _closed_up(pieces, dropped) if dropped else (pieces, (0,))

    def _joined(self, pieces: list[Piece], budget: Budget) -> Iterator[tuple[Piece, list[Piece]]]:
        """Yield a piece for each word with spaces that a run of pieces spells, and the run."""
        leaving: dict[Point, list[Piece]] = {}
        for piece in pieces if self._multiwords else ():
            if piece.category is None:
                leaving.setdefault(piece.start, []).append(piece)
        runs = [[piece] for group in leaving.values() for piece in group]
        for run in runs:  # which grows
            budget.spend(16 + len(run))
            budget.charge(_PIECE_BYTES)
            words = self._multiwords.get(tuple(piece.text for piece in run))
            if words is not None:
                prob = prod(piece.prob for piece in run)
                yield from (
                    (Piece(run[0].start, run[-1].end, w, None, prob), run)
                    for w in words
                    if len(w.split()) == len(run)
                )
                runs += [[*run, piece] for piece in leaving.get(run[-1].end, ())]

    def _readings(self, piece: Piece) -> Iterator[Reading]:
        """Yield what `piece` can be."""
        if piece.category is not None:
            yield from ((symbol, piece.category) for symbol in self.symbols_of(piece.category))
            return
        if piece.text is ANY_TOKEN:
            yield ANY_WORD, None
            return
        tags: list[tuple[int, Any]] = []
        for pattern, its_tags in self._patterns if isinstance(piece.text, str) else ():
            if pattern.fullmatch(piece.text):
                tags += its_tags
        words = self.words_for(piece.text)
        for word in words:
            yield word, None
            # The grammar's own rule for the word would give the same tree again.
            tags = [tag for tag in tags if not self._tables.has_lexical_rule(*tag, word)]
        if not (words or tags or piece.text in self._splits or is_tagged_pair(piece.text)):
            tags = self._unknown
        yield from tags


def _closed_up(pieces: list[Piece], dropped: list[Piece]) -> tuple[list[Piece], Point]:
    """Make the start of each `dropped` piece its end. One with a rival stays, and is unknown."""
    leaving = Counter(piece.start for piece in pieces + dropped)
    moved: dict[Point, Point] = {}
    for piece in sorted(dropped, key=lambda piece: piece.start, reverse=True):
        if leaving[piece.start] == 1:
            moved[piece.start] = moved.get(piece.end, piece.end)
        else:
            pieces.append(piece)
    return [p._replace(end=moved.get(p.end, p.end)) for p in pieces], moved.get((0,), (0,))


def _multiwords(tables: Tables, budget: Budget) -> dict[tuple[str, ...], list[str]]:
    """Map each run of tokens that begins a word with spaces to all the words that it begins."""
    found: dict[tuple[str, ...], list[str]] = {}
    for word in tables.rules.words:
        budget.spend(1)
        if isinstance(word, str) and len(parts := tuple(word.split())) > 1:
            for length in range(1, len(parts) + 1):
                found.setdefault(parts[:length], []).append(word)
    return found


def _coded(
    readings: Iterable[tuple[Piece, int, Name | None]],
    unread: list[Piece],
    points: list[Point],
    budget: Budget,
) -> CodedLattice:
    number = {point: k for k, point in enumerate(points)}
    leaving: list[list[tuple[Piece, int, Name | None]]] = [[] for _ in points]
    for reading in budget.each(readings):
        leaving[number[reading[0].start]].append(reading)
    symbols, starts, ends = array("i"), array("i"), array("i")
    texts: list[Any] = []
    probs, tagged = [], {}
    for start, group in enumerate(leaving):
        for piece, symbol, tag in budget.each(sorted(group, key=lambda r: (r[1], r[0].end))):
            if tag is not None:
                tagged[len(texts)] = tag
            symbols.append(symbol)
            starts.append(start)
            ends.append(number[piece.end])
            texts.append(piece.text)
            probs.append(piece.prob)
    lattice = CodedLattice(len(points) - 1, symbols, starts, ends, texts)
    lattice.tagged, lattice.unit_prob = tagged, probs
    lattice.unread = [(number[p.start], number[p.end], p.text) for p in unread]
    lattice.point_names = [point[0] for point in points]
    return lattice
