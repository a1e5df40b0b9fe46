"""Work out why an input has no parse."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

from nltk_cad.diagnosis.fragments import fragments
from nltk_cad.diagnosis.report import Diagnosis
from nltk_cad.grammar.relations import Roots
from nltk_cad.grammar.spelling import nearest

if TYPE_CHECKING:
    from nltk_cad.base.budget import Budget
    from nltk_cad.diagnosis.prefixes import PrefixReader
    from nltk_cad.engine.sweep import Sweep
    from nltk_cad.grammar.tables import Tables
    from nltk_cad.lexical.analyser import AnalysedInput


def diagnose(
    tables: Tables,
    sweep: Sweep,
    roots: Roots,
    root_names: list[Any],
    analysed: AnalysedInput,
    prefixes: PrefixReader,
    budget: Budget,
) -> Diagnosis:
    """Return the diagnosis of an input."""
    rules, lattice = tables.rules, analysed.lattice
    store = sweep.parse(lattice, tables.derived(_any_root, budget), budget)
    spanning = [store.item_label[root] for root in store.roots]
    if not spanning:
        store = sweep.parse(lattice, roots, budget, right_links=False, left_links=False)
    point, expectation = prefixes.longest()
    position = lattice.point_names[point]
    words, stuck_at = _sentence(analysed, position)
    return Diagnosis(
        parsed=not set(spanning).isdisjoint(roots.R),
        position=position,
        expected={rules.symbols[word] for word in expectation.words} if expectation else set(),
        unknown=_unknown(analysed, tables, budget),
        fragments=fragments(store, lattice, rules.labels, budget),
        other_roots=[rules.symbols[symbol] for symbol in spanning if symbol not in roots.R],
        _words=words,
        _stuck_at=stuck_at,
        _wanted=[rules.symbols[s] for s in sorted(expectation.symbols)] if expectation else [],
        _roots=root_names,
        _can_end=bool(expectation and expectation.can_end),
        _unknown_tags={str(each.category) for each in analysed.unread if each.category is not None},
    )


def _any_root(tables: Tables, budget: Budget) -> Roots:
    return Roots(tables.relations, range(tables.rules.nonterminal_count))


def _unknown(analysed: AnalysedInput, tables: Tables, budget: Budget) -> dict[Any, list[str]]:
    rules, unknown = tables.rules, {}
    for unit in analysed.unread:
        name = unit.text if unit.category is None else str(unit.category)
        if name not in unknown:
            known = rules.words if unit.category is None else rules.labels
            unknown[name] = nearest(name, known, budget)
    return unknown


def _sentence(analysed: AnalysedInput, position: int) -> tuple[list[Any], int]:
    """Return words to show for the input, one path if it is a lattice, and where `position` is."""
    words: list[Any] = []
    reached = before = 0
    for unit in sorted(analysed.units, key=lambda unit: unit.start):
        if unit.start >= reached and not unit.start < position < unit.end:
            words.append(unit.text)
            reached = unit.end
            before += unit.start < position
    return words, before
