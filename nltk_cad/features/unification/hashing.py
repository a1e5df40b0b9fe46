"""A *gist* is a coarse hash: it is equal for things that NLTK's ``==`` takes for equal.

That is looser than being the same: ``1 == True``, ``(?x + c) == (?x, c)``, and lambda terms are
equal whatever their bound variables are called. One must never stand in for the other, so in this
package ``==`` means the same in every way, and gists find the few cases to ask NLTK about.
"""

_MASK = (1 << 40) - 1


def mixed(gist: int, part: int) -> int:
    """Return the gist of a sequence, from that of its beginning and a hash of its last part."""
    product = ((gist & _MASK) ^ (part & _MASK)) * 4_194_301 + 1_640_531_527
    return (product ^ (product >> 23)) & _MASK


def added(gist: int, part: int) -> int:
    """Return the gist of a collection with no order, from that of the rest and of one part."""
    return (gist + mixed(0, part)) & _MASK
