"""Gathers the facts of a diagnosis: how far the input parses, and what was expected there."""

from bisect import bisect_left
from functools import partial
from typing import Any

from nltk.tree import Tree

from nltk_cad.base.budget import Budget
from nltk_cad.call.call import Call
from nltk_cad.diagnosis.fragments import fragments
from nltk_cad.diagnosis.repairs import Agreement
from nltk_cad.diagnosis.report import Diagnosis, Lazy, Report, pieces_line
from nltk_cad.diagnosis.suggestions import suggestions
from nltk_cad.grammar.misspellings import similar_spellings
from nltk_cad.grammar.relations import Roots
from nltk_cad.grammar.tables import Tables
from nltk_cad.lexical.analyser import AnalysedInput
from nltk_cad.lexical.encoded import EncodedLattice

_MAX_SHOWN_WHOLE = 60  # in positions: a longer input shows only the pieces near the mistake
_POINTS_NEAR = 15


def examine(call: Call) -> Report:
    """Return the facts about the input of `call`, which must allow unknown words."""
    symbols, analysed, items = call.tables.rules.symbols, call.analysed, call.recogniser()
    nodes = call.sweep(items, roots=call.tables.cached(_all_as_roots, call.budget))
    spanning = [items.forest.item_label[node] for node in nodes]
    parsed = not set(spanning).isdisjoint(call.roots.R)
    prefix = call.longest_prefix(uses_whole_input=parsed)
    position = call.lattice.input_points[prefix.end]
    words, stuck_at = _shown_words(analysed, position)
    return Report(
        parsed=parsed,
        position=position,
        expected=prefix.words,
        unknown=_unknown(analysed, call.tables, call.budget),
        other_roots=[symbols[symbol] for symbol in spanning if symbol not in call.roots.R],
        words=words,
        stuck_at=stuck_at,
        wanted=[symbols[symbol] for symbol in sorted(prefix.symbols)],
        roots=call.root_names,
        can_end=prefix.can_end,
        unknown_tags={str(u.category) for u in analysed.unknown_units if u.category is not None},
    )


def diagnosis(report: Report, call: Call, is_lattice: bool, agrees: Agreement | None) -> Diagnosis:
    """Return the diagnosis of a call. Its fragments and repairs are found when first needed."""
    whole = Lazy(partial(_fragments, call, call.lattice))
    pieces = Lazy(partial(_pieces, call, report, whole))
    facts = report.parsed, report.position, report.expected, report.unknown, report.other_roots
    has_no_repairs = report.parsed or is_lattice
    repairs = Lazy(lambda: [] if has_no_repairs else suggestions(call, report.words, agrees))
    return Diagnosis(*facts, report, whole, pieces, repairs)


def _pieces(call: Call, report: Report, whole: Lazy[list[Tree]]) -> list[str]:
    """Return the line of pieces, if any. Finding all of a long input's takes quadratic time."""
    lattice = call.lattice
    try:
        if lattice.last_point <= _MAX_SHOWN_WHOLE:
            return [pieces_line(whole.get(), None)] if whole.get() else []
        if report.other_roots:  # another line says that the input is one constituent
            return []
        stuck = bisect_left(lattice.input_points, report.position)
        near, first = lattice.around(stuck, _POINTS_NEAR)
        return [pieces_line(_fragments(call, near), stuck - first)]
    except (TimeoutError, MemoryError):
        return ["Pieces: too many to find within the parser's limits."]


def _fragments(earlier: Call, lattice: EncodedLattice) -> list[Tree]:
    call = earlier.with_budget()
    call.lattice = lattice
    forest = call.build_forest(roots=call.tables.cached(_all_as_roots, call.budget))
    if not forest.roots:  # no constituent spans the input, so build every constituent
        forest = call.build_forest(right_links=False, left_links=False)
    return fragments(forest, call.budget)


def _all_as_roots(tables: Tables, budget: Budget) -> Roots:
    return Roots(tables.relations, range(tables.rules.nonterminal_count))


def _unknown(analysed: AnalysedInput, tables: Tables, budget: Budget) -> dict[Any, list[str]]:
    rules, unknown = tables.rules, {}
    for unit in analysed.unknown_units:
        name = unit.text if unit.category is None else str(unit.category)
        if name not in unknown:
            known = rules.words if unit.category is None else rules.labels
            unknown[name] = similar_spellings(name, known, budget)
    return unknown


def _shown_words(analysed: AnalysedInput, position: int) -> tuple[list[Any], int]:
    """Return the words on one path through the input, and how many come before `position`."""
    words: list[Any] = []
    reached = before = 0
    for unit in sorted(analysed.units, key=lambda unit: unit.start):
        if unit.start >= reached and not unit.start < position < unit.end:
            words.append(unit.text)
            reached = unit.end
            before += unit.start < position
    return words, before
