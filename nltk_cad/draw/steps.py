"""Describes each step of the stepwise engine in words, for the text trace and the HTML trace.

The terms are the paper's. An event is a rule with two dots round the part that has been matched,
and a link is the support between two neighbouring events.
"""

from collections.abc import Callable, Iterable
from typing import NamedTuple

from nltk_cad.base.text import printable
from nltk_cad.engine.stepwise.cad import Link
from nltk_cad.engine.stepwise.observer import EventLink, FusionCase, Observer
from nltk_cad.engine.stepwise.structures import Event, Node
from nltk_cad.grammar.relations import LEFT
from nltk_cad.grammar.rules import Rules

_FUSION_TEXT = {
    FusionCase.DOUBLE_DERIVATION: "both have more links, and stay (case 6.4.1)",
    FusionCase.SINGLE_RIGHT_DERIVATION: "only the left has more links, and stays (case 6.4.2)",
    FusionCase.SINGLE_LEFT_DERIVATION: "only the right has more links, and stays (case 6.4.3)",
    FusionCase.WITHOUT_DERIVATION: "neither has more links, so both go (case 6.4.4)",
}


class Step(NamedTuple):
    """One action of the stepwise engine, over the span from `start` to `end`."""

    #: One of node, event, link, delete, run and fusion.
    action: str
    start: int
    end: int
    #: The node's symbol, or the event's rule with its dots.
    label: str
    #: What happened and why, in words.
    text: str
    #: The numbers of the events concerned, the main one first, and of the events that are removed.
    events: tuple[int, ...] = ()
    gone: tuple[int, ...] = ()
    #: Whether the event still needs symbols on its left, and on its right.
    is_open: tuple[bool, bool] = False, False


class Narrator(Observer):
    """Turns each notice from the engine into a `Step`, and passes it to `listener`."""

    def __init__(self, rules: Rules, listener: Callable[[Step], None]) -> None:
        self._rules = rules
        self._listener = listener

    def node_made(self, node: Node) -> None:
        name = self._name(node.symbol)
        self._listener(Step("node", node.start, node.end, name, f"node {name}"))

    def event_made(
        self, event: Event, sources: tuple[Node | Event, ...], links: Iterable[EventLink]
    ) -> None:
        if isinstance(sources[0], Node):
            # The paper's name for the coverage table depends on the node's place in the rule.
            tables = ("LC1", "LC2") if event.before is None else ("RC", "MC")
            cause = f"from {tables[event.after is not None]}({self._name(sources[0].symbol)})"
        else:
            numbers = " and ".join(f"#{each.number}" for each in sources if isinstance(each, Event))
            cause = f"joins {numbers}" if sources[1:] else f"expands {numbers} over an empty symbol"
        self._report("event", [event], cause)
        for side, kind, other in links:
            left, right = (other or event, event) if side == LEFT else (event, other or event)
            point = event.place.start if side == LEFT else event.place.end
            numbers_linked = tuple(dict.fromkeys((left.number, right.number)))
            names = " and ".join(f"#{number}" for number in numbers_linked)
            text = f"link {names}: {self._why_linked(kind, left, right)}"
            self._listener(Step("link", point, point, "", text, numbers_linked))

    def deleted(self, event: Event, side: int) -> None:
        if side == LEFT:
            needed, where, adjoin, supply = event.before, "left", "come before", "end"
        else:
            needed, where, adjoin, supply = event.after, "right", "follow", "begin"
        verb, symbol = (adjoin, event.lhs) if needed is None else (supply, needed)
        text = f"no link on the {where}, as nothing there can {verb} {self._name(symbol)}"
        self._report("delete", [event], text, gone=[event])

    def ran(self, event: Event, is_packed: bool) -> None:
        result = "is packed into the node" if is_packed else "makes the node"
        text = f"closed and linked on both sides, so it {result} {self._name(event.lhs)}"
        self._report("run", [event], text, gone=[event])

    def fused(self, left: Event, right: Event, result: Event, case: FusionCase) -> None:
        gone = [each for each, stays in zip((left, right), case.value, strict=True) if not stays]
        text = f"from #{left.number} and #{right.number}; "
        self._report("fusion", [result, left, right], text + _FUSION_TEXT[case], gone)

    def _report(
        self, action: str, events: list[Event], reason: str, gone: Iterable[Event] = ()
    ) -> None:
        event = events[0]
        place, label = event.place, self._dotted(event)
        text = f"{action} #{event.number} {label}: {reason}"
        numbers, removed = tuple(e.number for e in events), tuple(e.number for e in gone)
        is_open = event.before is not None, event.after is not None
        self._listener(Step(action, place.start, place.end, label, text, numbers, removed, is_open))

    def _why_linked(self, kind: Link, left: Event, right: Event) -> str:
        first, second = self._name(left.lhs), self._name(right.lhs)
        if kind is Link.LEFT_DERIVATION and left.after is not None:
            return f"derivation, as the {self._name(left.after)} needed can begin with {second}"
        if kind is Link.RIGHT_DERIVATION and right.before is not None:
            return f"derivation, as the {self._name(right.before)} needed can end with {first}"
        return {
            Link.ADJACENCY: f"adjacency, as {second} can follow {first}",
            Link.FUSION: "fusion, as one takes up the rule where the other stops",
            Link.LEFT_MOST: f"LM, as {first} can begin a sentence",
            Link.RIGHT_MOST: f"RM, as {first} can end a sentence",
        }[kind]

    def _dotted(self, event: Event) -> str:
        names = [self._name(symbol) for symbol in self._rules.rhs[event.place.rule]]
        names.insert(event.place.rightdot, "*")
        names.insert(event.place.leftdot, "*")
        return f"{self._name(event.lhs)} -> {' '.join(names)}"

    def _name(self, symbol: int) -> str:
        return printable(repr(self._rules.symbols[symbol]))
