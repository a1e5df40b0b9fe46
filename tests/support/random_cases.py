"""Random grammars and sentences, made from a `random.Random` so that any driver can seed them."""

from hypothesis import strategies as st
from nltk import CFG, Nonterminal, Production

from nltk_cad import Lattice, Unit

randoms = st.randoms(use_true_random=True)


def random_grammar(random, lengths=(0, 1, 1, 1, 2, 2, 2, 3, 4)):
    """Return a small grammar, likely to have empty rules, cycles, repeats and dead symbols."""
    symbols = [Nonterminal(name) for name in "SABCD"[: random.randint(1, 5)]]
    words = list("abc"[: random.randint(1, 3)])
    if random.random() < 0.4:
        lengths = [length for length in lengths if length]
    rules = [Production(random.choice(symbols), [word]) for word in words]
    for lhs in [*symbols[:1], *random.choices(symbols, k=random.randint(1, 9))]:
        rules.append(Production(lhs, random.choices(symbols + words, k=random.choice(lengths))))
    random.shuffle(rules)
    return CFG(symbols[0], rules)


def words_of(grammar):
    symbols = (symbol for rule in grammar.productions() for symbol in rule.rhs())
    return sorted({symbol for symbol in symbols if isinstance(symbol, str)})


def random_sentence(random, grammar, longest=5):
    """Return tokens that the grammar derives if a few tries find some, and otherwise any."""
    for _ in range(random.choice([0, 6, 6, 6])):
        todo, tokens = [grammar.start()], []
        for _ in range(30):
            while todo and isinstance(todo[-1], str):
                tokens.append(todo.pop())
            rules = grammar.productions(lhs=todo[-1]) if todo else []
            if not rules:
                break
            todo[-1:] = reversed(random.choice(rules).rhs())
        if not todo and len(tokens) <= longest:
            return tokens
    return random.choices(words_of(grammar), k=random.randint(0, longest))


def random_case(random):
    grammar = random_grammar(random)
    return grammar, random_sentence(random, grammar)


grammars = randoms.map(random_grammar)
cases = randoms.map(random_case)


def random_lattice(random, grammar):
    """Return a path of words with more units across it. Tagged units each have their own text."""
    path = random_sentence(random, grammar, longest=4) or words_of(grammar)[:1]
    units = [Unit(word, k, k + 1) for k, word in enumerate(path)]
    for number in range(random.randint(0, 4)):
        start, end = sorted(random.sample(range(len(path) + 1), 2))
        if random.random() < 0.5:
            units.append(Unit(random.choice(words_of(grammar)), start, end))
        else:
            symbol = random.choice(grammar.productions()).lhs()
            if all(unit[1:4] != (start, end, symbol) for unit in units):
                units.append(Unit(f"w{number}", start, end, symbol))
    return Lattice(units)
