"""Users' text and numbers, made fit to show."""

from collections.abc import Iterable, Sequence
from math import log10
from unicodedata import combining, east_asian_width, normalize

_JOINERS = "\u200c\u200d"  # part of ordinary spelling in Persian and Indic scripts, and of emoji

SINGLE_QUOTES = "\u2018\u2019\u201a"
DOUBLE_QUOTES = "\u201c\u201d\u201e"
#: Windows-1252 is Latin-1 with printable characters in place of most of its control codes.
WINDOWS = {code: bytes([code]).decode("cp1252", "ignore") or chr(code) for code in range(128, 160)}

_STRAIGHT = str.maketrans(SINGLE_QUOTES + DOUBLE_QUOTES, "'" * 3 + '"' * 3)
_INVISIBLE = dict.fromkeys(map(ord, "\ufeff\u200b\u2060\u00ad\x1a"))


def printable(text: str) -> str:
    r"""Return `text` with the characters that a terminal would obey spelt as escapes.

    >>> print(printable("red\x1b[31m"))
    red\x1b[31m
    """
    if text.isprintable():
        return text
    return "".join(c if c.isprintable() or c in _JOINERS else ascii(c)[1:-1] for c in text)


def display_width(text: str) -> int:
    """Return how many columns `text` takes in a terminal."""
    return sum(0 if combining(c) else 2 if east_asian_width(c) in "WF" else 1 for c in text)


def centred(text: str, columns: int) -> str:
    """Return as much of `text` as fits in `columns`, in the middle of them."""
    text = text[: 2 * columns]
    while display_width(text) > columns:
        text = text[:-1]
    return text.center(columns - display_width(text) + len(text))


def number_text(number: int) -> str:
    """Return `number` for a message: in full, unless that would take pages."""
    if int(number).bit_length() < 3000:
        return str(number)
    return f"about {'-' * (number < 0)}10^{round(log10(abs(number)))}"


def with_noun(number: int, noun: str) -> str:
    """Return a number with its noun, in the plural if need be."""
    return f"{number_text(number)} {noun}{'' if number == 1 else 's'}"


def clipped(text: str, most: int = 40) -> str:
    """Return `text`, cut short if it has more than `most` characters."""
    return text if len(text) <= most else text[: most - 3] + "..."


def as_phrase(items: Iterable[str], conjunction: str = "and", most: int = 3) -> str:
    """Return `items` as in a sentence, with only a number for those past the first `most`.

    >>> as_phrase("abcde")
    'a, b, c and 2 more'
    """
    shown = list(items)
    if len(shown) > most:
        shown[most:] = [f"{len(shown) - most} more"]
    return f" {conjunction} ".join(filter(None, [", ".join(shown[:-1]), *shown[-1:]]))


def label_text(label: object) -> str:
    """Return a tree's label on one printable line. `str` would lay features out as a table."""
    return printable(label if isinstance(label, str) else repr(label))


def composed(text: str) -> str:
    """Return `text` with its accents composed, and without invisible marks."""
    if text.isascii() and "\x1a" not in text:
        return text
    return normalize("NFC", text.translate(_INVISIBLE))


def straightened(text: str) -> str:
    """Return `text` with straight quotes for curly ones."""
    return text.translate(_STRAIGHT)


def word_text(word: object) -> str:
    """Return a word as it is printed."""
    return clipped(printable(str(word)))


def abridged(words: Sequence[object], most: int) -> str:
    """Return some words, or if there are more than `most`, the first few and the last."""
    half = most // 2
    shown = words if len(words) <= most else [*words[:half], "...", *words[-half:]]
    return " ".join(map(word_text, shown))
