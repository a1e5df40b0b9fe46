"""``nltk-cad surprisal``. A word's surprisal is minus log2 of its probability in context."""

import csv
import sys
from collections.abc import Iterator
from math import inf
from typing import Any

import click
from nltk.grammar import PCFG

from nltk_cad import Reader
from nltk_cad.base.text import clipped, printable
from nltk_cad.cli import failures, inputs, options
from nltk_cad.cli.tokeniser import Tokeniser

_COLUMNS = "file", "line", "position", "word", "surprisal", "logprob"


@click.command(epilog='Example: nltk-cad surprisal english.pcfg -s "we saw a heron"')
@click.argument("grammar")
@click.argument("files", nargs=-1)
@options.sentences
@options.root
@options.unknown
@options.lower
@options.exact
@options.max_time
@options.encoding
def surprisal(
    grammar: str,
    files: tuple[str, ...],
    given: tuple[str, ...],
    lower: bool,
    encoding: str | None,
    **backend_options: Any,
) -> None:
    """Print how surprising each word is, in bits, as tab-separated values.

    GRAMMAR is a PCFG. Each line of the FILES, or of standard input, is a sentence.
    """
    has_failed = False
    with inputs.input_errors_reported():
        lines = inputs.sentence_lines(given, files or ([] if given else ["-"]), encoding)
        loaded = inputs.load_grammar(grammar, encoding).grammar
        if not isinstance(loaded, PCFG):
            message = f"{grammar}: Surprisal needs a grammar with probabilities."
            raise inputs.InputError(printable(message))
        backend = inputs.make_backend(loaded, **backend_options)
        tokeniser = Tokeniser(backend, lower)
        table = csv.writer(sys.stdout, "excel-tab", lineterminator="\n")
        table.writerow(_COLUMNS)
        for line in lines:
            words = tokeniser.warn_if_changed(line, tokeniser(line.text))
            logprobs, failure = _logprobs(Reader(backend.start([])), words)
            for index, row in enumerate(_rows(words, logprobs), 1):
                table.writerow([printable(line.file), line.number, index, *row])
            sys.stdout.flush()
            if failure:
                has_failed = True
                click.echo(f"{line}: {failure}", err=True)
    raise SystemExit(int(has_failed))


def _logprobs(reader: Reader, words: list[str]) -> tuple[list[float], str]:
    """Return the log probability of each prefix, the empty one first, and any error's text."""
    logprobs: list[float] = []
    try:
        logprobs.append(reader.logprob)
        for word in words:
            try:
                reader.read(word)
            except ValueError as error:
                return [*logprobs, -inf], failures.error_text(error)
            logprobs.append(reader.logprob)
            if logprobs[-1] == -inf:
                return logprobs, f"{printable(clipped(repr(word)))} has probability 0 there."
    except failures.SENTENCE_ERRORS as error:
        return logprobs, failures.error_text(error)
    return logprobs, ""


def _rows(words: list[str], logprobs: list[float]) -> Iterator[tuple[str, str, str]]:
    for index, word in enumerate(map(printable, words)):
        if index + 1 < len(logprobs) and logprobs[index] > -inf:
            bits = logprobs[index] - logprobs[index + 1]
            yield word, _decimal(bits), _decimal(logprobs[index + 1])
        else:
            yield word, "NA", "NA"


def _decimal(number: float) -> str:
    return f"{round(number, 6) + 0.0:.6f}"  # adding 0.0 turns -0.0 into 0.0
