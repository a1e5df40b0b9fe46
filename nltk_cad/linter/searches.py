"""Searches for unsatisfiable rules and for an ambiguous sentence. A slow search gives up."""

from collections.abc import Iterator
from contextlib import suppress
from itertools import islice

from nltk.grammar import CFG, FeatureGrammar

from nltk_cad.base.budget import Budget
from nltk_cad.base.text import clipped, with_noun
from nltk_cad.base.trees import leaves
from nltk_cad.features.backbone import Backbone
from nltk_cad.features.errors import optional_search
from nltk_cad.features.grounding import Grounding
from nltk_cad.features.restriction import restricted
from nltk_cad.generation.sampling import sample
from nltk_cad.grammar.checking import GrammarError
from nltk_cad.linter.findings import Note
from nltk_cad.parsers.cad import CADParser
from nltk_cad.parsers.feature import FeatureCADParser

_MAX_SECONDS = 2.0
_MAX_MEMORY = 20_000_000
_MAX_WORDS = 12
_TRIES_PER_LENGTH = 60


def unsatisfiable(grammar: CFG) -> Iterator[Note]:
    """Yield the rules that only their features keep from being completed by any words."""
    budget, written = Budget(_MAX_SECONDS, _MAX_MEMORY), grammar.productions()
    with optional_search():
        grounding = Grounding(Backbone(restricted(written, [], budget), budget), [], budget)
        while not grounding.is_exhausted():
            grounding.find_up_to(grounding.next_length)
        for number in grounding.unsatisfiable_rules():
            rule = written[number]
            yield Note(rule, f"No words have features that fit {clipped(str(rule), 100)}.", rule)


def ambiguous_sentence(grammar: CFG) -> Iterator[Note]:
    """Sample sentences of growing length, and yield the first that is ambiguous."""
    budget = Budget(_MAX_SECONDS)
    parser_class = FeatureCADParser if isinstance(grammar, FeatureGrammar) else CADParser
    with optional_search():
        parser = parser_class(grammar, max_time=_MAX_SECONDS)
        for length in range(1, _MAX_WORDS + 1):
            for words in _some_sentences(grammar, length, budget):
                if (count := parser.forest(words).count()) > 1:
                    text, trees = " ".join(map(str, words)), with_noun(count, "tree")
                    message = f"'{clipped(text, 300)}' is ambiguous: it has {trees}."
                    yield Note(None, message, None, text)
                    return


def _some_sentences(grammar: CFG, length: int, budget: Budget) -> Iterator[list[str]]:
    budget.check()
    with suppress(GrammarError):  # the grammar has no sentence of this length
        trees = sample(grammar, length=length, seed=0, max_time=_MAX_SECONDS)
        for tree in islice(trees, _TRIES_PER_LENGTH):
            budget.check()
            yield leaves(tree)
