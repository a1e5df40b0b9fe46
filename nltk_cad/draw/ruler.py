"""Draws spans under a sentence, in the layout of NLTK's traces: ``|.   [---]   .|``."""

from textwrap import wrap

from nltk_cad.base.text import centred, printable
from nltk_cad.lexical.encoded import EncodedLattice


class Ruler:
    """Draws lines of at most `width` columns, with a dot at each position if there is room."""

    def __init__(self, lattice: EncodedLattice, width: int) -> None:
        self._lattice = lattice
        gaps, room = lattice.last_point, max(width - 3, 0)
        self._gaps = max(gaps, 1)
        cell = min(width // (gaps + 1), room // self._gaps)
        self._length = cell * gaps if cell else room
        self._blank = ("." + " " * (cell - 1)) * gaps + "." if cell else " " * (room + 1)

    def _column(self, point: int) -> int:
        return point * self._length // self._gaps

    def header(self) -> list[str]:
        """Return the lines that show the words. Overlapping words of a lattice need several."""
        lattice = self._lattice
        rows: list[tuple[int, str]] = []  # the column reached, and the text so far
        for start, end, text in lattice.spans():
            left, right = self._column(start), self._column(end)
            if right - left > 1:
                row = next((k for k, (reached, _) in enumerate(rows) if reached <= left), len(rows))
                reached, line = rows[row] if row < len(rows) else (0, "")
                word = centred(printable(str(text)), right - left - 1)
                rows[row : row + 1] = [(right, f"{line}{self._blank[reached:left]}.{word}")]
        if not rows and lattice.last_point:  # no word fits between its two positions
            return wrap(printable(" ".join(map(str, lattice.token_texts()))), self._length + 3)
        return [f"|{line}{self._blank[reached:]}|" for reached, line in rows or [(0, "")]]

    def span(self, start: int, end: int, opens: str = "[", closes: str = "]") -> str:
        """Return a line that marks a span, with `opens` and `closes` at its two ends."""
        left, right = self._column(start), self._column(end)
        is_whole = (start, end, opens, closes) == (0, self._lattice.last_point, "[", "]")
        mark = opens + ("=" if is_whole else "-") * (right - left - 1) + closes
        return self._line(left, mark if right > left else "#")

    def point(self, point: int) -> str:
        """Return a line that marks a position between words."""
        return self._line(self._column(point), "*")

    def _line(self, left: int, mark: str) -> str:
        return f"|{self._blank[:left]}{mark}{self._blank[left + len(mark) :]}|"
