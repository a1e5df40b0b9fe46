"""Compare each class in `nltk_cad.compat` with its namesake, on a case made from a `Random`."""

from itertools import islice

import nltk
from hypothesis import assume
from nltk import CFG, PCFG, ProbabilisticProduction
from nltk.parse import chart, earleychart, featurechart

from nltk_cad import ViterbiCADParser, compat
from support import oracle, random_cases
from support.oracle import TooBigError, nltks_turn, renumbered, without_limit

NAMES = [name for name in compat.__all__ if name.endswith("Parser")]
FEATURE_NAMES = [name for name in NAMES if name.startswith("Feature")]
CHART_NAMES = [
    name
    for name in NAMES
    if issubclass(getattr(compat, name), chart.ChartParser) and name not in FEATURE_NAMES
]


def namesake(name):
    return getattr(compat, name).__bases__[-1]


def contents(chart):
    return [(edge, list(chart.child_pointer_lists(edge))) for edge in chart.edges()]


def is_incremental(name):
    return issubclass(namesake(name), earleychart.IncrementalChartParser)


def compare_chart_parser(name, random):
    lengths = (1, 1, 2, 2, 2, 3) if "LeftCorner" in name and "BottomUp" not in name else None
    grammar = random_cases.random_grammar(random, *[lengths] if lengths else [])
    tokens = random_cases.random_sentence(random, grammar)
    kinds = [chart.Chart, *[earleychart.IncrementalChart] * 3 * is_incremental(name)]
    kind = random.choice(kinds)
    try:
        with nltks_turn():
            parser = without_limit(namesake(name), grammar, chart_class=oracle.small(kind))
            theirs = parser.chart_parse(tokens)
            trees = oracle.trees_if_few(theirs, grammar.start())
    except TooBigError:
        assume(False)
    parser = without_limit(getattr(compat, name), grammar, chart_class=kind)
    assert parser.parse_all(tokens) == trees
    ours = parser.chart_parse(tokens)
    assert type(ours) is not kind  # so it was not handed over
    assert isinstance(ours, kind)
    assert (ours.num_edges(), contents(ours)) == (theirs.num_edges(), contents(theirs))
    wanted = {"end": len(tokens), "is_complete": False}
    assert list(ours.select(**wanted)) == list(theirs.select(**wanted))


def compare_feature_parser(name, random):
    if random.random() < 0.6:
        grammar, tokens = random_cases.random_feature_case(random)
    else:
        grammar, sentences = random_cases.random_semantic_case(random)
        tokens = random.choice(sentences)
    kinds = [
        featurechart.FeatureChart,
        *[earleychart.FeatureIncrementalChart] * is_incremental(name),
    ]
    try:
        same_feature_chart(name, grammar, tokens, random.choice(kinds))
    except TooBigError:
        assume(False)


def same_feature_chart(name, grammar, tokens, kind=featurechart.FeatureChart):
    """Compare the trees, the edges and their lists of children as they print. Return the trees."""
    theirs, trees = oracle.small_feature_chart(grammar, tokens, namesake(name), kind)
    parser = without_limit(getattr(compat, name), grammar, chart_class=kind)
    assert renumbered(parser.parse(tokens)) == renumbered(trees)
    ours = parser.chart_parse(tokens)
    assert type(ours) is not kind
    assert renumbered(contents(ours)) == renumbered(contents(theirs))
    return trees


def compare_recursive_descent(random):
    """Where NLTK would never end, the order is checked against the rule that it follows."""
    grammar = random_cases.random_grammar(random)
    if random.random() < 0.5:
        grammar = CFG(
            grammar.start(),
            [r for r in grammar.productions() if _descends(r)] or grammar.productions(),
        )
    tokens = random_cases.random_sentence(random, grammar) if random_cases.words_of(grammar) else []
    parser = compat.RecursiveDescentParser(grammar)
    forest = parser.forest(tokens)
    assume(not forest.is_cyclic and forest.count() < 300)
    ours = list(islice(parser.parse(tokens), 2000))
    rules = grammar.productions()
    if len(set(rules)) == len(rules):
        trees = oracle.chart_trees(grammar, tokens)
        assert ours == sorted(trees, key=lambda tree: [rules.index(r) for r in tree.productions()])
    if all(map(_descends, rules)):
        with nltks_turn():
            theirs = without_limit(nltk.RecursiveDescentParser, grammar).parse(tokens)
            trees = oracle.answer(islice(theirs, 2000))
        assert ours == trees


def _descends(rule):
    """Tell whether a rule is sure to be in no left recursion."""
    for symbol in rule.rhs():
        if isinstance(symbol, str):
            return True
        if symbol.symbol() <= rule.lhs().symbol():
            return False
    return True


def tying_case(random, has_empty_rules):
    """Return a PCFG whose few probabilities make ties and near ties, and a sentence."""
    if random.random() < 0.5:
        grammar, tokens = random_cases.random_ambiguous_case(random)
    else:
        lengths = (0,) * has_empty_rules + (1, 1, 2, 2, 2, 3)
        grammar = random_cases.random_grammar(random, lengths)
        tokens = random_cases.random_sentence(random, grammar, longest=6)
    written = grammar.productions()
    if random.random() < 0.2:
        written = written + random.choices(written, k=3)
    shares = [random.choice([0, 1, 1, 1, 1, 1, 2, 2, 3, 3, 7]) for _ in written]
    rules, totals = list(zip(written, shares, strict=True)), {}
    for rule, share in rules:
        totals[rule.lhs()] = totals.get(rule.lhs(), 0) + share
    assume(all(totals.values()))
    weighted = [
        ProbabilisticProduction(r.lhs(), r.rhs(), prob=s / totals[r.lhs()]) for r, s in rules
    ]
    return PCFG(grammar.start(), weighted), tokens


def exactly(trees):
    return [(oracle.flat(tree), tree.prob()) for tree in trees]


def compare_viterbi(random):
    grammar, tokens = tying_case(random, has_empty_rules=True)
    expected = exactly(oracle.viterbi_trees(grammar, tokens))
    assert exactly(compat.ViterbiParser(grammar).parse(tokens)) == expected
    if grammar.is_nonempty():
        assert exactly(ViterbiCADParser(grammar).parse(tokens)) == expected


def compare_inside(random):
    grammar, tokens = tying_case(random, has_empty_rules=False)
    forest = compat.ChartParser(grammar).forest(tokens)
    assume(not forest.is_cyclic and forest.count() < 300)
    try:
        expected = exactly(oracle.inside_trees(grammar, tokens))
    except TooBigError:
        assume(False)
    assert exactly(compat.InsideChartParser(grammar).parse(tokens)) == expected
