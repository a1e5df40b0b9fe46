"""Work out why an input has no parse."""

from collections.abc import Callable
from typing import Any

from nltk.tree import Tree

from nltk_cad.base.budget import Budget
from nltk_cad.call import Call
from nltk_cad.diagnosis.fragments import fragments
from nltk_cad.diagnosis.report import Report
from nltk_cad.grammar.relations import Roots
from nltk_cad.grammar.spelling import nearest
from nltk_cad.grammar.tables import Tables
from nltk_cad.lexical.analyser import AnalysedInput


def examine(call: Call) -> Report:
    """Return all that there is to say of the input of a lenient call, but for its fragments."""
    symbols, analysed, items = call.tables.rules.symbols, call.analysed, call.recogniser()
    nodes = call.sweep(items, roots=call.tables.derived(_any_root, call.budget))
    spanning = [items.forest.item_label[node] for node in nodes]
    parsed = not set(spanning).isdisjoint(call.roots.R)
    prefix = call.longest_prefix(trusts_input=parsed)
    position = call.lattice.point_names[prefix.end]
    words, stuck_at = _sentence(analysed, position)
    return Report(
        parsed=parsed,
        position=position,
        expected={symbols[word] for word in prefix.words},
        unknown=_unknown(analysed, call.tables, call.budget),
        other_roots=[symbols[symbol] for symbol in spanning if symbol not in call.roots.R],
        words=words,
        stuck_at=stuck_at,
        wanted=[symbols[symbol] for symbol in sorted(prefix.symbols)],
        roots=call.root_names,
        can_end=prefix.can_end,
        unknown_tags={str(each.category) for each in analysed.unread if each.category is not None},
    )


def put_off_fragments(earlier: Call) -> Callable[[], list[Tree]]:
    """Return a function that finds the fragments of the input, with a budget of its own."""

    def find() -> list[Tree]:
        call = earlier.later()
        forest = call.swept(roots=call.tables.derived(_any_root, call.budget))
        if not forest.roots:  # no one piece will do, so all must be built
            forest = call.swept(right_links=False, left_links=False)
        return fragments(forest, call.budget)

    return find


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
