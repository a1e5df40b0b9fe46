"""Languages by brute force, with none of the package's code."""

from collections import defaultdict
from itertools import product

from nltk import Nonterminal


def closure(grammar, combine):
    """Return by symbol the least set of strings that the rules make with `combine`."""
    found, size = defaultdict(set), -1
    while size < (size := sum(map(len, found.values()))):
        for rule in grammar.productions():
            made = {()}
            for symbol in rule.rhs():
                parts = found[symbol] if isinstance(symbol, Nonterminal) else [(symbol,)]
                made = {combine(a + b) for a in made for b in parts} - {None}
            found[rule.lhs()] |= made
    return found


def language(grammar, longest):
    """Return the sentences of at most `longest` words."""
    return closure(grammar, lambda s: s if len(s) <= longest else None)[grammar.start()]


def prefixes(grammar, longest):
    """Return the strings of at most `longest` words that begin a sentence."""
    cut = closure(grammar, lambda string: string[:longest])[grammar.start()]
    return {string[:length] for string in cut for length in range(len(string) + 1)}


def chances(grammar, longest, rounds=400):
    """Return the probability of each sentence, cut to `longest` words, or `None` if slow."""
    found = defaultdict(dict)
    for _ in range(rounds):
        new = defaultdict(lambda: defaultdict(float))
        for rule in grammar.productions():
            made = {(): rule.prob()}
            for symbol in rule.rhs():
                parts = found[symbol] if isinstance(symbol, Nonterminal) else {(symbol,): 1.0}
                longer = defaultdict(float)
                for (a, p), (b, q) in product(made.items(), parts.items()):
                    longer[(a + b)[:longest]] += p * q
                made = longer
            for string, chance in made.items():
                new[rule.lhs()][string] += chance
        old, found = found, new
        if all(p - old[s].get(w, 0) <= 1e-11 * p for s in found for w, p in found[s].items()):
            return found[grammar.start()]
    return None


def strings(words, longest):
    return [each for length in range(longest + 1) for each in product(words, repeat=length)]


def distance(first, second):
    row = list(range(len(second) + 1))
    for i, a in enumerate(first, 1):
        above, row = row, [i]
        for j, b in enumerate(second, 1):
            row.append(min(above[j] + 1, row[j - 1] + 1, above[j - 1] + (a != b)))
    return row[-1]
