"""Feature grammars, against `FeatureChartParser`. Every timed pass starts from a new parser."""

from __future__ import annotations

from functools import partial
from statistics import median

import nltk
from nltk.grammar import FeatureGrammar

from data import copy_of, sentences_of, text_of, without_limit
from measure import Report, seconds
from nltk_cad import FeatureCADParser

BOOK = {
    "feat0": "Kim likes children",
    "feat1": "who do you claim that you like",
    "german": "ich folge den Katzen",
    "simple-sem": "Angus gives a bone to every dog",
    "sql0": "What cities are located in China",
}


def run(report: Report) -> None:
    """Measure a sample of Alvey, and one sentence for each of some small grammars."""
    grammar = FeatureGrammar.fromstring(text_of("alvey.fcfg"))
    sentences = sentences_of("alvey", grammar)[: 60 if report.quick else 200 : 24]
    report.heading(f"feature grammars: {len(sentences)} Alvey sentences, and the book's grammars")
    ours, theirs = _times(grammar, sentences, 1)
    report.figure("alvey: FeatureCADParser, all trees", ours, "s")
    report.figure("alvey: against FeatureChartParser", theirs / ours, "x", at_least=50)
    for name, sentence in BOOK.items():
        grammar = nltk.data.load(f"grammars/book_grammars/{name}.fcfg")
        ours, theirs = _times(grammar, [sentence.split()], 21)
        report.figure(f"{name}: against FeatureChartParser", theirs / ours, "x", at_least=1)


def _times(grammar: FeatureGrammar, sentences: list[list[str]], repeats: int) -> list[float]:
    def work(parser_class: type, unseen: FeatureGrammar) -> None:
        parser = without_limit(parser_class, unseen)
        for tokens in sentences:
            parser.parse_all(tokens)

    return [
        median(seconds(partial(work, parser_class, copy_of(grammar))) for _ in range(repeats))
        for parser_class in (FeatureCADParser, nltk.FeatureChartParser)
    ]
