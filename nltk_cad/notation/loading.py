"""Find a grammar, here or in NLTK's data, and keep the last few that were read."""

import errno
import os
import re
from collections import OrderedDict
from threading import Lock
from typing import Any
from urllib.parse import urlsplit
from urllib.request import url2pathname

import nltk
from nltk.grammar import CFG

from nltk_cad.notation.decoding import Notify, whole_file
from nltk_cad.notation.grammar_files import KINDS, Source, feature_reader, read_preferring_nltk

_MOST_KEPT = 32
# By path and options, a file's bytes and their grammar, the last used last. Comparing the bytes
# takes microseconds, and unlike the file's time it never misses a change.
_KEPT: OrderedDict[tuple[Any, ...], tuple[bytes, CFG]] = OrderedDict()
_KEEPING = Lock()

_NOT_A_PATH = re.compile(r"\w{2,}:|grammars/\w+_grammars/")


class MissingFileError(FileNotFoundError, LookupError):
    """Also a `LookupError`, which is what NLTK raises."""


def load_grammar(url: str | os.PathLike[str], notify: Notify, **load_args: Any) -> Any:
    """Return what `nltk.data.load` would, but read a local file ourselves.

    `notify` is told of a guess at its encoding.
    """
    name = path = os.fspath(url)
    if name.startswith("file:"):
        path = url2pathname(urlsplit(name).path)
    is_ours = load_args.get("format", "auto") in ("auto", *KINDS)
    if is_ours and not path.endswith((".gz", ".pickle")) and os.path.isfile(path):
        return _read_local(path, notify, **load_args)
    if isinstance(url, str) or os.path.exists(path):
        try:
            return nltk.data.load(name, **load_args)
        except (LookupError, OSError, ValueError):
            if _NOT_A_PATH.match(path) or os.path.exists(path) or _is_in_data(path):
                raise
    raise MissingFileError(errno.ENOENT, "No such file", path)


def _is_in_data(name: str) -> bool:
    try:
        nltk.data.find(name)
    except (LookupError, OSError, ValueError):
        return False
    return True


def _read_local(
    path: str,
    notify: Notify,
    format: str = "auto",
    cache: bool = True,
    verbose: bool = False,
    logic_parser: Any = None,
    fstruct_reader: Any = None,
    encoding: str | None = None,
) -> CFG:
    """Take the arguments of `nltk.data.load`."""
    with open(path, "rb") as stream:
        data = whole_file(stream, path)
    # Programs make a new logic parser for each call. NLTK's cache does not look at it at all.
    logic = type(logic_parser), getattr(logic_parser, "type_check", None)
    key = path, format, encoding, logic, fstruct_reader
    kept = _KEPT.get(key) if cache else None
    if kept is None or kept[0] != data:
        kind = None if format == "auto" else format
        source = Source(data, path, encoding, kind, fstruct_reader or feature_reader(logic_parser))
        kept = data, read_preferring_nltk(source, notify).grammar
    if cache:
        with _KEEPING:
            _KEPT[key] = kept
            _KEPT.move_to_end(key)
            if len(_KEPT) > _MOST_KEPT:
                _KEPT.popitem(last=False)
    return kept[1]
