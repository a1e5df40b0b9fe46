"""Finds the sentences that fit a *template*: tokens, some of them wildcards for any one word.

The sweep reads a wildcard as every word that is predicted there. The words that end up in a parse
are the wildcard's *options*. Each option leads to a sentence, so the search meets no dead ends.
"""

from collections.abc import Callable, Iterable, Iterator
from heapq import heappop, heappush
from itertools import count
from typing import Any

from nltk_cad.base.budget import OBJECT_BYTES, Budget
from nltk_cad.call.call import Call
from nltk_cad.forest.fold import fold
from nltk_cad.forest.outside import Outside
from nltk_cad.forest.semirings import InsideSemiring
from nltk_cad.lexical.encoded import WILDCARD

Template = list[Any]


class WildcardFiller:
    """Fills templates for the parser of `call`. Each parse may use what `budget` has left.

    After each parse, `note_work` is called with the number of items built.
    """

    def __init__(
        self, call: Call, budget: Budget, note_work: Callable[[int], None] = lambda _: None
    ) -> None:
        self._call = call
        self._budget = budget
        self._note_work = note_work

    def call_on(self, template: Template) -> Call:
        self._budget.check()
        return self._call.with_tokens(template, self._budget.remainder()())

    def options(self, template: Template, weighted: bool = False) -> dict[int, Any] | None:
        """Return each wildcard's options in the grammar's order, or `None` if no sentence fits.

        The result maps a wildcard's index to a dict of words. If `weighted`, a word's value is the
        log weight of all the sentences with that word there.
        """
        call = self.call_on(template)
        forest, symbols = call.build_forest(), call.tables.rules.symbols
        self._note_work(forest.item_count)
        if not forest.roots:
            return None
        found: dict[int, Any] = {k: {} for k, token in enumerate(template) if token is WILDCARD}
        walk, outside = forest.walk(call.budget), None
        if weighted:
            inside = InsideSemiring(forest, call.weights(), call.budget)
            fold(walk, inside)
            outside = Outside(walk, inside).log_weight
        for point, word, item in forest.words_in(walk):
            if (place := call.lattice.input_points[point]) in found:
                found[place][symbols[word]] = None if outside is None else outside[item]
        return found

    def fillings(self, template: Template) -> Iterator[list[Any]]:
        """Yield each sentence that fits, in the order of the grammar's words."""
        todo = [iter([template])]
        while todo:
            if (partial := next(todo[-1], None)) is None:
                todo.pop()
            elif (options := self.options(partial)) is not None:
                partial, open_places = _fill_forced(partial, options)
                if not open_places:
                    yield partial
                elif len(open_places) == 1:
                    yield from _each_filled(partial, open_places[0], options[open_places[0]])
                else:
                    todo.append(_each_filled(partial, open_places[0], options[open_places[0]]))

    def most_probable_fillings(
        self, templates: Iterable[tuple[Any, Template]]
    ) -> Iterator[tuple[Any, Any]]:
        """Yield (name, sentence) for the sentences that fit named templates, most probable first.

        A template weighs as much as all its sentences together, so a best-first search is exact.
        """
        heap: list[tuple[float, int, Any, Template, int | None, Any]] = []
        numbers = count()

        def offer(name: Any, template: Template) -> None:
            if WILDCARD not in template:
                weight, item_count = self.call_on(template).total_weight()
                self._note_work(item_count)
                if weight is not None:
                    heappush(heap, (-weight, next(numbers), name, template, None, None))
            elif options := self.options(template, weighted=True):
                place = min(options)
                self._budget.charge(OBJECT_BYTES * len(options[place]) + 8 * len(template))
                for word, weight in options[place].items():
                    heappush(heap, (-weight, next(numbers), name, template, place, word))

        for name, template in templates:
            offer(name, template)
        while heap:
            _, _, name, template, place, word = heappop(heap)
            filled = template if place is None else filled_in(template, place, word)
            if WILDCARD in filled:
                offer(name, filled)
            else:
                yield name, filled


def filled_in(template: Template, place: int, word: Any) -> Template:
    return [*template[:place], word, *template[place + 1 :]]


def _each_filled(template: Template, place: int, words: Iterable[Any]) -> Iterator[Template]:
    return (filled_in(template, place, word) for word in words)


def _fill_forced(template: Template, options: dict[int, Any]) -> tuple[Template, list[int]]:
    """Fill each wildcard that has one option. Also return the indexes of the other wildcards."""
    settled = list(template)
    for place, words in options.items():
        if len(words) == 1:
            (settled[place],) = words
    return settled, [place for place, words in options.items() if len(words) > 1]
