"""The lexical analyser (the paper's section 4.1) finds every symbol that each unit can stand for.

A *split* turns one token into a *run*, which is a tuple of words. A *multiword* is a word of the
grammar that contains spaces, and so matches a run of tokens.
"""

from array import array
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from itertools import chain
from math import prod
from typing import Any, NamedTuple

from nltk_cad.base.budget import Budget
from nltk_cad.grammar.misspellings import unknown_symbol_error
from nltk_cad.grammar.symbols import Name, as_nonterminal, nonterminal_number
from nltk_cad.grammar.tables import Tables
from nltk_cad.lexical.as_typed import Run, runs_of, stem_of
from nltk_cad.lexical.encoded import ANY_WORD, WILDCARD, EncodedLattice
from nltk_cad.lexical.lattice import Unit, is_tagged_pair
from nltk_cad.lexical.lexicon import Lexicon
from nltk_cad.lexical.normalisation import Spellings, folded, words_by_folded

#: A position in the input is ``(point,)``. A position inside a split token adds further numbers.
Point = tuple[int, ...]

_NO_LEXICON = Lexicon()


class Segment(NamedTuple):
    """A unit, a part of a split unit, or several of these joined into a multiword."""

    start: Point
    end: Point
    text: Any
    category: Name | None
    prob: float


#: A symbol that a segment can stand for, with the category that gave it, or `None` for a word.
Reading = tuple[int, Name | None]
SegmentReading = tuple[Segment, int, Name | None]
Segments = list[Segment]


class AnalysedInput(NamedTuple):
    """The input's units, the lattice of their readings, and the segments that have no reading."""

    units: Sequence[Unit]
    lattice: EncodedLattice
    unknown_units: Segments


class Analyser:
    """A `Lexicon` applied to one grammar."""

    def __init__(
        self, tables: Tables, lexicon: Lexicon | None, spellings: Spellings | None, budget: Budget
    ) -> None:
        self._spellings = spellings
        self._tables = tables
        self._words = tables.rules.words
        lexicon = lexicon or _NO_LEXICON
        self._unknown = self._tag_readings(lexicon.unknown, budget)
        self._patterns = [(p, self._tag_readings(names, budget)) for p, names in lexicon.patterns]
        #: The symbols that the lexicon can give to a token.
        self.categories = {symbol for symbol, _ in self._unknown}
        self.categories.update(symbol for _, tags in self._patterns for symbol, _ in tags)
        self._splits = lexicon.splits
        self._as_typed = lexicon.as_typed
        #: Whether a word of the grammar always stands for itself alone.
        self.words_are_plain = not (lexicon.patterns or lexicon.splits or lexicon.multiwords)
        self.has_multiwords = lexicon.multiwords
        self._multiwords = tables.cached(_by_prefix, budget) if lexicon.multiwords else {}
        self._word_parts = {folded(part): part for run in self._multiwords for part in run}

    def symbols_of(self, category: Name) -> list[int]:
        """Return the symbols that a category stands for: a nonterminal, a quoted tag, or both."""
        nonterminal = nonterminal_number(category, self._tables.rules)
        word = self._words.get(str(category))
        found = [] if nonterminal is None else [nonterminal]
        if word is not None:
            # If CD is a nonterminal, a word 'CD' that only occurs alone (NN -> 'CD') is no tag.
            coverage = self._tables.coverage
            if not found or coverage.LC2(word) or coverage.MC(word) or coverage.RC(word):
                found.append(word)
        return found

    def words_for(self, text: Any) -> list[int]:
        if self._spellings is not None:
            return self._spellings.words_for(text)
        return [self._words[text]] if text in self._words else []

    def parts_of(self, token: Any, budget: Budget) -> list[Run]:
        """Return the token as a run of its own, followed by its split if it has exactly one."""
        splits = self.splits_of(token, budget)
        return [(token,), *(splits if len(splits) == 1 else [])]

    def splits_of(self, token: Any, budget: Budget) -> list[Run]:
        """Return the runs of other words that a token stands for. An empty run drops the token."""
        if token in self._splits:
            return [self._splits[token]]
        if not self._as_typed or not isinstance(token, str) or self._knows(token):
            return []
        runs, stem = self.typed_runs(token, budget), stem_of(token)
        if runs or stem == token:
            return runs
        # The token's stem is unknown, so keep the stem and split off only its punctuation.
        return runs_of(token, lambda p: [(p,)] if p == stem else self._lookup(p, budget), budget)

    def as_grammar_words(self, tokens: list[Any], budget: Budget) -> list[Any]:
        """With ``as_typed``, replace each token that has exactly one split by its parts."""
        if not self._as_typed:
            return tokens
        return [word for token in tokens for word in self.parts_of(token, budget)[-1]]

    def typed_runs(self, token: str, budget: Budget) -> list[Run]:
        """Return the runs of known words that `token` can be, apart from case and punctuation."""
        return runs_of(token, lambda part: self._lookup(part, budget), budget)

    def _knows(self, text: str) -> bool:
        if self.words_for(text) or self._word_parts.get(folded(text)) == text:
            return True
        return any(pattern.fullmatch(text) for pattern, _ in self._patterns)

    def _lookup(self, text: str, budget: Budget) -> list[Run]:
        """Return the runs of known words that `text` stands for, if need be in another case."""
        if self._knows(text):
            return [(text,)]
        key = folded(text)
        runs = [(word,) for word in self._tables.cached(words_by_folded, budget).get(key, ())]
        if key in self._word_parts and (self._word_parts[key],) not in runs:
            runs.append((self._word_parts[key],))
        spellings = dict.fromkeys((text, key))
        return runs + [self._splits[each] for each in spellings if each in self._splits]

    def multiwords_begun_by(self, run: tuple[Any, ...]) -> Iterator[tuple[int, tuple[Any, ...]]]:
        """Yield the symbol of each longer multiword that begins with `run`, and its other parts."""
        for word in self._multiwords.get(run, ()):
            if rest := tuple(word.split()[len(run) :]):
                yield self._words[word], rest

    def unknown_category_error(self, category: Name, budget: Budget) -> ValueError:
        rules = self._tables.rules
        tags = [word for word in rules.words if isinstance(word, str) and word.isupper()]
        known = rules.labels[: rules.nonterminal_count] + tags
        return unknown_symbol_error("category", category, known, budget)

    def _tag_readings(self, categories: Iterable[Name], budget: Budget) -> list[Reading]:
        readings: list[Reading] = []
        for category in categories:
            if not self.symbols_of(category):
                raise self.unknown_category_error(category, budget)
            readings += [(symbol, category) for symbol in self.symbols_of(category)]
        return readings

    def analyse(self, units: Sequence[Unit], budget: Budget) -> AnalysedInput:
        segments, first = self._segments(units, budget)
        readings: dict[Any, SegmentReading] = {}
        unknown_units: Segments = []
        spelt_out = list(self._join(segments, budget))
        in_multiword = {part for _, parts in spelt_out for part in parts}
        singles = ((segment, list(self._readings(segment))) for segment in segments)
        multiwords: list[tuple[Segment, list[Reading]]]
        multiwords = [(whole, [(self._words[whole.text], None)]) for whole, _ in spelt_out]
        for segment, found in chain(singles, multiwords):
            budget.spend(16)
            budget.charge_objects(3 * len(found))
            for symbol, tag in found:  # of equal readings, the most probable is kept
                key = segment.start, segment.end, segment.text, symbol, tag and as_nonterminal(tag)
                if key not in readings or readings[key][0].prob < segment.prob:
                    readings[key] = segment, symbol, tag
            is_split = segment.category is None and segment.text in self._splits
            if not (found or is_split or segment in in_multiword):
                unknown_units.append(segment)
        # A dict keeps the points in their nearly sorted order, which makes the sort fast.
        points = {point: None for p in budget.metered(segments) for point in (p.start, p.end)}
        lattice = _encode(readings.values(), unknown_units, sorted({first: None} | points), budget)
        lattice.has_tags = any(unit.category is not None for unit in units)
        return AnalysedInput(units, lattice, unknown_units)

    def _segments(self, units: Sequence[Unit], budget: Budget) -> tuple[Segments, Point]:
        """Return the segments of the units and of their splits, and the first position."""
        segments, dropped = [], []
        for number, (text, start, end, category, prob) in enumerate(units):
            budget.spend(16)
            budget.charge_objects(2)
            runs = self.splits_of(text, budget) if category is None else []
            whole = Segment((start,), (end,), text, category, prob)
            if runs == [()]:
                dropped.append(whole)
            elif not runs or text in self._splits:
                segments.append(whole)
            for way, parts in enumerate(runs):
                inner = ((start, number, way, k) for k in range(1, len(parts)))
                points = [(start,), *inner, (end,)]
                for k, part in enumerate(parts):
                    weight = 1.0 if k else prob  # the first part bears the unit's probability
                    segments.append(Segment(points[k], points[k + 1], part, None, weight))
        return _close_gaps(segments, dropped) if dropped else (segments, (0,))

    def _join(self, segments: Segments, budget: Budget) -> Iterator[tuple[Segment, Segments]]:
        """Yield a segment for each multiword that consecutive segments spell, with its parts."""
        leaving: dict[Point, Segments] = {}
        for segment in segments if self._multiwords else ():
            if segment.category is None:
                leaving.setdefault(segment.start, []).append(segment)
        runs = [[segment] for group in leaving.values() for segment in group]
        for run in runs:  # the list grows during the loop
            budget.spend(16 + len(run))
            budget.charge_objects(2)
            words = self._multiwords.get(tuple(segment.text for segment in run))
            if words is not None:
                prob = prod(segment.prob for segment in run)
                for word in words:
                    if len(word.split()) == len(run):
                        yield Segment(run[0].start, run[-1].end, word, None, prob), run
                runs += [[*run, segment] for segment in leaving.get(run[-1].end, ())]

    def _readings(self, segment: Segment) -> Iterator[Reading]:
        if segment.category is not None:
            yield from ((symbol, segment.category) for symbol in self.symbols_of(segment.category))
            return
        if segment.text is WILDCARD:
            yield ANY_WORD, None
            return
        tags: list[tuple[int, Any]] = []
        for pattern, pattern_tags in self._patterns if isinstance(segment.text, str) else ():
            if pattern.fullmatch(segment.text):
                tags += pattern_tags
        words = self.words_for(segment.text)
        for word in words:
            yield word, None
            # The grammar's own rule for the word would give the same tree again.
            tags = [tag for tag in tags if not self._tables.has_lexical_rule(*tag, word)]
        if not (words or tags or segment.text in self._splits or is_tagged_pair(segment.text)):
            tags = self._unknown
        yield from tags


def _close_gaps(segments: Segments, dropped: Segments) -> tuple[Segments, Point]:
    """Merge the start of each `dropped` segment into its end. Also return the first position."""
    leaving = Counter(segment.start for segment in segments + dropped)
    moved: dict[Point, Point] = {}
    for segment in sorted(dropped, key=lambda segment: segment.start, reverse=True):
        if leaving[segment.start] == 1:
            moved[segment.start] = moved.get(segment.end, segment.end)
        else:  # another segment starts here, so this segment stays, as an unknown word
            segments.append(segment)
    return [p._replace(end=moved.get(p.end, p.end)) for p in segments], moved.get((0,), (0,))


def _by_prefix(tables: Tables, budget: Budget) -> dict[tuple[str, ...], list[str]]:
    """Map each prefix of a multiword, as a run, to all the multiwords that begin with it."""
    found: dict[tuple[str, ...], list[str]] = {}
    for word in tables.rules.words:
        budget.spend(1)
        if isinstance(word, str) and len(parts := tuple(word.split())) > 1:
            for length in range(1, len(parts) + 1):
                found.setdefault(parts[:length], []).append(word)
    return found


def _encode(
    readings: Iterable[SegmentReading], unknown: Segments, points: list[Point], budget: Budget
) -> EncodedLattice:
    number = {point: k for k, point in enumerate(points)}
    leaving: list[list[SegmentReading]] = [[] for _ in points]
    for reading in budget.metered(readings):
        leaving[number[reading[0].start]].append(reading)
    symbols, starts, ends = array("i"), array("i"), array("i")
    texts: list[Any] = []
    probs, tagged = [], {}
    for start, group in enumerate(leaving):
        for segment, symbol, tag in budget.metered(sorted(group, key=lambda r: (r[1], r[0].end))):
            if tag is not None:
                tagged[len(texts)] = tag
            symbols.append(symbol)
            starts.append(start)
            ends.append(number[segment.end])
            texts.append(segment.text)
            probs.append(segment.prob)
    lattice = EncodedLattice(len(points) - 1, symbols, starts, ends, texts)
    lattice.tagged, lattice.unit_prob = tagged, probs
    lattice.unknown_units = [(number[p.start], number[p.end], p.text) for p in unknown]
    lattice.input_points = [point[0] for point in points]
    return lattice
