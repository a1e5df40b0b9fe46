"""A *gist* is a coarse hash: it is equal for things that NLTK's ``==`` takes for equal.

That is looser than being the same: ``1 == True``, ``(?x + c) == (?x, c)``, and lambda terms are
equal whatever their bound variables are called. One must never stand in for the other, so in this
package ``==`` means the same in every way, and gists find the few cases to ask NLTK about.
"""

_MASK = (1 << 40) - 1


def combine(loose_hash: int, part: int) -> int:
    """Return the gist of a sequence, from that of its beginning and a hash of its last part."""
    product = ((loose_hash & _MASK) ^ (part & _MASK)) * 4_194_301 + 1_640_531_527
    return (product ^ (product >> 23)) & _MASK


def combine_unordered(loose_hash: int, part: int) -> int:
    """Return the gist of a collection with no order, from that of the rest and of one part."""
    return (loose_hash + combine(0, part)) & _MASK
