"""`load_grammar` finds a grammar in a local file or in NLTK's data, and caches local grammars."""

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

_CACHE_SIZE = 32
# Maps a path and options to the file's bytes and grammar, least recently used first. Comparing
# the bytes takes microseconds and, unlike comparing modification times, never misses a change.
_CACHE: OrderedDict[tuple[Any, ...], tuple[bytes, CFG]] = OrderedDict()
_CACHE_LOCK = Lock()

_NOT_A_PATH = re.compile(r"\w{2,}:|grammars/\w+_grammars/")


class MissingFileError(FileNotFoundError, LookupError):
    """A missing grammar file. The error is also a `LookupError`, which is what NLTK raises."""


def load_grammar(url: str | os.PathLike[str], notify: Notify, **load_args: Any) -> Any:
    """Return what `nltk.data.load` would, but read a local grammar file with our own readers."""
    name = path = os.fspath(url)
    if name.startswith("file:"):
        path = url2pathname(urlsplit(name).path)
    is_grammar = load_args.get("format", "auto") in ("auto", *KINDS)
    if is_grammar and not path.endswith((".gz", ".pickle")) and os.path.isfile(path):
        return _read_local(path, notify, **load_args)
    if isinstance(url, str) or os.path.exists(path):
        try:
            return nltk.data.load(name, **load_args)
        except (LookupError, OSError, ValueError):
            if _NOT_A_PATH.match(path) or os.path.exists(path) or _is_in_nltk_data(path):
                raise
    raise MissingFileError(errno.ENOENT, "No such file", path)


def _is_in_nltk_data(name: str) -> bool:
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
    """Read a grammar file, or find it in the cache. The options are those of `nltk.data.load`."""
    with open(path, "rb") as stream:
        data = whole_file(stream, path)
    # Programs make a new logic parser for each call, so the key has only its class and settings.
    # NLTK's own cache ignores the logic parser altogether.
    logic = type(logic_parser), getattr(logic_parser, "type_check", None)
    key = path, format, encoding, logic, fstruct_reader
    entry = _CACHE.get(key) if cache else None
    if entry is None or entry[0] != data:
        kind = None if format == "auto" else format
        source = Source(data, path, encoding, kind, fstruct_reader or feature_reader(logic_parser))
        entry = data, read_preferring_nltk(source, notify).grammar
    if cache:
        with _CACHE_LOCK:
            _CACHE[key] = entry
            _CACHE.move_to_end(key)
            if len(_CACHE) > _CACHE_SIZE:
                _CACHE.popitem(last=False)
    return entry[1]
