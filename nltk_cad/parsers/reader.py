"""`Reader`: a sentence so far, what may come next, and how likely that is."""

from __future__ import annotations

import operator
from functools import reduce
from math import inf
from threading import RLock
from typing import Any

from nltk_cad.base.budget import Budget
from nltk_cad.base.columns import NONE
from nltk_cad.base.text import clipped, with_noun
from nltk_cad.call.call import Call
from nltk_cad.engine.sweep.incremental import IncrementalSweep
from nltk_cad.engine.sweep.prefix_probabilities import InsideBuilder, PrefixProbabilities
from nltk_cad.engine.sweep.prefix_tables import PrefixTables
from nltk_cad.forest.packed import Recogniser
from nltk_cad.forest.weights import has_probabilities, log_add


class Reader:
    """The beginning of a sentence, which grows and shrinks. A parser's ``reader`` method makes one.

    The parser's `max_time` holds for each word, and its `max_memory` for all the words together.
    After any error, the reader has the tokens that it had.
    """

    def __init__(self, call: Call) -> None:
        self._call = call
        self._budget = Budget(call.budget.max_time, call.budget.max_memory)
        self._engine = call.prefix_engine()
        self._symbols = call.tables.rules.symbols
        self._input = call.new_input(self._budget)
        self._lock = RLock()
        # Each is made when first needed, and again after an error has left it half way.
        self._recogniser: IncrementalSweep | None = None
        self._forecast: PrefixProbabilities | None = None
        self._expected: frozenset[Any] | None = None
        self._is_sentence = False

    @property
    def tokens(self) -> list[Any]:
        """The tokens that have been read, as a new list."""
        return list(self._input.tokens)

    def read(self, token: Any) -> None:
        """Add a token.

        :raise ValueError: if no sentence goes on so. Nothing is changed then.
        """
        with self._lock:
            count, is_wanted = len(self._input.tokens), False
            self._back_to(count)
            try:
                self._budget.restart()
                before = self._input.last()
                self._input.add(token)
                is_wanted = self._input.last() is before or self._is_wanted(self._recognised(0))
            finally:
                if not is_wanted:
                    self._cut(count)
            if not is_wanted:
                raise ValueError(self._refusal(token))

    def undo(self, n: int = 1) -> None:
        """Take back the last `n` tokens."""
        with self._lock:
            count = len(self._input.tokens)
            if not 0 <= operator.index(n) <= count:
                raise ValueError(f"Cannot undo {n}: the reader has {with_noun(count, 'token')}.")
            self._cut(count - n)

    @property
    def expected(self) -> frozenset[Any]:
        """The grammar's words that can come next. Some sentence goes on with each."""
        with self._lock:
            return self._look_ahead()

    @property
    def is_sentence(self) -> bool:
        """Whether the tokens are a sentence as they stand."""
        with self._lock:
            self._look_ahead()
            return self._is_sentence

    @property
    def logprob(self) -> float:
        """The logarithm, base 2, of the total probability of the sentences that begin so."""
        with self._lock:
            return self._weight(self._weighed(0))

    def next_probabilities(self) -> dict[Any, float]:
        """Return the probability of each word that may come next, and under `None` of the end."""
        with self._lock:
            forecast = self._weighed(1)
            given = self._weight(forecast)
            if given == -inf:
                raise ValueError("The tokens so far have probability 0, so nothing follows them.")
            found = forecast.next_words(self._symbols, given)
            for unit, parts in self._input.last().open_multiwords:
                if chance := 2 ** (forecast.weight_of_units((unit,)) - given):
                    found[parts[0]] = found.get(parts[0], 0.0) + chance
            return found

    def __copy__(self) -> Reader:
        other = Reader(self._call.with_budget())
        for token in self.tokens:
            other.read(token)
        return other

    def __reduce__(self) -> Any:
        raise TypeError(
            "A Reader cannot be pickled. Keep its parser and its tokens, and read them again."
        )

    def __repr__(self) -> str:
        return f"<Reader of {with_noun(len(self._input.tokens), 'token')}>"

    def _back_to(self, count: int) -> None:
        """Undo all that depends on what comes after the first `count` tokens."""
        point = self._input.settled(count)
        self._expected = None
        if self._recogniser is not None:
            self._recogniser.back_to(point)
        if self._forecast is not None:
            self._forecast.back_to(point)

    def _cut(self, count: int) -> None:
        self._back_to(count)
        self._input.cut(count)

    def _recognised(self, beyond: int) -> IncrementalSweep:
        """Return the recogniser, advanced over all the tokens and with `beyond` the last point."""
        stepper, self._recogniser = self._recogniser, None
        if stepper is None:
            builder = Recogniser(
                self._input.lattice, self._call.tables.rules.names, self._own_budget()
            )
            stepper = IncrementalSweep(self._engine, builder, self._call.roots.R)
            stepper.sweep.predicts_at_end = False
        self._catch_up(stepper, beyond)
        self._recogniser = stepper
        return stepper

    def _weighed(self, beyond: int) -> PrefixProbabilities:
        forecast, self._forecast = self._forecast, None
        if forecast is None:
            tables, budget = self._call.tables, self._own_budget()
            prefix_tables = self._prefix_tables()
            weights = self._call.weights()
            builder = InsideBuilder(self._input.lattice, tables.rules.names, weights, budget)
            forecast = PrefixProbabilities(self._engine, builder, self._call.roots.R, prefix_tables)
        self._catch_up(forecast, beyond)
        self._forecast = forecast
        return forecast

    def _own_budget(self) -> Budget:
        """Return a budget for a stepper, so that what it was charged goes when it does."""
        return Budget(self._budget.max_time, self._budget.max_memory)

    def _catch_up(self, stepper: IncrementalSweep, beyond: int) -> None:
        while stepper.point < stepper.lattice.last_point + beyond:
            stepper.budget.restart()
            stepper.step()

    def _is_wanted(self, stepper: IncrementalSweep) -> bool:
        for unit in self._input.last().units:  # noqa: SIM110, as a generator is far slower
            if stepper.sweep.queue.unit_goal[unit] != NONE:
                return True
        return False

    def _look_ahead(self) -> frozenset[Any]:
        if self._expected is None:
            sweep = self._recognised(1).sweep
            words = self._engine.words_after(sweep, self._symbols)
            for unit, parts in self._input.last().open_multiwords:
                if sweep.queue.unit_goal[unit] != NONE:
                    words.append(parts[0])
            self._is_sentence = bool(sweep.root_nodes())
            self._expected = frozenset(words)
        return self._expected

    def _prefix_tables(self) -> PrefixTables:
        tables, budget = self._call.tables, self._own_budget()
        if not tables.cached(has_probabilities, budget):
            raise TypeError("Probabilities need a PCFG, and this reader's grammar has none.")
        return self._call.with_budget(budget).prefix_tables()

    def _weight(self, forecast: PrefixProbabilities) -> float:
        if self._input.last().point:
            return forecast.weight_of_units(self._input.last().units)
        totals = self._prefix_tables().total
        return reduce(log_add, [totals[root] for root in self._call.roots.R], -inf)

    def _refusal(self, token: Any) -> str:
        shown, place = clipped(repr(token)), len(self._input.tokens) + 1
        is_known = bool(self._call.with_tokens([token], self._own_budget()).lattice.unit_count)
        cause = "No sentence goes on with" if is_known else "The grammar does not have the word"
        return f"{cause} {shown}, as word {place}."
