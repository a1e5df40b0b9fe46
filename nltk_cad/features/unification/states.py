"""Categories, and the states of partly matched rules. Neither has a span; both compare by value."""

from __future__ import annotations

from collections.abc import Hashable
from typing import Any

from nltk.parse.featurechart import FeatureTreeEdge
from nltk.sem.logic import Variable

from nltk_cad.base.budget import OBJECT_BYTES
from nltk_cad.features.backbone import match_key
from nltk_cad.features.unification import hashing
from nltk_cad.features.unification.cache import Sized
from nltk_cad.features.unification.convert import label_of
from nltk_cad.features.unification.quick_check import Signature
from nltk_cad.features.unification.shapes import TYPE_NAME
from nltk_cad.features.unification.terms import Term


class Category(Sized):
    """The label of a node. Its `symbol` is a term or a word."""

    def __init__(self, symbol: Any) -> None:
        self.symbol = symbol
        self.is_word = type(symbol) is not Term
        self.size, self.opaques, self.generation = 3 * OBJECT_BYTES, (), 0
        if not self.is_word:
            self.size += symbol.size + 2 * OBJECT_BYTES * symbol.structure_count
            self.opaques = symbol.opaques
        self.key = key_of(symbol)
        self.signature = Signature()
        self._hash = hash(symbol)
        self._label = symbol if self.is_word else None

    def label(self) -> Any:
        if self._label is None and not self.is_word:
            self._label = label_of(self.symbol)
        return self._label

    def __hash__(self) -> int:
        return self._hash

    def __eq__(self, other: object) -> bool:
        return type(other) is Category and self.symbol == other.symbol


class State(Sized):
    """An edge without its span: a rule's `symbols`, left side first, a `dot` and bindings.

    `bound` names the bound variables, and `bindings` is a list of their values, as a term. A
    complete state has no bindings, because they have been substituted into its symbols.
    """

    def __init__(
        self, symbols: tuple[Any, ...], dot: int, bound: tuple[str, ...], bindings: Term | None
    ) -> None:
        self.symbols = symbols
        self.dot = dot
        self.bound = bound
        self.bindings = bindings
        self.is_complete = dot == len(symbols) - 1
        self.size, self.opaques, self.generation = 3 * OBJECT_BYTES + 8 * len(bound), (), 0
        self.loose_hash = dot
        self._hash = hash((symbols, dot, bindings))
        self._hash_and_measure()
        #: The unifier sets a complete state's category, or the next symbol's key and signature.
        self.category: Category | None = None
        self.next_key: Hashable = None
        self.signature: Signature | None = None
        self._numbered_names: frozenset[str] | None = None

    def _hash_and_measure(self) -> None:
        for symbol in self.symbols:
            if type(symbol) is Term:
                term = symbol
                self.loose_hash = hashing.combine(self.loose_hash, term.loose_hash)
                if self.is_complete:  # an incomplete state shares its symbols with its rule
                    self._add_size(term)
            else:
                self.loose_hash = hashing.combine(self.loose_hash, hash(symbol))
        if self.bindings is not None:
            self.loose_hash = hashing.combine(self.loose_hash, hash(self.bound))
            self.loose_hash = hashing.combine(self.loose_hash, self.bindings.loose_hash)
            self._add_size(self.bindings)

    def _add_size(self, term: Term) -> None:
        self.size += term.size
        self.opaques += term.opaques

    def passes_quick_check(self, category: Category) -> bool:
        """Tell whether `category`, whose key must be `next_key`, may unify with the next symbol."""
        return self.signature is not None and not self.signature.clashes(category.signature)

    def numbered_names(self) -> frozenset[str]:
        """Return the variables that end in a number, as only those can collide with new names."""
        if self._numbered_names is None:
            names = list(self.bound)
            for symbol in (*self.symbols, self.bindings):
                if type(symbol) is Term:
                    term = symbol
                    names += term.open_values().variables()
            self._numbered_names = frozenset([name for name in names if _ends_in_a_number(name)])
        return self._numbered_names

    def mutable_bindings(self) -> dict[str, Any]:
        bindings = {}
        if self.bindings is not None:
            values = self.bindings.mutable_copy().values
            for place in range(len(values)):
                bindings[self.bound[place]] = values[place]
        return bindings

    def to_nltk_edge(self, span: tuple[int, int], labels: dict[Term, Any]) -> FeatureTreeEdge:
        """Return NLTK's edge for this state over `span`. `labels` caches the converted terms."""
        for symbol in self.symbols:
            if type(symbol) is Term and symbol not in labels:
                labels[symbol] = label_of(symbol)
        lhs, *rhs = [labels[each] if type(each) is Term else each for each in self.symbols]
        values = () if self.bindings is None else label_of(self.bindings)
        bindings = dict(zip(map(Variable, self.bound), values, strict=True))
        return FeatureTreeEdge(span, lhs, rhs, self.dot, bindings)

    def __hash__(self) -> int:
        return self._hash

    def __eq__(self, other: object) -> bool:
        return type(other) is State and self.equals(other)

    def equals(self, other: State) -> bool:
        return self is other or (
            self._hash == hash(other)
            and (self.dot, self.bound) == (other.dot, other.bound)
            and (self.symbols, self.bindings) == (other.symbols, other.bindings)
        )


def key_of(symbol: Any) -> Hashable:
    """Return the `match_key` of a term or a word."""
    if type(symbol) is not Term:
        return match_key(symbol)
    term = symbol
    kind = term.get(TYPE_NAME)
    return kind if type(kind) is str else match_key(label_of(term))


def _ends_in_a_number(name: str) -> bool:
    return len(name) > 0 and name[len(name) - 1].isdecimal()
