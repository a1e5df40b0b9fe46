"""The order in which NLTK's chart parsers process edges.

NLTK's agenda is a stack of edges. The parser pops an edge, applies the chart rules of its strategy,
and pushes each edge that is new or has gained a list of children. `Agenda` is that schedule. Its
subclasses, `AgendaReplay` and `FeatureAgenda`, supply the chart rules.
"""

from nltk_cad.base.columns import NONE
from nltk_cad.nltk_order.strategies import Strategy


class Agenda:
    """A stack of edge numbers. Push the first edges, call `start`, and then repeat `take_next`."""

    def __init__(self, strategy: Strategy) -> None:
        self.prediction, self._is_incremental, self._predicts_last, _ = strategy
        self.stack: list[int] = []
        self._position = NONE  # the position that an incremental parser has reached

    def is_due(self, edge: int) -> bool:
        """Return false if the parser is incremental and `edge` ends at another position."""
        return self._position == NONE or self.end_of(edge) == self._position

    def push(self, edge: int) -> None:
        if self.is_due(edge):
            self.stack.append(edge)

    def start(self) -> None:
        """Put the first edges in the order in which NLTK takes them."""
        if self._is_incremental:  # position by position, and at each the last edge first
            ranked = [(-self.end_of(edge), k, edge) for k, edge in enumerate(self.stack)]
            self.stack = [edge for _, _, edge in sorted(ranked)]
        else:
            self.stack.reverse()

    def take_next(self) -> None:
        """Pop an edge, and apply the chart rules to it."""
        edge = self.stack.pop()
        if self._is_incremental:
            self._position = self.end_of(edge)
        if not self._predicts_last:
            self.predict(edge)
        self.combine(edge)
        if self._predicts_last:
            self.predict(edge)

    def end_of(self, edge: int) -> int:
        raise NotImplementedError

    def predict(self, edge: int) -> None:
        """Begin the grammar rules that `edge` predicts under the strategy."""
        raise NotImplementedError

    def combine(self, edge: int) -> None:
        """Apply the fundamental rule to an edge and each of its neighbours in the chart."""
        raise NotImplementedError
