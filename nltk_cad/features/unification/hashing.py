"""Combines the loose hashes of parts into that of the whole. `nltk_cad.features` says why."""

_MASK = (1 << 40) - 1


def combine(loose_hash: int, part: int) -> int:
    """Return the loose hash of a sequence with one more part at its end."""
    product = ((loose_hash & _MASK) ^ (part & _MASK)) * 4_194_301 + 1_640_531_527
    return (product ^ (product >> 23)) & _MASK


def combine_unordered(loose_hash: int, part: int) -> int:
    """Return the loose hash of an unordered collection with one more part."""
    return (loose_hash + combine(0, part)) & _MASK
