"""Finds the nearest sentences that parse, by inserting, deleting and replacing words.

Aho and Peterson (1972) and Lyon (1974) carry a count of errors in every item, and so pay for all
corrections at once. Here each *script* of edits is parsed alone, with wildcards for the new words.
Few scripts need trying, as an edit must come no later than the place where the parse gets stuck.
"""

from collections.abc import Callable, Iterator
from typing import Any, NamedTuple

from nltk_cad.base.budget import OBJECT_BYTES, Budget
from nltk_cad.call.call import Call
from nltk_cad.call.wildcards import Template, WildcardFiller
from nltk_cad.forest.weights import has_probabilities
from nltk_cad.grammar.misspellings import TypoFinder, similar_spellings
from nltk_cad.lexical.encoded import WILDCARD

#: Tells whether the features agree in the input of a call, whose backbone parses.
Agreement = Callable[[Call], bool]

# Work is counted in forest items. These are the overheads of a parse and of a word with features.
_PARSE_WORK = 300
_FEATURE_WORK = 100


class Edit(NamedTuple):
    """Replaces ``tokens[start:stop]`` with `new`, which holds one token or none."""

    start: int
    stop: int
    new: tuple[Any, ...]


#: Edits from left to right.
Script = tuple[Edit, ...]


class Repair(NamedTuple):
    """A sentence, the edits that give it, and how many of the edits correct a misspelling."""

    words: list[Any]
    script: Script
    misspellings: int


class Repairs:
    """The search for repairs of `tokens`. It reports its work to `note_work`, in items."""

    def __init__(
        self,
        call: Call,
        tokens: list[Any],
        agrees: Agreement | None,
        budget: Budget,
        note_work: Callable[[int], None] = lambda _: None,
    ) -> None:
        self._call = call
        self._tokens = tokens
        self._agrees = agrees
        self._budget = budget
        self._note_work = note_work
        overhead = _PARSE_WORK + len(tokens)
        self.filler = WildcardFiller(call, budget, lambda items: note_work(items + overhead))
        self._stuck: dict[Script, int] = {}
        self._spellings: dict[Any, list[Any]] = {}
        # One token of a multiword is unknown alone and stops a prefix, but may need no edit.
        self._may_prune = not call.analyser.has_multiwords
        self._unknown = {token for token in set(tokens) if self._is_unknown(token)}
        self.has_unknown = bool(self._unknown)
        #: For each index, the number of unknown words from there to the end. Each needs an edit.
        self._unknown_from = [0] * (len(tokens) + 1)
        for place in reversed(range(len(tokens) if self._may_prune else 0)):
            is_unknown = tokens[place] in self._unknown
            self._unknown_from[place] = self._unknown_from[place + 1] + is_unknown

    def within(self, max_edits: int) -> Iterator[Repair]:
        """Yield each sentence once: by fewest edits, then most misspellings, then probability."""
        seen: set[tuple[Any, ...]] = set()
        for edits in range(self._unknown_from[0], max_edits + 1):
            for misspellings in range(edits, -1, -1):
                for script, words in self._sentences(self._scripts(edits, misspellings)):
                    self._budget.spend(16 + len(words))
                    if (key := tuple(words)) not in seen:
                        self._budget.charge(OBJECT_BYTES + 8 * len(words))
                        seen.add(key)
                        if self._has_agreement(words):
                            yield Repair(words, script, misspellings)

    def _sentences(self, scripts: Iterator[Script]) -> Iterator[tuple[Script, list[Any]]]:
        edited = ((script, self._edited(script)) for script in scripts)
        if self._call.tables.cached(has_probabilities, self._budget):
            return self.filler.most_probable_fillings(edited)
        return ((script, words) for script, each in edited for words in self.filler.fillings(each))

    def _has_agreement(self, words: list[Any]) -> bool:
        if self._agrees is None:
            return True
        self._note_work(_PARSE_WORK + _FEATURE_WORK * len(words))
        return self._agrees(self.filler.call_on(words))

    def _edited(self, script: Script) -> Template:
        template = list(self._tokens)
        for start, stop, new in reversed(script):
            template[start:stop] = new
        return template

    def _scripts(self, edits: int, misspellings: int) -> Iterator[Script]:
        """Yield the viable scripts of `edits` edits, of which `misspellings` respell a word."""
        todo: list[Iterator[tuple[Script, int]]] = [iter([((), misspellings)])]
        while todo:
            self._budget.spend(16)
            if (found := next(todo[-1], None)) is None:
                todo.pop()
                continue
            script, to_respell = found
            left = edits - len(script)
            if self._unknown_from[script[-1].stop if script else 0] <= left:
                if left:
                    todo.append(self._extend(script, to_respell, left))
                else:
                    yield script

    def _extend(self, script: Script, to_respell: int, left: int) -> Iterator[tuple[Script, int]]:
        """Yield `script` with each possible next edit, going left from where it gets stuck."""
        first, count = script[-1].stop if script else 0, len(self._tokens)
        for place in range(self._stuck_after(script), first - 1, -1):
            self._note_work(1)
            edits = [Edit(place, place, (WILDCARD,))] if to_respell < left else []
            if place < count and to_respell:
                for word in self._spellings_of(self._tokens[place]):
                    yield (*script, Edit(place, place + 1, (word,))), to_respell - 1
            if place < count and edits:
                edits += [Edit(place, place + 1, ()), Edit(place, place + 1, (WILDCARD,))]
            for edit in edits:
                if not (script and place == first and _is_redundant(script[-1], edit)):
                    yield (*script, edit), to_respell

    def _stuck_after(self, script: Script) -> int:
        """Return the index in the original tokens at which the edited input gets stuck."""
        if not self._may_prune:
            return len(self._tokens)
        if script not in self._stuck:
            template = self._edited(script)
            call = self.filler.call_on(template)
            prefix = call.longest_prefix(uses_whole_input=False)
            self._note_work(_PARSE_WORK + len(template) + prefix.item_count)
            self._budget.charge_objects(1)
            growth = len(template) - len(self._tokens)
            self._stuck[script] = call.lattice.input_points[prefix.end] - growth
        return self._stuck[script]

    def _is_unknown(self, token: Any) -> bool:
        is_word = token in self._call.tables.rules.words
        return not (is_word or self.filler.call_on([token]).lattice.has_path())

    def _spellings_of(self, token: Any) -> list[Any]:
        """Return the words that `token` is a likely misspelling of, the likeliest first."""
        if token not in self._spellings:
            tables, budget = self._call.tables, self._budget
            self._note_work(_PARSE_WORK)
            found = tables.cached(TypoFinder, budget).corrections(token, budget)
            if token in self._unknown:
                near = similar_spellings(token, tables.rules.words, budget)
                found = list(dict.fromkeys([*filter(found.__contains__, near), *found, *near]))
            self._spellings[token] = found
        return self._spellings[token]


def _is_redundant(before: Edit, edit: Edit) -> bool:
    """Tell whether two adjacent edits do the same as one edit, or as the two in reverse order."""
    if edit.start == edit.stop:  # an insertion
        return before.start < before.stop and before.new in ((), (WILDCARD,))
    return not edit.new and before.new == (WILDCARD,)
