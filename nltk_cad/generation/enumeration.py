"""List the sentences of each length in turn, by filling in a sentence of only wildcards."""

from collections.abc import Iterable, Iterator
from itertools import count
from typing import Any

from nltk.grammar import CFG

from nltk_cad.call.call import Call
from nltk_cad.call.settings import DEFAULT_MAX_MEMORY
from nltk_cad.call.wildcards import WildcardFiller
from nltk_cad.forest.packed import Recogniser
from nltk_cad.generation.language import Language
from nltk_cad.generation.lengths import LengthForest, useful_rules
from nltk_cad.grammar.symbols import Name
from nltk_cad.lexical.encoded import WILDCARD
from nltk_cad.parsers.chart import CHART_MAX_TIME


def sentences(
    grammar: CFG,
    *,
    start: Name | Iterable[Name] | None = None,
    length: int | None = None,
    max_time: float | None = CHART_MAX_TIME,
    max_memory: int | None = DEFAULT_MAX_MEMORY,
) -> Iterator[list[Any]]:
    """Return an iterator of a grammar's sentences, as lists of words: each once, shortest first.

    >>> from nltk import CFG
    >>> list(sentences(CFG.fromstring("N -> N N | 'fish' | 'tank'"), length=2))
    [['fish', 'fish'], ['fish', 'tank'], ['tank', 'fish'], ['tank', 'tank']]

    :param start: a symbol, or several, in place of the grammar's start symbol.
    :param length: the number of words, or `None` for any.
    :param max_time: the seconds that each sentence may take, as for `CADParser`.
    :param max_memory: as for `CADParser`.
    """
    language = Language(grammar, start, length, max_time, max_memory)
    lengths = count() if language.length is None else [language.length]
    found = (_with_features if language.has_features else _context_free)(language, lengths)
    return language.budget.restarted_for_each(found)


class _Enumerator:
    """Lists the sentences of the context-free grammar of `call`."""

    def __init__(self, call: Call, language: Language) -> None:
        self._roots, self._budget = call.roots.R, language.budget
        usable = useful_rules(call.tables, self._roots, self._budget)
        self.lengths = LengthForest(call.tables, usable, Recogniser, self._budget)
        self._filler = WildcardFiller(call, self._budget)

    def of_length(self, length: int) -> Iterator[list[Any]]:
        if self.lengths.nodes(self._roots, length):
            yield from self._filler.fillings([WILDCARD] * length)


def _context_free(language: Language, lengths: Iterable[int]) -> Iterator[list[Any]]:
    enumerator = _Enumerator(language.call, language)
    for length in lengths:
        yield from enumerator.of_length(length)
        if enumerator.lengths.is_exhausted():
            return


def _with_features(language: Language, lengths: Iterable[int]) -> Iterator[list[Any]]:
    grounding, enumerator, size = language.grounding(language.budget), None, 0
    for length in lengths:
        grounding.find_up_to(length)
        if enumerator is None or len(grounding.productions) > size:
            enumerator = _Enumerator(language.call_with(grounding), language)
            size = len(grounding.productions)
        yield from filter(language.parses, enumerator.of_length(length))
        if grounding.is_exhausted() and enumerator.lengths.is_exhausted():
            return
