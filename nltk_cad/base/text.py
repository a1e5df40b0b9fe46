"""These helpers normalise users' text, and format text and numbers for messages."""

from collections.abc import Iterable, Sequence
from math import log10
from unicodedata import combining, east_asian_width, normalize

_JOINERS = "\u200c\u200d"  # part of ordinary spelling in Persian and Indic scripts, and of emoji

SINGLE_QUOTES = "\u2018\u2019\u201a"
DOUBLE_QUOTES = "\u201c\u201d\u201e"
#: Windows-1252 is Latin-1 with printable characters in place of most of its control codes.
WINDOWS_1252 = {n: bytes([n]).decode("cp1252", "ignore") or chr(n) for n in range(128, 160)}

_STRAIGHT = str.maketrans(SINGLE_QUOTES + DOUBLE_QUOTES, "'" * 3 + '"' * 3)
_INVISIBLE = dict.fromkeys(map(ord, "\ufeff\u200b\u2060\u00ad\x1a"))


def printable(text: str) -> str:
    r"""Return `text` with escapes for unprintable characters, which could control a terminal.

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
    """Return `text` centred in `columns` columns of a terminal, and cut short if it is too wide."""
    text = text[: 2 * columns]
    while display_width(text) > columns:
        text = text[:-1]
    return text.center(columns - display_width(text) + len(text))


def number_text(number: int) -> str:
    """Return `number` in full, or as a power of ten if it has more than about 900 digits."""
    if int(number).bit_length() < 3000:
        return str(number)
    return f"about {'-' * (number < 0)}10^{round(log10(abs(number)))}"


def with_noun(number: int, noun: str) -> str:
    return f"{number_text(number)} {noun}{'' if number == 1 else 's'}"


def clipped(text: str, most: int = 40) -> str:
    return text if len(text) <= most else text[: most - 3] + "..."


def as_phrase(items: Iterable[str], conjunction: str = "and", most: int = 3) -> str:
    """Return `items` as a list in English. The items after the first `most` are only counted.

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
    return text.translate(_STRAIGHT)


def word_text(word: object) -> str:
    return clipped(printable(str(word)))


def abridged(words: Sequence[object], most: int) -> str:
    """Return `words` as text. If there are more than `most`, "..." replaces the middle ones."""
    half = most // 2
    shown = words if len(words) <= most else [*words[:half], "...", *words[-half:]]
    return " ".join(map(word_text, shown))
