"""Chooses a few repairs, and writes them as the last lines of a printed diagnosis."""

from collections.abc import Collection
from typing import Any

from nltk_cad.base.budget import Budget
from nltk_cad.base.graphs import reachable
from nltk_cad.base.text import word_text
from nltk_cad.call.call import Call
from nltk_cad.call.wildcards import filled_in
from nltk_cad.diagnosis.repairs import Agreement, Repair, Repairs, Script
from nltk_cad.features.errors import optional_search
from nltk_cad.grammar.tables import Tables
from nltk_cad.lexical.encoded import WILDCARD

_MAX_SHOWN = 3
_MAX_EDITS = 2
_WORDS_AROUND = 6
# The search is limited by work (in items, some hundredths of a second), so that the text is the
# same on every run. The time limit is only for the rare case where a single parse is slow.
_MAX_WORK = 200_000
_MAX_SECONDS = 1.0


def suggestions(call: Call, tokens: list[Any], agrees: Agreement | None) -> list[str]:
    """Return the lines that show the nearest repairs of `tokens`, if some are found quickly."""
    limit, work, lines = call.budget.max_time, 0, []
    seconds = _MAX_SECONDS if limit is None else min(limit, _MAX_SECONDS)
    budget = Budget(seconds, call.budget.max_memory)

    def note_work(items: int) -> None:
        nonlocal work
        work += items
        if work > _MAX_WORK:
            raise TimeoutError

    with optional_search():
        tokens = call.analyser.as_grammar_words(tokens, budget)
        search = Repairs(call, tokens, agrees, budget, note_work)
        shown = _ShownRepairs(search, call.tables if agrees is None else None, budget)
        first = None
        for repair in search.within(_MAX_EDITS):
            first = first or repair
            is_less_likely = search.has_unknown and repair.misspellings < first.misspellings
            if len(repair.script) > len(first.script) or is_less_likely:
                break
            note_work(len(tokens))
            if (names := shown.names_if_new(repair)) is not None:
                lines.append(f"  {_marked(tokens, repair.script, names)}")
            if len(lines) == _MAX_SHOWN:
                break
    return [f"Nearest sentence{'s' * (len(lines) > 1)}:", *lines] if lines else []


class _ShownRepairs:
    """The repairs shown so far. A category that is shown ("a Noun") stands for all its words.

    `tables` is `None` for a feature grammar, where words of one type are not interchangeable.
    """

    def __init__(self, search: Repairs, tables: Tables | None, budget: Budget) -> None:
        self._filler = search.filler
        self._tables = tables
        self._budget = budget
        self._shown: list[tuple[Script, list[Collection[Any]]]] = []

    def names_if_new(self, repair: Repair) -> list[str] | None:
        """Return a name for each new word of `repair`, or `None` if a shown repair covers it."""
        places, growth = {}, 0  # for each new word's index, whether it was a free choice
        for edit in repair.script:
            if edit.new:
                places[edit.start + growth] = edit.new[0] is WILDCARD
            growth += len(edit.new) - (edit.stop - edit.start)
        for script, word_sets in self._shown:
            pairs = zip(places, word_sets, strict=True)
            if script == repair.script and all(repair.words[at] in words for at, words in pairs):
                return None
        named = [self._named(repair.words, place, is_free) for place, is_free in places.items()]
        self._shown.append((repair.script, [members for _, members in named]))
        return [name for name, _ in named]

    def _named(self, words: list[Any], place: int, is_free: bool) -> tuple[str, Collection[Any]]:
        """Return a name for a new word, and the words that the name stands for.

        The name is the lowest category above the word that has several words, all of which fit.
        """
        if is_free and self._tables is not None:
            rules, coverage = self._tables.rules, self._tables.coverage
            below = self._tables.cached(_unary_children, self._budget)
            options = (self._filler.options(filled_in(words, place, WILDCARD)) or {})[place]
            above = [rules.words[words[place]]]
            for symbol in above:  # which grows
                reached = reachable([symbol], lambda each: below.get(each, ()), self._budget)
                members = {rules.symbols[s] for s in reached if s >= rules.nonterminal_count}
                if len(members) == 1:
                    parents = [rules.lhs[rule] for rule, _ in coverage.LC1(symbol)]
                    above += [parent for parent in parents if parent not in above]
                elif members <= options.keys():
                    return _with_article(word_text(rules.labels[symbol])), members
        return word_text(words[place]), {words[place]}


def _unary_children(tables: Tables, budget: Budget) -> dict[int, list[int]]:
    children: dict[int, list[int]] = {}
    for lhs, rhs in budget.metered(zip(tables.rules.lhs, tables.rules.rhs, strict=True)):
        if len(rhs) == 1:
            children.setdefault(lhs, []).append(rhs[0])
    return children


def _with_article(name: str) -> str:
    is_spelt_out = name.isupper() and (len(name) <= 3 or not set(name) & set("AEIOU"))
    vowel_sounds = "AEFHILMNORSX" if is_spelt_out else "AEIO"
    return f"{'an' if name[:1].upper() in vowel_sounds else 'a'} {name}"


def _marked(tokens: list[Any], script: Script, names: list[str]) -> str:
    parts: list[str] = []
    done, new_names = 0, iter(names)
    for start, stop, new in script:
        parts += _elided(tokens[done:start], _WORDS_AROUND if parts else 0, _WORDS_AROUND)
        if start == stop:
            parts.append(f"[+ {next(new_names)}]")
        else:
            old = word_text(tokens[start])
            parts.append(f"[{old} -> {next(new_names)}]" if new else f"[- {old}]")
        done = stop
    return " ".join(parts + _elided(tokens[done:], _WORDS_AROUND, 0))


def _elided(tokens: list[Any], head: int, tail: int) -> list[str]:
    if len(tokens) > head + tail + 1:
        tokens = [*tokens[:head], "...", *tokens[len(tokens) - tail :]]
    return list(map(word_text, tokens))
