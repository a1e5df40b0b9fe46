"""Parses that are there to be watched: traces, the stepwise engine and its web page."""

from __future__ import annotations

from typing import Any

from nltk_cad.base.budget import Budget
from nltk_cad.base.text import counted
from nltk_cad.draw.page import TracePage
from nltk_cad.draw.story import Narrator
from nltk_cad.draw.trace import TextTrace
from nltk_cad.engine.stepwise import parse_stepwise
from nltk_cad.engine.store import Store
from nltk_cad.forest.forest import Forest
from nltk_cad.lexical.coded import CodedLattice
from nltk_cad.parsers.base import GrammarParser
from nltk_cad.parsers.setup import Setup


def build_watched(
    setup: Setup, lattice: CodedLattice, budget: Budget, engine: str, trace: int, width: int
) -> Store:
    """Return the forest that `engine` builds, printing what the level of `trace` asks for."""
    tables = setup.tables
    text = TextTrace(lattice, width) if trace else None
    if text and trace > 1:
        narrator = Narrator(tables.rules, text.step)
        return parse_stepwise(tables, lattice, setup.roots, budget, narrator)
    if engine == "stepwise":
        store = parse_stepwise(tables, lattice, setup.roots, budget)
    else:
        store = setup.sweep.parse(lattice, setup.roots, budget)
    if text:
        text.nodes(store, tables.rules.labels)
    return store


def trace_page(parser: GrammarParser, tokens: list[Any]) -> tuple[str, Forest]:
    """Return a web page of the stepwise engine parsing `tokens`, and the forest that it built."""
    with parser._new_budget() as budget:
        setup = parser._set_up(budget)
        lattice, page = parser._lattice(tokens, setup, budget), TracePage(tokens)
        narrator = Narrator(setup.tables.rules, page.step)
        store = parse_stepwise(setup.tables, lattice, setup.roots, budget, narrator)
        forest = Forest(store, lattice, setup.tables.rules, budget)
    return page.html(f"No event can act. {counted(forest.count(), 'tree')} found."), forest
