"""The order in which NLTK's chart parsers take up edges.

NLTK keeps a stack of edges, its agenda. It pops an edge, applies the chart rules of its strategy,
and pushes each edge that is new or has gained a list of children. This class has that schedule.
Its subclasses, `AgendaReplay` and `FeatureAgenda`, say what the chart rules make of an edge.
"""

from nltk_cad.base.columns import NONE
from nltk_cad.nltk_order.strategies import Strategy


class Agenda:
    """A `stack` of edges, which are numbers. Push the first edges, `start`, and then `take_next`."""

    def __init__(self, strategy: Strategy) -> None:
        self.prediction, self._is_incremental, self._predicts_last, _ = strategy
        self.stack: list[int] = []
        self._position = NONE  # where an incremental parser has come to

    def is_due(self, edge: int) -> bool:
        """Tell whether the parser deals with `edge` now.

        An incremental parser deals only with the edges that end at its current position.
        """
        return self._position == NONE or self.end_of(edge) == self._position

    def push(self, edge: int) -> None:
        """Put an edge on the agenda, if it is due."""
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
        """Return the position at which an edge ends."""
        raise NotImplementedError

    def predict(self, edge: int) -> None:
        """Begin the grammar's rules that the strategy's `prediction` calls for."""
        raise NotImplementedError

    def combine(self, edge: int) -> None:
        """Apply the fundamental rule to an edge and each of its neighbours in the chart."""
        raise NotImplementedError
