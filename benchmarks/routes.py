"""How much the paper's propagation saves, and how often each feature parser runs.

These figures are counts and not times, so they do not depend on the machine.
"""

import logging
from collections import Counter
from logging.handlers import BufferingHandler

import nltk
from nltk.grammar import FeatureGrammar

from data import derived_sentences, sentences_of, text_of
from everyday import FEATURE_GRAMMARS, feature_grammar
from measure import Report
from nltk_cad import CADParser, FeatureCADParser
from nltk_cad.base.budget import Budget
from nltk_cad.engine.sweep.conditions import ConditionTable
from nltk_cad.engine.sweep.fuse import Sweep
from nltk_cad.engine.sweep.propagate import Propagation
from nltk_cad.engine.sweep.scratch import Scratch
from nltk_cad.grammar.trie import RuleTrie
from nltk_cad.parsers.plan import Engine


def run(report: Report) -> None:
    """Count the items under each kind of lookahead, and the routes of feature grammars."""
    step = 10 if report.quick else 1
    for name in ("atis", "commandtalk"):
        grammar = nltk.CFG.fromstring(text_of(f"{name}.cfg"))
        report.heading(f"{name}: the items that pass 2 builds")
        before = None
        for lookahead, items in _items(grammar, sentences_of(name, grammar)[::step]).items():
            report.figure(f"with {lookahead}", items)
            if before:
                report.figure("    saved against the line before", 100 * (1 - items / before), "%")
            before = items
    alvey = FeatureGrammar.fromstring(text_of("alvey.fcfg"))
    _routes(report, "Alvey", [(alvey, sentences_of("alvey", alvey)[::step])])
    for kind, (_, names) in FEATURE_GRAMMARS.items():
        grammars = map(feature_grammar, names)
        _routes(report, f"grammars {kind}", [(each, derived_sentences(each)) for each in grammars])


def _items(grammar: nltk.CFG, sentences: list[list[str]]) -> Counter[str]:
    """Run the same pass 2 with each kind of lookahead, and add up the items of the forests."""
    backend, counts = CADParser(grammar, max_time=None)._backend, Counter()
    tables = backend.start([]).tables
    conditions, trie = ConditionTable(tables, Budget()), RuleTrie(tables, Budget())
    propagation, sweep = Propagation(conditions), Sweep(trie, conditions.may_end_offset)
    sweep.scratch = Scratch(trie)
    for call in map(backend.start, sentences):
        whole = propagation.run(call.lattice, call.roots.RM, call.budget)
        one_word = [*propagation.run_local(call.lattice, call.budget)[:-1], whole[-1]]
        kinds = {"no lookahead": [None] * len(whole), "one word": one_word, "all the input": whole}
        for kind, cads in kinds.items():
            builder = call.recogniser()
            sweep.begin(builder, call.roots.R, may_shortcut=False)
            for cad in cads:
                sweep.advance(cad)
            counts[kind] += builder.forest.item_count
    return counts


def _routes(report: Report, name: str, jobs: list[tuple[nltk.CFG, list[list[str]]]]) -> None:
    """Count the routes on which the sentences end, as the log gives them."""
    logger, handler, routes = logging.getLogger("nltk_cad"), BufferingHandler(100), []
    logger.addHandler(handler)
    logger.setLevel(logging.DEBUG)
    for grammar, sentences in jobs:
        parser = FeatureCADParser(grammar, max_time=None)
        for tokens in sentences:
            handler.flush()
            parser.recognize(tokens)
            routes.append(handler.buffer[-1].args[0])
    logger.setLevel(logging.NOTSET)
    logger.removeHandler(handler)
    report.heading(f"{name}: {len(routes)} sentences")
    report.figure("abandon the backbone", sum(not route.uses_backbone for route in routes))
    restarts = sum(route.engine is Engine.FEATURE_AGENDA for route in routes)
    report.figure("start again in the imitation of NLTK's agenda", restarts)
