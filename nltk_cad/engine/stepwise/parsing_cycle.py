"""The parsing cycle (step 6), which makes nodes and events (steps 2 to 5) until none can act."""

from collections.abc import Iterable, Iterator

from nltk_cad.base.budget import Budget
from nltk_cad.engine.stepwise.cad import CaD, Link, LinkTests
from nltk_cad.engine.stepwise.observer import EventLink, FusionCase, Observer
from nltk_cad.engine.stepwise.structures import Children, Event, Node, Place, Status, WorkLists
from nltk_cad.grammar.relations import LEFT, RIGHT, Roots
from nltk_cad.grammar.tables import Tables
from nltk_cad.lexical.encoded import EncodedLattice

_EVENT_OBJECTS = 10  # an event, its dicts, and its entries in the CaDs and the work lists


class ParsingCycle:
    """The state of one parse. `_epsilon` is the paper's E: the nullable symbols."""

    def __init__(
        self,
        tables: Tables,
        lattice: EncodedLattice,
        roots: Roots,
        budget: Budget,
        observer: Observer,
    ) -> None:
        self._rules = tables.rules
        self._coverage = tables.coverage
        self._epsilon = tables.relations.E
        self._lattice = lattice
        self._roots = roots
        self._budget = budget
        self._observer = observer
        self.nodes: dict[tuple[int, int, int], Node] = {}
        self.event_count = 0
        self._events: dict[Place, Event] = {}  # the events not yet dropped
        self._cads: list[CaD] = []
        self._work = WorkLists()
        self._empty_rules: dict[int, list[int]] = {symbol: [] for symbol in self._epsilon}
        for rule, rhs in enumerate(self._rules.rhs if self._epsilon else ()):
            if self._epsilon.issuperset(rhs):
                self._empty_rules[self._rules.lhs[rule]].append(rule)

        tests, last = LinkTests(tables, roots, budget), lattice.last_point
        for point in range(last + 1):  # step 1
            self._spend(16)
            self._cads.append(CaD(tests, point == 0, point == last))

    def run(self) -> None:
        """Make the node of each lexical unit (step 2), then run the cycle (step 6)."""
        lattice = self._lattice
        for unit in range(lattice.unit_count):
            span = lattice.unit_start[unit], lattice.unit_end[unit]
            self._node(lattice.unit_symbol[unit], *span).units.append(unit)
        while True:
            self._budget.spend(32)
            if event := self._work.pop(Status.EPSILON):
                self._expand(event)
            elif event := self._work.pop(Status.DELETE):
                self._delete(event)
            elif event := self._work.pop(Status.RUN):
                self._run_event(event)
            elif link := self._work.pop_fusion():
                self._fuse(*link)
            else:
                return

    def root_nodes(self) -> list[Node]:
        """Return the nodes of root symbols that span the whole input."""
        last = self._lattice.last_point
        if last == 0:
            return [self._empty_node(root, 0) for root in self._roots.R if root in self._epsilon]
        found = (self.nodes.get((root, 0, last)) for root in self._roots.R)
        return [node for node in found if node is not None]

    def _expand(self, event: Event) -> None:
        """Move a dot over a nullable symbol (step 6.1). The unexpanded event stays too."""
        event.is_expanded = True
        place = event.place
        if event.before in self._epsilon:
            empty = self._empty_node(event.before, place.start)
            longer = [(empty, *children) for children in event.children]
            self._event(place._replace(leftdot=place.leftdot - 1), longer, event)
        if event.after in self._epsilon:
            empty = self._empty_node(event.after, place.end)
            longer = [(*children, empty) for children in event.children]
            self._event(place._replace(rightdot=place.rightdot + 1), longer, event)
        self._update_status(event)

    def _delete(self, event: Event) -> None:
        """Delete an event that lacks a link (step 6.2)."""
        self._observer.deleted(event, RIGHT if self._is_linked(event, LEFT) else LEFT)
        self._drop(event)

    def _run_event(self, event: Event) -> None:
        """Reduce a complete event to a node (step 6.3)."""
        rule, _, _, start, end = event.place
        self._observer.ran(event, (event.lhs, start, end) in self.nodes)
        node = self._node(event.lhs, start, end)
        node.analyses.update({(rule, children): None for children in event.children})
        self._spend(len(event.children))
        self._drop(event)  # last, so that its neighbours can first link to the node's events

    def _fuse(self, left: Event, right: Event) -> None:
        """Join two consecutive parts of one rule (step 6.4), as the fundamental rule does.

        [A -> w * x * y z, i, j]   [A -> w x * y * z, j, k]   gives   [A -> w * x y * z, i, k]
        The paper's four cases amount to keeping each part only if it has another link at j.
        """
        place = left.place._replace(rightdot=right.place.rightdot, end=right.place.end)
        joined = (first + rest for first in left.children for rest in right.children)
        result = self._event(place, joined, left, right)
        self._work.cut_fusion(left, right)
        keeps = self._is_linked(left, RIGHT), self._is_linked(right, LEFT)
        self._observer.fused(left, right, result, FusionCase(keeps))
        for part, is_kept in zip((left, right), keeps, strict=True):
            if not is_kept:
                self._drop(part)

    def _node(self, symbol: int, start: int, end: int) -> Node:
        """Return a node. A new node starts an event wherever its symbol is in a rule (step 3)."""
        node = self.nodes.get((symbol, start, end))
        if node is None:
            node = self._new_node(symbol, start, end)
            for rule, position in self._coverage.entries(symbol):
                self._event(Place(rule, position, position + 1, start, end), [(node,)], node)
        return node

    def _new_node(self, symbol: int, start: int, end: int) -> Node:
        self._spend(4)
        node = self.nodes[symbol, start, end] = Node(symbol, start, end)
        self._cads[start].ndri.append(node)
        self._cads[end].ndle.append(node)
        self._observer.node_made(node)
        return node

    def _empty_node(self, symbol: int, point: int) -> Node:
        """Return the node of a nullable symbol over no input. Such a node starts no events."""
        unanalysed: list[Node] = []

        def find(symbol: int) -> Node:
            if (symbol, point, point) not in self.nodes:
                unanalysed.append(self._new_node(symbol, point, point))
            return self.nodes[symbol, point, point]

        top = find(symbol)
        while unanalysed:
            node = unanalysed.pop()
            for rule in self._empty_rules[node.symbol]:
                node.analyses[rule, tuple(map(find, self._rules.rhs[rule]))] = None
        return top

    def _event(self, place: Place, found: Iterable[Children], *sources: Node | Event) -> Event:
        """Add the `found` children to the event at `place`, making and linking it if it is new."""
        event = self._events.get(place)
        if event is None:
            event = self._new_event(place)
            self._observer.event_made(event, sources, self._links(event))
        for children in found:
            self._budget.spend(1 + len(children))
            if children not in event.children:
                self._budget.charge_objects(1)
                event.children[children] = None
                event.is_expanded = False
        self._update_status(event)
        return event

    def _new_event(self, place: Place) -> Event:
        self._spend(_EVENT_OBJECTS)
        self.event_count += 1
        rhs = self._rules.rhs[place.rule]
        before = rhs[place.leftdot - 1] if place.leftdot > 0 else None
        after = rhs[place.rightdot] if place.rightdot < len(rhs) else None
        event = Event(self.event_count, place, self._rules.lhs[place.rule], before, after)
        self._events[place] = event
        for side in (LEFT, RIGHT):  # step 4
            cad = self._cad(event, side)
            for neighbour in cad.add(event, side):
                self._update_status(neighbour)
            for partner in cad.fusion_partners(event, side):
                self._spend(2)
                self._work.add_fusion(*((partner, event) if side == LEFT else (event, partner)))
                self._update_status(partner)
        return event

    def _drop(self, event: Event) -> None:
        self._budget.charge_objects(-_EVENT_OBJECTS - len(event.children))
        del self._events[event.place]
        self._work.move(event, None)
        for side in (LEFT, RIGHT):
            for neighbour in self._cad(event, side).remove(event, side):
                self._update_status(neighbour)
        for partner in list(event.left_fusions):
            self._work.cut_fusion(partner, event)
            self._update_status(partner)
        for partner in list(event.right_fusions):
            self._work.cut_fusion(event, partner)
            self._update_status(partner)

    def _update_status(self, event: Event) -> None:
        """Put an event in the list for its logical status (step 5)."""
        self._budget.spend(2)
        needs_epsilon = event.before in self._epsilon or event.after in self._epsilon
        if needs_epsilon and not event.is_expanded:
            status = Status.EPSILON
        elif not (self._is_linked(event, LEFT) and self._is_linked(event, RIGHT)):
            status = Status.DELETE
        elif event.before is None and event.after is None:
            status = Status.RUN
        else:
            status = Status.DERIVATION
        self._work.move(event, status)

    def _is_linked(self, event: Event, side: int) -> bool:
        group = self._cad(event, side).group(event, side)
        fusions = event.left_fusions if side == LEFT else event.right_fusions
        return bool(fusions or group.links or group.boundary)

    def _links(self, event: Event) -> Iterator[EventLink]:
        """Yield the links of `event` one by one, for an observer that wants them."""
        for side, fusions in ((LEFT, event.left_fusions), (RIGHT, event.right_fusions)):
            group = self._cad(event, side).group(event, side)
            if group.boundary:
                yield side, group.boundary, None
            for other, kind in group.links.items():
                yield from ((side, kind, partner) for partner in other.events)
            yield from ((side, Link.FUSION, partner) for partner in fusions)

    def _cad(self, event: Event, side: int) -> CaD:
        return self._cads[event.place.start if side == LEFT else event.place.end]

    def _spend(self, objects: int) -> None:
        self._budget.spend(16)
        self._budget.charge_objects(objects)
