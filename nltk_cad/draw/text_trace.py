"""Prints a trace: the sentence, and under it a line for each node or each step of the parse."""

from collections.abc import Callable
from math import inf

from nltk_cad.base.budget import Budget
from nltk_cad.base.text import label_text
from nltk_cad.draw.ruler import Ruler
from nltk_cad.draw.steps import Step
from nltk_cad.forest.packed import PackedForest
from nltk_cad.forest.semirings import WeightedSemiring
from nltk_cad.lexical.encoded import EncodedLattice


class TextTrace:
    """Prints the sentence when it is made. Its methods print the lines under the sentence."""

    def __init__(self, lattice: EncodedLattice, width: int) -> None:
        self._ruler = Ruler(lattice, width)
        self._input_points = lattice.input_points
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
            print(
                f"{self._ruler.point(step.start)} [{self._input_points[step.start]}]   {step.text}"
            )
        else:
            opens, closes = "[<"[step.is_open[0]], "]>"[step.is_open[1]]
            line = self._ruler.span(step.start, step.end, opens, closes)
            print(line, self._span(step.start, step.end), step.text)

    def _span(self, start: int, end: int) -> str:
        return f"[{self._input_points[start]}:{self._input_points[end]}]"


def _probability(log_weight: float) -> str:
    return f" (p=2^{log_weight:.6g})" if -inf < log_weight < -1000 else f" (p={2**log_weight:.6g})"
