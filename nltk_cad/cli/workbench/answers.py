"""Computes the answers that the page shows, from the latest version of the user's files."""

from __future__ import annotations

import io
from contextlib import suppress
from hashlib import sha256
from itertools import islice
from threading import Lock
from typing import Any

from nltk.grammar import PCFG

from nltk_cad import sample
from nltk_cad.base.text import printable, with_noun
from nltk_cad.base.trees import leaves
from nltk_cad.cli import failures, formats, inputs, suites
from nltk_cad.cli.grammar_commands import findings_by_line
from nltk_cad.cli.tokeniser import Tokeniser
from nltk_cad.draw.html import diagnosis_html
from nltk_cad.lexical.normalisation import folded
from nltk_cad.notation.decoding import FileError, decode_argument, read_lines
from nltk_cad.notation.grammar_files import Source, read_preferring_forgiving
from nltk_cad.parsers.plan import Output

_MAX_TREES = 10
_MAX_WORDS = 24
_MAX_CASES = 200
_SAMPLES = 8

#: An answer to the page, as JSON.
Answer = dict[str, Any]


class Workbench:
    """Watches a grammar file and a suite file. The `options` go to `inputs.make_backend`."""

    def __init__(
        self, grammar: str, suite: str | None, encoding: str | None, **options: Any
    ) -> None:
        self.grammar_name, self.suite_name = grammar, suite
        self._encoding = encoding
        self._options = options
        self._lock = Lock()
        self._loaded: tuple[Source, LoadedGrammar | str] | None = None

    def version(self) -> str:
        """Return a digest that changes whenever either file changes."""
        digest = sha256()
        for name in filter(None, [self.grammar_name, self.suite_name]):
            with suppress(inputs.InputError):  # some editors remove a file for a moment to save it
                digest.update(sha256(self.source(name).data).digest())
        return digest.hexdigest()

    def source(self, name: str) -> Source:
        return inputs.read_source(name, self._encoding)

    def grammar(self) -> LoadedGrammar:
        """Return the grammar, reloaded if its file has changed, or raise `InputError`."""
        source = self.source(self.grammar_name)
        with self._lock:
            if self._loaded is None or self._loaded[0] != source:
                try:
                    self._loaded = source, LoadedGrammar(source, self._options)
                except (FileError, inputs.InputError) as error:
                    self._loaded = source, str(error)
            loaded = self._loaded[1]
        if isinstance(loaded, str):
            raise inputs.InputError(loaded)
        return loaded


class LoadedGrammar:
    """One version of the grammar file. Each public method answers one of the page's questions."""

    def __init__(self, source: Source, options: dict[str, Any]) -> None:
        self._warnings: list[str] = []
        self._file, warning = read_preferring_forgiving(source, self._warnings.append)
        self._warnings += filter(None, [warning])
        grammar, self._options = self._file.grammar, options
        output = Output.RANKED if isinstance(grammar, PCFG) else Output.CHART_ORDER
        self._backend = inputs.make_backend(grammar, output, **options)
        self._tokeniser = Tokeniser(self._backend)

    def summary(self) -> Answer:
        size = with_noun(len(self._file.grammar.productions()), "rule")
        return {"size": size, "warnings": "\n".join(self._warnings)}

    def findings(self) -> Answer:
        rows = []
        for line, each in findings_by_line(self._file):
            kind = "hint" if each.is_hint else "mistake"
            text = f"Line {line.number}: {each.finding}"
            rows.append({"kind": kind, "text": text, "sentence": each.sentence})
        return {"rows": rows}

    def parses(self, text: str) -> Answer:
        tokens = self._tokeniser(decode_argument(text))
        read = self._tokeniser.lexicon_reading(tokens)
        note = "" if read == tokens else printable(f"Read as: {' '.join(read)}")
        if forest := failures.listing_if_known(self._backend, tokens):
            html = formats.parses_html(self._backend, tokens, forest, _MAX_TREES)
        else:
            html = diagnosis_html(failures.diagnosis_text(self._backend, tokens))
        return {"note": note, "html": html}

    def next_words(self, text: str) -> Answer:
        """Return the words that complete the last word of `text`, or else those that can follow."""
        tokens = self._tokeniser(decode_argument(text))
        if tokens and not text[-1].isspace():
            begun = folded(tokens[-1])
            words = [w for w in self._following(tokens[:-1]) if folded(w).startswith(begun)]
            if any(folded(word) != begun for word in words):
                return _suggestions(words, replaces=True)
        return _suggestions(self._following(tokens), replaces=False)

    def _following(self, tokens: list[str]) -> set[str]:
        found = self._backend.explain(tokens)
        return set(found.expected) if found.position == len(tokens) else set()

    def results(self, suite: Source) -> Answer:
        """Return the result of each case of a suite, the failures first."""
        lines = read_lines(io.BytesIO(suite.data), suite.name, suite.encoding, lambda _: None)
        rows = []
        for case in suites.cases(lines, self._tokeniser.words, self._tokeniser):
            error, warning = suites.run_case(self._backend, case)
            kind = "mistake" if error else "hint" if warning else "pass"
            remark = (error or warning).partition("\n")[0]
            text, sentence = printable(" ".join(case.line.text.split())), " ".join(case.tokens)
            rows.append({"kind": kind, "text": text, "remark": remark, "sentence": sentence})
        failed = sum(row["kind"] == "mistake" for row in rows)
        rows.sort(key=lambda row: ["mistake", "hint", "pass"].index(row["kind"]))
        summary = f"{len(rows) - failed} passed, {failed} failed"
        return {"summary": summary, "rows": rows[:_MAX_CASES]}

    def samples(self) -> Answer:
        start, max_time = self._options["roots"], self._options["max_time"]
        trees = islice(sample(self._file.grammar, start=start, max_time=max_time), 4 * _SAMPLES)
        texts = list({" ".join(leaves(tree)): None for tree in trees})[:_SAMPLES]
        texts.sort(key=len)
        return {"rows": [{"text": printable(text), "sentence": text} for text in texts]}


def _suggestions(words: Any, replaces: bool) -> Answer:
    offered = sorted(filter(None, words), key=lambda word: (not word[:1].isalpha(), folded(word)))
    more = max(len(offered) - _MAX_WORDS, 0)
    return {"words": offered[:_MAX_WORDS], "more": more, "replaces": replaces}
