"""Random grammars and sentences, made from a `random.Random` so that any driver can seed them."""

from hypothesis import strategies as st
from nltk import CFG, PCFG, Nonterminal, ProbabilisticProduction, Production
from nltk.grammar import FeatureGrammar

from nltk_cad import CADParser, Lattice, Unit
from nltk_cad.base.budget import Budget
from nltk_cad.features.backbone import backbone_rules, backbone_symbol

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


def random_feature_grammar(random):
    """Return a grammar with variables, nesting, re-entrancy, slashes, gaps and near-repeats."""
    types = "SAB"[: random.randint(1, 3)]
    extras = random.choice([[], [], ["<?x(a)>", "<b>", "(?x+?y)", "(a, ?y)", "{a}", "[a, ?x]"]])
    values = ["?x", "?x", "?y", "?y", "?x2", "a", "b", "+", "[]", "[]"]
    values += random.sample(extras, len(extras) // 2)

    def features(depth):
        parts = []
        for name in random.sample("fgh", random.choice([0, 1, 1, 2, 2, 3])):
            value = random.choice(values)
            if value == "[]":
                value = features(depth - 1) if depth else "a"
            parts.append(f"+{name}" if value == "+" else f"{name}={value}")
        if depth and random.random() < 0.05:
            parts += [f"p=(1){features(0)}", "q->(1)"] * (depth == 2)
        return f"[{', '.join(parts)}]"

    def category():
        slash = random.choice(["/A", "/?x"]) if random.random() < 0.1 else ""
        return random.choice(types) + features(2) + slash

    rules = [f"{category()} -> '{word}'" for word in "abab"]
    for _ in range(random.randint(2, 6)):
        size = random.choice([0, 1, 1, 2, 2, 2, 2, 2, 3])
        rhs = [category() if random.random() < 0.85 else "'a'" for _ in range(size)]
        rules.append(f"{category()} -> {' '.join(rhs)}")
        if random.random() < 0.25:
            rules.append(
                rules[-1].replace("?x2", "?y").replace("?x,", random.choice(["a,", "?z,"]))
            )
    random.shuffle(rules)
    start = random.choice(["S", "S", "S", "S[f=a]"])
    return FeatureGrammar.fromstring("\n".join([f"% start {start}", *rules]))


def random_sentence_of_types(random, grammar):
    """Return tokens that the backbone of a feature grammar derives, if a few tries find some."""
    rules = backbone_rules(grammar.productions(), Budget())
    backbone = CFG(backbone_symbol(grammar.start(), {}), rules)
    return max(
        (random_sentence(random, backbone, longest=6) for _ in range(3)),
        key=CADParser(backbone).recognize,
    )


def random_pcfg(random, lengths=(0, 1, 1, 1, 2, 2, 2, 3)):
    """Return a random grammar with random probabilities, a few of them zero."""
    grammar, rules = random_grammar(random, lengths), []
    for lhs in dict.fromkeys(rule.lhs() for rule in grammar.productions()):
        own = list(dict.fromkeys(grammar.productions(lhs=lhs)))
        shares = [
            random.uniform(0.1, 1) * (k == 0 or random.random() > 0.05) for k in range(len(own))
        ]
        for rule, share in zip(own, shares, strict=True):
            rules.append(ProbabilisticProduction(lhs, rule.rhs(), prob=share / sum(shares)))
    return PCFG(grammar.start(), rules)
