"""A `Shape` says which features a structure has. Structures with the same features share one."""

from typing import Any

from nltk.featstruct import SLASH, TYPE, Feature

from nltk_cad.base.budget import OBJECT_BYTES
from nltk_cad.features.unification.cache import Cache

_RANKS = {"prefix": 0, None: 1, "slash": 2}


def feature_name(key: Any) -> Any:
    """Return a name for a key that is quick to hash, and sorts where NLTK sorts the key."""
    if type(key) is str or not isinstance(key, Feature):
        return key
    return f"\0{_RANKS[key.display]}{key.name}\0{id(type(key))}"


TYPE_NAME = feature_name(TYPE)
SLASH_NAME = feature_name(SLASH)


class Shape:
    """The class of a structure and its keys. Values are stored in the order of the sorted `names`.

    NLTK unifies features in sorted order, but renames variables in the `order` of insertion.
    """

    def __init__(self, kind: type, names: tuple[Any, ...], keys: list[Any]) -> None:
        self.kind = kind
        self.is_list = issubclass(kind, list)
        self.names = sorted(names)
        self.places = {name: place for place, name in enumerate(self.names)}
        self.order = [self.places[name] for name in names]
        by_name = dict(zip(names, keys, strict=True))
        self.keys = [by_name[name] for name in self.names]
        self.loose_hash = hash(tuple(self.names))
        self.identity = kind, names
        self._hash = hash(self.identity)
        #: The places of the features with a default, which unification adds where they are missing.
        self.defaults = []
        #: The names of the features that override `Feature.unify_base_values`.
        self.custom = set()
        for place in self.order:
            key = self.keys[place]
            if type(key) is not str and isinstance(key, Feature):
                if key.default is not None:
                    self.defaults.append(place)
                if type(key).unify_base_values is not Feature.unify_base_values:
                    self.custom.add(self.names[place])

    def __hash__(self) -> int:
        return self._hash

    def __eq__(self, other: object) -> bool:
        return type(other) is Shape and self.identity == other.identity


def shape_of(kind: type, names: tuple[Any, ...], keys: list[Any], cache: Cache) -> Shape:
    shape = cache.get((kind, names))
    if shape is None:
        shape = Shape(kind, names, keys)
        cache.put((kind, names), shape, OBJECT_BYTES * (5 + len(names)))
    return shape  # type: ignore[no-any-return]
