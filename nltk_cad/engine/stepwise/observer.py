"""The hooks through which a trace watches each step of the stepwise engine."""

from collections.abc import Iterable
from enum import Enum

from nltk_cad.engine.stepwise.cad import Link
from nltk_cad.engine.stepwise.structures import Event, Node

#: The side of the new event, the kind of link, and the other event (`None` for LM and RM).
EventLink = tuple[int, Link, Event | None]


class FusionCase(Enum):
    """Cases 6.4.1 to 6.4.4, by whether the (left, right) part has another link where they join."""

    DOUBLE_DERIVATION = True, True
    SINGLE_RIGHT_DERIVATION = True, False
    SINGLE_LEFT_DERIVATION = False, True
    WITHOUT_DERIVATION = False, False


class Observer:
    """Is told of each step, and by default does nothing. It must not change its arguments."""

    def node_made(self, node: Node) -> None:
        """Note a new node (step 2)."""

    def event_made(
        self, event: Event, sources: tuple[Node | Event, ...], links: Iterable[EventLink]
    ) -> None:
        """Note a new event (steps 3, 4), from a node, an expanded event or two fused events."""

    def deleted(self, event: Event, side: int) -> None:
        """Note that `event` is deleted because it has no link on `side` (step 6.2)."""

    def ran(self, event: Event, is_packed: bool) -> None:
        """Note that `event` is reduced to a node (step 6.3), an existing one if `is_packed`."""

    def fused(self, left: Event, right: Event, result: Event, case: FusionCase) -> None:
        """Note a fusion (step 6.4). A part with no other link on the fused side is gone."""
