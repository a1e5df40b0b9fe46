"""Random grammars and sentences, made from a `random.Random` so that any driver can seed them."""

from contextlib import suppress

from hypothesis import strategies as st
from nltk import CFG, PCFG, Nonterminal, ProbabilisticProduction, Production
from nltk.featstruct import TYPE, unify
from nltk.grammar import FeatureGrammar

from nltk_cad import CADParser, Lattice, Unit
from nltk_cad.base.budget import Budget
from nltk_cad.features.backbone import backbone_rules, backbone_symbol
from support.oracle import FEATURE_ERRORS, TooBigError, nltks_turn, unless_it_loops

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


def paths(units, start, end):
    if start == end:
        yield []
    for unit in units:
        if unit.start == start:
            yield from ([unit, *rest] for rest in paths(units, unit.end, end))


def random_feature_grammar(random):
    """Return a grammar with variables, nesting, re-entrancy, slashes, gaps and near-repeats."""
    types = "SAB"[: random.randint(1, 3)]
    extras = random.choice([[], [], ["<?x(a)>", "<b>", "(?x+?y)", "(a, ?y)", "{a}", "[a, ?x]"]])
    values = ["?x", "?x", "?y", "?y", "?x2", "a", "b", "+", "[]", "[]"]
    values += random.sample(extras, len(extras) // 2)
    if random.random() < 0.2:  # names that renaming may confuse, and lists that get into tuples
        values = ["?x", "?x2", *random.choice([["?x", "?x2", "a", "b"], ["(a, ?x)", "[a, b]"]])]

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


# By feature, values for the lexicon and values for the left side of a rule. The variables are those
# of the first and the second symbol on the right. Some terms are equal but not the same, and some
# have free variables that others bind. No variable is left in a set, where NLTK would rename
# them in an order that changes from run to run.
MEANINGS = {
    "s": (
        [
            *(
                r"<\x.pp(x)>",
                r"<\y.pp(y)>",
                r"<\x y.rr(x,y)>",
                r"<\y x.rr(y,x)>",
                "<pp>",
                "<x>",
                "<kim>",
            ),
            *(r"<\P.all x.P(x)>", r"<\P x.exists y.(P(y) & rr(x,y))>", r"<(\x.pp(x))(y)>", "?s"),
        ],
        ["?s1", "?s2", "<?s1(?s2)>", "<?s2(?s1)>", "<(?s1 & ?s2)>", r"<\x.?s1(x)>", "<?s1(y)>"],
    ),
    "t": (
        ["(a,)", "(a, b)", "()", "a", "(?t, a)", "(?t + a)", "1", "True", "([k=a],)", "[k=?t]"],
        ["?t1", "?t2", "(?t1 + ?t2)", "(?t1, ?t2)", "(?t2 + c)", "(?t2, c)", "[l=(?t1 + b)]"],
    ),
    "u": (
        ["{a}", "{a, b}", "{b, a}", "{/}", r"{<\x.pp(x)>}", r"{<\y.pp(y)>}"],
        ["?u1", "{?u1 + ?u2}", "{?u2 + c}", "{?u1, ?u2}"],
    ),
}
# Nothing but values that are equal and hash alike, so that NLTK's chart keeps one of them.
LOOK_ALIKES = {
    "t": (
        ["1", "True", "(?t, a)", "(?t + a)"],
        ["?t1", "?t2", "1", "True", "(?t1, a)", "(?t1 + a)"],
    ),
    "v": (["[k=1, l=?v]", "[l=?v, k=True]", "0", "False"], ["?v1", "?v2"]),
}


def random_semantic_grammar(random):
    """Return a grammar that builds lambda terms, tuples or sets, and may put them in structures."""
    types = "SAB"[: random.randint(1, 3)]
    meanings = random.choice([MEANINGS, MEANINGS, MEANINGS, LOOK_ALIKES])
    used = random.sample(sorted(meanings), min(len(meanings), random.choice([1, 1, 2, 3])))
    nested = [name for name in used if random.random() < 0.2]

    def category(value_of, chance):
        values = {name: value_of(name) for name in used if name == "u" or random.random() < chance}
        parts = [f"{n}=[in={v}]" if n in nested else f"{n}={v}" for n, v in values.items()]
        parts += random.choice([[], [], [], ["g=?g"], ["g=a"]])
        random.shuffle(parts)
        return f"{random.choice(types)}[{', '.join(parts)}]"

    def entry(name):
        return random.choice(meanings[name][0])

    def child(place):
        def value(name):
            chance = random.random()
            if name == "u" or chance > 0.12:
                return f"?{name}{place}"
            return entry(name) if chance < 0.05 else f"?{name}1"

        return category(value, 0.9)

    rules = [f"{category(entry, 0.95)} -> '{word}'" for word in "aabb"]
    rules += [f"{category(entry, 0.95)} ->"] * (random.random() < 0.1)
    for _ in range(random.randint(2, 4)):
        rhs = [child(1), child(2)][: 2 if "u" in used else random.choice([1, 2, 2, 2])]
        if random.random() < (0.2 if len(rhs) == 2 else 0.8):
            rhs.insert(random.randint(0, len(rhs)), "'a'")
        lhs = category(lambda name: random.choice(meanings[name][1]), 0.75)
        rules.append(f"{lhs} -> {' '.join(rhs)}")
    random.shuffle(rules)
    return FeatureGrammar.fromstring("\n".join(["% start S", *rules]))


@nltks_turn()
def random_semantic_case(random):
    """Return such a grammar, and up to four sentences that it derives."""
    for _ in range(100):
        grammar = random_semantic_grammar(random)
        if sentences := [s for s in derived_sentences(random, grammar) if len(s) > 1]:
            return grammar, sentences[-4:]
    raise AssertionError("No grammar derived a sentence.")


def random_phrase(random, rule, phrases):
    """Return the category and the words that a rule makes of some of `phrases`, if any fit it."""
    bindings, words = {}, ()
    used = {v for s in (rule.lhs(), *rule.rhs()) if not isinstance(s, str) for v in s.variables()}
    for symbol in rule.rhs():
        if isinstance(symbol, str):
            words += (symbol,)
            continue
        fitting = [p for p in phrases if p[0][TYPE] == symbol[TYPE] and len(words + p[1]) <= 4]
        for category, more in random.sample(fitting, min(len(fitting), 3)):
            renamed, tried = category.rename_variables(used_vars=used), dict(bindings)
            if unify(symbol, renamed, tried, rename_vars=False) is not None:
                bindings, words, used = tried, words + more, used | renamed.variables()
                break
        else:
            return None
    return rule.lhs().substitute_bindings(bindings), words


def derived_sentences(random, grammar):
    """Return some sentences of a feature grammar, built from the words up with NLTK's unifier."""
    phrases, sentences = [], []
    for rule in sorted(grammar.productions(), key=len) * 2:
        with suppress(TooBigError, *FEATURE_ERRORS), unless_it_loops():
            if (phrase := random_phrase(random, rule, phrases)) and phrase not in phrases:
                phrases.append(phrase)
                if phrase[0][TYPE] == "S" and unify(phrase[0], grammar.start()) is not None:
                    sentences.append(list(phrase[1]))
    return sentences


@nltks_turn()
def random_feature_case(random):
    """Return a feature grammar and a sentence that it derives, or now and then any words."""
    if random.random() < 0.2:
        return random_feature_grammar(random), random.choices("ab", k=random.randint(1, 4))
    shortest = random.choice([0, 2, 2, 2])
    for _ in range(100):
        grammar = random_feature_grammar(random)
        if sentences := [s for s in derived_sentences(random, grammar) if shortest <= len(s) <= 4]:
            return grammar, random.choice(sentences)
    raise AssertionError("No grammar derived a sentence.")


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
    return with_probabilities(random, random_grammar(random, lengths))


def with_probabilities(random, grammar):
    rules = []
    for lhs in dict.fromkeys(rule.lhs() for rule in grammar.productions()):
        own = list(dict.fromkeys(grammar.productions(lhs=lhs)))
        shares = [
            random.uniform(0.1, 1) * (k == 0 or random.random() > 0.05) for k in range(len(own))
        ]
        for rule, share in zip(own, shares, strict=True):
            rules.append(ProbabilisticProduction(lhs, rule.rhs(), prob=share / sum(shares)))
    return PCFG(grammar.start(), rules)


def random_ambiguous_case(random):
    """Return a PCFG with no cycles, empty rules or repeats, and words likely to have many trees."""
    symbols = [Nonterminal(name) for name in "SAB"[: random.randint(1, 3)]]
    words = list("ab"[: random.randint(1, 2)])
    rules = [Production(random.choice(symbols), [word]) for word in words]
    for k, lhs in enumerate(symbols):
        rules.append(Production(lhs, [random.choice(words)]))
        rules += [Production(lhs, [lower]) for lower in symbols[k + 1 :] if random.random() < 0.5]
        for size in random.choices([2, 2, 2, 3], k=random.randint(2, 3)):
            rules.append(Production(lhs, random.choices(symbols * 3 + words, k=size)))
    random.shuffle(rules)
    grammar = with_probabilities(random, CFG(symbols[0], rules))
    return grammar, max((random_sentence(random, grammar, longest=4) for _ in range(15)), key=len)
