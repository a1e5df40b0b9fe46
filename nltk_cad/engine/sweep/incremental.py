"""A sweep that is kept, while its lattice grows and shrinks at the end."""

from nltk_cad.engine.sweep.engine import SweepEngine
from nltk_cad.forest.packed import ForestBuilder


class IncrementalSweep:
    """Has advanced over the points before `point`. After an error it is of no more use.

    At each point it builds only what suits the units that leave it. At the last point it builds all
    that any word could go on from, so the goals there are what may come next. It never sweeps
    again, so its builder must be able to `skip_chain`.
    """

    def __init__(self, engine: SweepEngine, builder: ForestBuilder, roots: tuple[int, ...]) -> None:
        self.engine = engine
        self.lattice = builder.forest.lattice
        self.budget = builder.budget
        self.sweep = self.engine.new_sweep()
        self.sweep.begin(builder, roots)
        self.point = 0

    def step(self) -> None:
        """Advance over the next point."""
        self.engine.advance(self.sweep, self.lattice, self.point, self.budget)
        self.point += 1

    def back_to(self, point: int) -> None:
        """Undo `point` and all after it. This must come before any change to their units."""
        if point < self.point:
            self.sweep.rollback(point)
            self.point = point
