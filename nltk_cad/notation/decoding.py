"""This module decodes a file in any usual encoding into lines, and reports errors by line."""

import codecs
import io
import re
from collections.abc import Callable, Iterator
from itertools import chain, islice
from typing import IO, NamedTuple

from nltk_cad.base.text import WINDOWS_1252, clipped, composed, display_width, printable

#: A function that is given the warning when a file's encoding has to be guessed.
Notify = Callable[[str], None]

# UTF-32 is tried first, because its little-endian mark begins with that of UTF-16.
_BYTE_ORDER_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
}
_MAX_CHUNKS = 1 << 13
_MAX_ERRORS = 50
_UNDECODED = re.compile("[\udc80-\udcff]")
_LINE_END = re.compile("[\n\x85\u2028\u2029]")


class FileError(ValueError):
    """A file that cannot be read. The message says where and why, and is fit for a terminal."""


class Line(NamedTuple):
    """A line of a file. ``str()`` gives its location, as ``file:number``."""

    file: str
    number: int
    text: str

    def __str__(self) -> str:
        return f"{printable(self.file)}:{self.number}"

    def error(self, cause: str, column: int | None = None) -> FileError:
        """Return an error that gives the `cause`, quotes this line and marks any `column`."""
        text, message = re.sub(r"\s", " ", self.text), f"{self}: {printable(cause)}"
        if column is None:
            shown = clipped(printable(" ".join(text.split())), 200)
            return FileError(f"{message}\n  {shown}" if shown else message)
        before = printable(text[:column].lstrip())
        before = before if len(before) <= 100 else f"...{before[-97:]}"
        shown = before + clipped(printable(text[column:]), 100)
        return FileError(f"{message}\n  {shown.rstrip()}\n  {' ' * display_width(before)}^")


def raise_all(errors: list[FileError]) -> None:
    """Raise one error that has the messages of `errors`, if there are any."""
    if errors:
        more = len(errors) - _MAX_ERRORS
        rest = [f"And {more} more."] if more > 0 else []
        raise FileError("\n".join([*map(str, errors[:_MAX_ERRORS]), *rest]))


def read_lines(
    stream: io.BufferedIOBase, name: str, encoding: str | None, notify: Notify, compose: bool = True
) -> Iterator[Line]:
    """Yield the lines of `stream` as they arrive, by default with their accents composed."""
    first = stream.read1(1 << 16)
    while 0 < len(first) < 4 and b"\n" not in first and (more := stream.read1(1 << 16)):
        first += more
    chunks = chain([first], iter(lambda: stream.read1(1 << 16), b""))
    codec, has_guessed = encoding or _detect_encoding(first), False
    line = Line(name, 0, "")
    try:
        for number, text in enumerate(_decode_lines(chunks, codec or "utf-8"), 1):
            line = Line(name, number, text)
            if "\0" in text:
                raise line.error("This is not text, or needs --encoding: it has NUL bytes.")
            if not text.isascii() and _UNDECODED.search(text):
                if codec:
                    raise line.error(f"This line is not in the encoding {codec}.")
                if not has_guessed:
                    notify(encoding_warning(line))
                has_guessed = True
                original = text.encode("utf-8", "surrogateescape")
                text = original.decode("latin-1").translate(WINDOWS_1252)
            yield Line(name, number, composed(text) if compose else text)
    except UnicodeError:
        cause = f"The file is not {codec} from here on."
        raise Line(name, line.number + 1, "").error(cause) from None


def encoding_warning(line: Line) -> str:
    """Return the warning for a file in which `line` is the first line that is not UTF-8."""
    return f"{line}: not UTF-8, so read as Windows-1252 (or Latin-1)."


def whole_file(stream: IO[bytes] | io.BufferedIOBase, name: str) -> bytes:
    """Return the bytes of a grammar file. Their number is limited, as a stream may be endless."""
    chunks = list(islice(iter(lambda: stream.read(1 << 16), b""), _MAX_CHUNKS))
    if len(chunks) == _MAX_CHUNKS:
        raise FileError(f"{printable(name)}: This is not a grammar: it has over 512 MB.")
    return b"".join(chunks)


def decode_argument(text: str) -> str:
    """Return a command-line argument with composed accents. Undecoded bytes are read as UTF-8."""
    return composed(text.encode("utf-8", "surrogateescape").decode("utf-8", "replace"))


def _detect_encoding(start: bytes) -> str | None:
    for mark, encoding in _BYTE_ORDER_MARKS.items():
        if start.startswith(mark):
            return encoding
    # In UTF-16 without a mark, spaces and line ends have zero bytes, at all even or all odd places.
    even, odd = start[::2].count(0), start[1::2].count(0)
    if max(even, odd) > 4 * min(even, odd) and max(even, odd) > max(1, len(start) // 40):
        return "utf-16-be" if even > odd else "utf-16-le"
    return None


def _decode_lines(chunks: Iterator[bytes], encoding: str) -> Iterator[str]:
    decoder = codecs.getincrementaldecoder(encoding)("surrogateescape")
    lines = io.IncrementalNewlineDecoder(decoder, translate=True)
    pending: list[str] = []
    for chunk in chunks:
        *whole, rest = _LINE_END.split(lines.decode(chunk))
        for text in whole:
            yield "".join([*pending, text])
            pending = []
        pending.append(rest)
    if last := "".join([*pending, lines.decode(b"", final=True)]):
        yield last.removesuffix("\n")
