"""Prints a trace: the sentence, and under it a line for each node or each step of the parse."""

from collections.abc import Callable
from math import inf
from textwrap import wrap

from nltk_cad.base.budget import Budget
from nltk_cad.base.text import centred, label_text, printable
from nltk_cad.draw.steps import Step
from nltk_cad.forest.packed import PackedForest
from nltk_cad.forest.semirings import WeightedSemiring
from nltk_cad.lexical.encoded import EncodedLattice


class Ruler:
    """Draws spans as NLTK's traces do, such as ``|.   [---]   .|``, in at most `width` columns."""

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
        return self._line(self._column(point), "*")

    def _line(self, left: int, mark: str) -> str:
        return f"|{self._blank[:left]}{mark}{self._blank[left + len(mark) :]}|"


class TextTrace:
    """Prints the sentence when it is made. Its methods print the lines under the sentence."""

    def __init__(self, lattice: EncodedLattice, width: int) -> None:
        self._ruler = Ruler(lattice, width)
        self._positions = lattice.input_points
        print(*self._ruler.header(), sep="\n")

    def nodes(
        self, forest: PackedForest, budget: Budget, note: Callable[[int], str] = lambda _: ""
    ) -> None:
        """Print the nodes in `forest` in the order in which they were built, each with its note."""
        for item, symbol, start, end in forest.nodes():
            budget.spend(32)
            name = label_text(forest.names.labels[symbol])
            print(self._ruler.span(start, end), self._span(start, end), name + note(item))

    def weighted_nodes(self, best: WeightedSemiring) -> None:
        """Print the nodes of a forest that has been folded, each with its probability."""
        self.nodes(best.forest, best.budget, lambda node: _probability(best.log_weight[node]))

    def step(self, step: Step) -> None:
        if step.action == "link":
            print(f"{self._ruler.point(step.start)} [{self._positions[step.start]}]   {step.text}")
        else:
            opens, closes = "[<"[step.is_open[0]], "]>"[step.is_open[1]]
            line = self._ruler.span(step.start, step.end, opens, closes)
            print(line, self._span(step.start, step.end), step.text)

    def _span(self, start: int, end: int) -> str:
        return f"[{self._positions[start]}:{self._positions[end]}]"


def _probability(log_weight: float) -> str:
    return f" (p=2^{log_weight:.6g})" if -inf < log_weight < -1000 else f" (p={2**log_weight:.6g})"
