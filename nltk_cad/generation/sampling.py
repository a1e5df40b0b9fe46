"""Draw random trees from a grammar, by sampling from the forest that `lengths` builds."""

from bisect import bisect
from collections.abc import Iterable, Iterator
from functools import reduce
from itertools import accumulate, chain, count
from random import Random
from typing import Any

from nltk.grammar import CFG
from nltk.tree import Tree

from nltk_cad.base.budget import Budget
from nltk_cad.base.columns import NONE
from nltk_cad.base.text import with_noun
from nltk_cad.call.call import Call
from nltk_cad.call.settings import DEFAULT_MAX_MEMORY
from nltk_cad.forest.derivations import Derivations
from nltk_cad.forest.fold import fold
from nltk_cad.forest.kinds import LEAF
from nltk_cad.forest.packed import ForestBuilder
from nltk_cad.forest.sampler import DampedInsideSemiring, Sampler
from nltk_cad.forest.trees import TreeBuilder
from nltk_cad.forest.weighted_trees import WeightedTreeBuilder
from nltk_cad.forest.weights import Weights, has_probabilities, log_add
from nltk_cad.generation.language import Language
from nltk_cad.generation.lengths import LengthForest, useful_rules
from nltk_cad.grammar.checking import GrammarError
from nltk_cad.grammar.symbols import Name
from nltk_cad.parsers.chart import CHART_MAX_TIME

# With no `length`, a sentence has up to 15 words, or up to 5 more than the shortest sentence if
# that is more. Both figures are doubled for a PCFG, whose probabilities favour short sentences.
_READABLE_LENGTH = 15
_EFFORT = 40_000  # the pairs that a `Grounding` tries before it starts to choose at random
_DRAWS_PER_GROUNDING = 200
_MAX_FAILURES = 1000


def sample(
    grammar: CFG,
    *,
    start: Name | Iterable[Name] | None = None,
    length: int | None = None,
    seed: Any = None,
    max_time: float | None = CHART_MAX_TIME,
    max_memory: int | None = DEFAULT_MAX_MEMORY,
) -> Iterator[Tree]:
    """Return an endless iterator of random trees: all equally likely, or as a PCFG says.

    >>> from nltk import CFG
    >>> print(next(sample(CFG.fromstring("S -> 'a' S 'b' | 'c'"), length=5)))
    (S a (S a (S c) b) b)

    :param seed: as for `random.Random`. The other arguments are as for `sentences`.
    :raise ValueError: at once, if there is no such sentence.
    """
    language, random = Language(grammar, start, length, max_time, max_memory), Random(seed)
    trees = (_with_features if language.has_features else _context_free)(language, random)
    trees = language.budget.restarted_for_each(trees)
    return chain([next(trees)], trees)


class _TreeSampler:
    """Draws trees of the CFG of `call`, with `length` words or else of a readable length."""

    def __init__(self, call: Call, length: int | None, random: Random, budget: Budget) -> None:
        tables, self._random, self._budget = call.tables, random, budget
        roots, is_weighted = call.roots.R, tables.cached(has_probabilities, budget)
        rules = range(len(tables.rules.lhs))
        weights = call.weights() if is_weighted else Weights([1.0] * len(rules), rules, budget)
        self.weights = weights if is_weighted else None
        allowed = [rule for rule in rules if weights.by_rule[rule]]
        usable = useful_rules(tables, roots, budget, allowed)
        lengths = LengthForest(tables, usable, ForestBuilder, budget)
        wanted = _readable_lengths(lengths, roots, is_weighted) if length is None else [length]
        groups = [nodes for each in wanted if (nodes := lengths.nodes(roots, each))]
        self.roots = [node for nodes in groups for node in nodes]
        forest = lengths.builder.finish(self.roots)
        inside = DampedInsideSemiring(forest, weights, budget)
        fold(forest.walk(budget), inside)
        chances: list[float] = []
        for nodes in [self.roots] if is_weighted and groups else groups:  # each group weighs 1
            logs = [inside.log_weight[node] for node in nodes]
            whole = reduce(log_add, logs)
            chances += [2 ** (each - whole) for each in logs]
        self._cumulative = list(accumulate(chances))
        self._sampler = Sampler(inside, random.random)

    def draw(self) -> Derivations:
        drawn = self._random.random() * self._cumulative[-1]
        root = self.roots[bisect(self._cumulative, drawn, hi=len(self._cumulative) - 1)]
        return self._sampler.draw(root, self._budget.remainder()())


def _longest_readable(shortest: int, is_weighted: bool = False) -> int:
    most = _READABLE_LENGTH * (1 + is_weighted)
    return max(most, shortest + most // 3)


def _readable_lengths(lengths: LengthForest, roots: tuple[int, ...], is_weighted: bool) -> range:
    """Return the lengths to draw from. A CFG gets length 0 only if it has no longer sentence."""
    for shortest in count(0 if is_weighted else 1):
        if lengths.nodes(roots, shortest):
            return range(shortest, _longest_readable(shortest, is_weighted) + 1)
        if lengths.is_exhausted():
            break
    return range(1)


def _no_sentence(language: Language, remark: str = "") -> GrammarError:
    size = "" if language.length is None else f" of {with_noun(language.length, 'word')}"
    return GrammarError(f"The grammar has no sentence{size}{remark}.")


def _context_free(language: Language, random: Random) -> Iterator[Tree]:
    sampler = _TreeSampler(language.call, language.length, random, language.budget)
    if not sampler.roots:
        has_zeros = sampler.weights is not None and 0 in sampler.weights.by_rule
        raise _no_sentence(language, " with a probability above 0" * has_zeros)
    while True:
        drawn, weights = sampler.draw(), sampler.weights
        builder = WeightedTreeBuilder(drawn, weights) if weights else TreeBuilder(drawn, Tree)
        yield builder.trees([(drawn.count - 1, drawn.count)])[0]


def _with_features(language: Language, random: Random) -> Iterator[Tree]:
    """Draw words from the grounded grammar, and then one of their parses."""
    failures = 0
    for words in _grounded_sentences(language, random):
        if listing := language.parses(words):
            failures = 0
            yield listing.tree(random.randrange(listing.count()))
        elif (failures := failures + 1) == _MAX_FAILURES:
            raise _no_sentence(language, f" among {_MAX_FAILURES:,} random candidates")


def _grounded_sentences(language: Language, random: Random) -> Iterator[list[Any]]:
    """Yield random sentences. If a grounding is only a random part, replace it now and then."""
    effort = _EFFORT
    while True:
        budget = language.budget.remainder()()  # a grounding's memory charge ends with it
        grounding = language.grounding(budget, random, effort)
        if language.length is None:
            while grounding.shortest is None and not grounding.is_exhausted():
                grounding.find_up_to(grounding.next_length)
            grounding.find_up_to(_longest_readable(grounding.shortest or 0))
        else:
            grounding.find_up_to(language.length)
        sampler = _TreeSampler(language.call_with(grounding), language.length, random, budget)
        if sampler.roots:
            for _ in range(_DRAWS_PER_GROUNDING) if grounding.is_partial else count():
                language.budget.check()
                budget.restart()
                yield _leaves(sampler.draw())
        elif grounding.is_partial:
            effort *= 2
        else:
            raise _no_sentence(language)


def _leaves(drawn: Derivations) -> list[Any]:
    """Return the leaves of the derivation in the last row."""
    forest, words, todo = drawn.forest, [], [drawn.count - 1]
    while todo:
        if (row := todo.pop()) != NONE:
            todo += [drawn.row_right[row], drawn.row_left[row]]
            if forest.item_kind[drawn.row_item[row]] == LEAF:
                words.append(forest.lattice.unit_text[forest.item_label[drawn.row_item[row]]])
    return words
