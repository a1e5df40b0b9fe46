"""A sweep that follows a lattice while tokens are added at its end and taken back."""

from nltk_cad.engine.sweep.engine import SweepEngine
from nltk_cad.forest.packed import ForestBuilder


class IncrementalSweep:
    """A sweep that has passed the positions before `point`. An error leaves it unusable.

    The lookahead at a position is only the units that start there. Any word may follow the last
    position, so the goals there are what may come next. There is no second sweep to restore the
    nodes that `shortcuts` leave out, so the builder's `skip_chain` must do without them.
    """

    def __init__(self, engine: SweepEngine, builder: ForestBuilder, roots: tuple[int, ...]) -> None:
        self.engine = engine
        self.lattice = builder.forest.lattice
        self.budget = builder.budget
        self.sweep = self.engine.new_sweep()
        self.sweep.begin(builder, roots)
        self.point = 0

    def step(self) -> None:
        self.engine.advance(self.sweep, self.lattice, self.point, self.budget)
        self.point += 1

    def back_to(self, point: int) -> None:
        """Undo `point` and all later positions. Call this before changing their units."""
        if point < self.point:
            self.sweep.rollback(point)
            self.point = point
