"""From a line that the user typed to the words of a grammar."""

from nltk.grammar import CFG

from nltk_cad.base.text import straightened


class Tokeniser:
    """Splits a line at white space. Curly and straight quotes match whichever the grammar has."""

    def __init__(self, grammar: CFG, lower: bool, is_tagged: bool = False) -> None:
        self._is_tagged = is_tagged
        self._lower = lower
        words = {s for rule in grammar.productions() for s in rule.rhs() if isinstance(s, str)}
        self._quoted = {word for word in words if {"'", '"'} & set(straightened(word))}
        self._by_straight = {straightened(word): word for word in sorted(self._quoted)}

    def __call__(self, text: str) -> list[str]:
        """Return the words of `text`."""
        if self._is_tagged:
            parts = [token.rpartition("/") for token in text.split()]
            return [(w.lower() if self._lower else w) + slash + tag for w, slash, tag in parts]
        words = (text.lower() if self._lower else text).split()
        if not self._quoted:
            return words
        return [
            w if w in self._quoted else self._by_straight.get(straightened(w), w) for w in words
        ]
