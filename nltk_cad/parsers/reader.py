"""`Reader`, which parses a sentence one word at a time.

A reader keeps up to two incremental sweeps over its tokens. One only recognises. The other computes
prefix probabilities (Stolcke 1995), and is made only if a probability is asked for.
"""

from __future__ import annotations

import operator
from functools import reduce
from math import inf
from threading import RLock
from typing import Any

from nltk_cad.base.budget import Budget
from nltk_cad.base.columns import NONE
from nltk_cad.base.text import as_phrase, clipped, with_noun
from nltk_cad.call.call import Call
from nltk_cad.engine.sweep.incremental import IncrementalSweep
from nltk_cad.engine.sweep.prefix_probabilities import InsideBuilder, PrefixProbabilities
from nltk_cad.engine.sweep.prefix_tables import PrefixTables
from nltk_cad.forest.packed import Recogniser
from nltk_cad.forest.weights import has_probabilities, log_add


class Reader:
    """Takes a sentence word by word, and says what can come next.

    >>> from nltk import CFG
    >>> from nltk_cad import CADParser
    >>> reader = CADParser(CFG.fromstring("S -> 'we' 'ran' | 'we' 'sat'")).reader()
    >>> reader.read("we")
    >>> sorted(reader.expected), reader.is_sentence
    (['ran', 'sat'], False)

    The parser's `max_time` applies to each word, and its `max_memory` to all the words together. An
    error never changes the tokens that have been read.
    """

    def __init__(self, call: Call) -> None:
        self._call = call
        self._budget = Budget(call.budget.max_time, call.budget.max_memory)
        self._engine = call.prefix_engine()
        self._symbols = call.tables.rules.symbols
        self._input = call.new_incremental_lattice(self._budget)
        self._lock = RLock()
        # Each sweep is made when first needed. It is `None` while it advances, so that an error
        # discards a half-finished sweep.
        self._recogniser: IncrementalSweep | None = None
        self._probabilities: PrefixProbabilities | None = None
        self._expected: frozenset[Any] | None = None
        self._is_sentence = False

    @property
    def tokens(self) -> list[Any]:
        """The tokens that have been read, as a new list."""
        return list(self._input.tokens)

    def read(self, token: Any) -> None:
        """Add a token, or raise `ValueError` and change nothing if it cannot come next."""
        with self._lock:
            count, is_accepted = len(self._input.tokens), False
            self._rewind_sweeps(count)
            try:
                self._budget.restart()
                before = self._input.last()
                self._input.add(token)
                is_dropped = self._input.last() is before  # by the lexicon, as punctuation may be
                is_accepted = is_dropped or self._accepts_last_token(self._updated_recogniser(0))
            finally:
                if not is_accepted:
                    self._truncate(count)
            if not is_accepted:
                raise ValueError(self._refusal(token))

    def undo(self, n: int = 1) -> None:
        """Take back the last `n` tokens."""
        with self._lock:
            count = len(self._input.tokens)
            if not 0 <= operator.index(n) <= count:
                raise ValueError(f"Cannot undo {n}: the reader has {with_noun(count, 'token')}.")
            self._truncate(count - n)

    @property
    def expected(self) -> frozenset[Any]:
        """The grammar's words that can come next. Each of them can lead to a complete sentence."""
        with self._lock:
            return self._look_ahead()

    @property
    def is_sentence(self) -> bool:
        """Whether the tokens read so far are a complete sentence."""
        with self._lock:
            self._look_ahead()
            return self._is_sentence

    @property
    def logprob(self) -> float:
        """For a PCFG, log2 of the total probability of the sentences that begin with the tokens."""
        with self._lock:
            return self._log_weight(self._updated_probabilities(0))

    def next_probabilities(self) -> dict[Any, float]:
        """For a PCFG, map each possible next word to its probability. `None` stands for the end."""
        with self._lock:
            probabilities = self._updated_probabilities(1)
            prefix_log_weight = self._log_weight(probabilities)
            if prefix_log_weight == -inf:
                raise ValueError("The tokens so far have probability 0, so no word can follow.")
            found = probabilities.next_word_probabilities(self._symbols, prefix_log_weight)
            for unit, parts in self._input.last().open_multiwords:
                if probability := 2 ** (probabilities.weight_of_units((unit,)) - prefix_log_weight):
                    found[parts[0]] = found.get(parts[0], 0.0) + probability
            return found

    def __copy__(self) -> Reader:
        other = Reader(self._call.with_budget())
        for token in self.tokens:
            other.read(token)
        return other

    def __reduce__(self) -> Any:
        raise TypeError("A Reader cannot be pickled. Pickle its parser and its tokens instead.")

    def __repr__(self) -> str:
        return f"<Reader of {with_noun(len(self._input.tokens), 'token')}>"

    def _rewind_sweeps(self, count: int) -> None:
        """Undo the sweeps' work that depends on anything after the first `count` tokens."""
        point = self._input.first_unsettled_point(count)
        self._expected = None
        if self._recogniser is not None:
            self._recogniser.back_to(point)
        if self._probabilities is not None:
            self._probabilities.back_to(point)

    def _truncate(self, count: int) -> None:
        self._rewind_sweeps(count)
        self._input.cut(count)

    def _updated_recogniser(self, extra_steps: int) -> IncrementalSweep:
        incremental, self._recogniser = self._recogniser, None
        if incremental is None:
            names = self._call.tables.rules.names
            builder = Recogniser(self._input.lattice, names, self._new_budget())
            incremental = IncrementalSweep(self._engine, builder, self._call.roots.R)
            incremental.sweep.predicts_at_end = False
        self._catch_up(incremental, extra_steps)
        self._recogniser = incremental
        return incremental

    def _updated_probabilities(self, extra_steps: int) -> PrefixProbabilities:
        probabilities, self._probabilities = self._probabilities, None
        if probabilities is None:
            names, budget = self._call.tables.rules.names, self._new_budget()
            tables = self._prefix_tables()
            weights = self._call.weights()
            builder = InsideBuilder(self._input.lattice, names, weights, budget)
            probabilities = PrefixProbabilities(self._engine, builder, self._call.roots.R, tables)
        self._catch_up(probabilities, extra_steps)
        self._probabilities = probabilities
        return probabilities

    def _new_budget(self) -> Budget:
        """Return a separate budget, so that the memory charged to a sweep is dropped with it."""
        return Budget(self._budget.max_time, self._budget.max_memory)

    def _catch_up(self, incremental: IncrementalSweep, extra_steps: int) -> None:
        """Advance a sweep over all the tokens. One extra step finds what may follow them."""
        while incremental.point < incremental.lattice.last_point + extra_steps:
            incremental.budget.restart()
            incremental.step()

    def _accepts_last_token(self, incremental: IncrementalSweep) -> bool:
        for unit in self._input.last().units:  # `any` with a generator is far slower
            if incremental.sweep.queue.unit_goal[unit] != NONE:
                return True
        return False

    def _look_ahead(self) -> frozenset[Any]:
        if self._expected is None:
            sweep = self._updated_recogniser(1).sweep
            words = self._engine.words_after(sweep, self._symbols)
            for unit, parts in self._input.last().open_multiwords:
                if sweep.queue.unit_goal[unit] != NONE:
                    words.append(parts[0])
            self._is_sentence = bool(sweep.root_nodes())
            self._expected = frozenset(words)
        return self._expected

    def _prefix_tables(self) -> PrefixTables:
        tables, budget = self._call.tables, self._new_budget()
        if not tables.cached(has_probabilities, budget):
            raise TypeError("Probabilities need a PCFG, and this reader's grammar has none.")
        return self._call.with_budget(budget).prefix_tables()

    def _log_weight(self, probabilities: PrefixProbabilities) -> float:
        """Return the log weight of the tokens as a prefix. The empty prefix needs no sweep."""
        if self._input.last().point:
            return probabilities.weight_of_units(self._input.last().units)
        totals = self._prefix_tables().total
        return reduce(log_add, [totals[root] for root in self._call.roots.R], -inf)

    def _refusal(self, token: Any) -> str:
        message = f"Unexpected {clipped(repr(token))} at word {len(self._input.tokens) + 1}."
        if not self._call.with_tokens([token], self._new_budget()).lattice.unit_count:
            return f"{message} The grammar does not have this word."
        try:
            words = sorted(self._look_ahead(), key=str)
        except (TimeoutError, MemoryError):  # the caller must still get the ValueError
            return message
        choices = [as_phrase([clipped(repr(word)) for word in words], "or")] if words else []
        if self._is_sentence:
            choices.append("the end of the input")
        return f"{message} Expected {', or '.join(choices)}." if choices else message
