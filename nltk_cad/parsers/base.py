"""What all the parser classes share."""

from collections.abc import Iterable, Iterator
from contextlib import suppress
from typing import Any

from nltk.grammar import CFG
from nltk.parse.api import ParserI

from nltk_cad.base.budget import UNLIMITED
from nltk_cad.call.call import Call, Input
from nltk_cad.call.settings import Settings, whole_number
from nltk_cad.diagnosis.explain import diagnosis, examine
from nltk_cad.diagnosis.repairs import Agreement, Repairs
from nltk_cad.diagnosis.report import Diagnosis, Report
from nltk_cad.grammar.symbols import Name
from nltk_cad.lexical.lattice import Lattice, token_list
from nltk_cad.lexical.lexicon import Lexicon
from nltk_cad.nltk_order.listing import as_list


class GrammarParser(ParserI):
    """A parser with no state between calls but its tables, which follow the grammar."""

    _NEEDS_WEIGHTS = False

    def __init__(
        self,
        grammar: CFG,
        roots: Name | Iterable[Name] | None,
        lexicon: Lexicon | None,
        max_time: float | None,
        max_memory: int | None,
    ) -> None:
        self._grammar = grammar
        self._settings = Settings(roots, lexicon, max_time, max_memory, self._NEEDS_WEIGHTS)
        # NLTK's constructors never time out, so callers guard only the parse, which tries again.
        with suppress(TimeoutError):
            self._settings.prepared(grammar, self._settings.new_budget())

    def grammar(self) -> CFG:
        """Return the grammar."""
        return self._grammar

    def parse_all(self, sent: Input, *args: Any, **kwargs: Any) -> list[Any]:
        """Return a list of the trees, or raise `ValueError` if there are over 1,000,000."""
        return as_list(self.parse(sent, *args, **kwargs))

    def explain(self, tokens: Input) -> Diagnosis:
        """Say how far `tokens` can be parsed, and what stops them. Unknown words are no error."""
        call = self._call(tokens, is_lenient=True)
        return diagnosis(self._examine(call), call, isinstance(tokens, Lattice), self._agreement())

    def repairs(self, tokens: Iterable[Any], max_edits: int = 2) -> Iterator[list[Any]]:
        """Return an iterator of the sentences within `max_edits` of `tokens`, the nearest first.

        An edit inserts, deletes or replaces a word. `max_time` holds for each sentence.
        """
        if isinstance(tokens, Lattice):
            raise TypeError("repairs() takes a list of tokens, not a Lattice.")
        most = whole_number("max_edits", max_edits)
        call = self._call([])
        search = Repairs(call, token_list(tokens, call.budget), self._agreement(), call.budget)
        return call.budget.restarted_for_each(repair.words for repair in search.within(most))

    def __repr__(self) -> str:
        return f"<{type(self).__name__} for {self._grammar!r}>"

    def _call(self, tokens: Input, is_lenient: bool = False) -> Call:
        return Call(self._grammar, self._settings, tokens, is_lenient)

    def _examine(self, call: Call) -> Report:
        return examine(call)

    def _agreement(self) -> Agreement | None:
        """Return the test that a sentence must pass beside the sweep, if there is one."""
        return None


# These are functions, and not methods, to keep them out of the parsers' public interface.


def start_call(parser: GrammarParser, tokens: Input) -> Call:
    """Return a call of `parser` on `tokens`."""
    return parser._call(tokens)  # noqa: SLF001


def build_tables(parser: GrammarParser) -> None:
    """Build the tables now, however long that takes, so that no sentence pays for them."""
    parser._settings.prepared(parser._grammar, UNLIMITED)  # noqa: SLF001


def unknown_words(parser: GrammarParser, tokens: Input) -> list[Any]:
    """Return what `parser` cannot read in `tokens`."""
    unknown_units = parser._call(tokens, is_lenient=True).analysed.unknown_units  # noqa: SLF001
    return list({piece.text: None for piece in unknown_units})
