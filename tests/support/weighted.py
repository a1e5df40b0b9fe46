"""Random cases with weights that are no probabilities, and their parses by brute force."""

from collections import defaultdict
from math import prod
from typing import NamedTuple

import pytest
from hypothesis import assume
from nltk import CFG, Production, Tree

from nltk_cad import CADParser, Lattice, Unit
from nltk_cad.forest.fold import fold
from nltk_cad.forest.weights import Weights
from support.oracle import chart_trees, flat
from support.random_cases import (
    paths,
    random_ambiguous_case,
    random_case,
    random_lattice,
)

MAX_PARSES = 150


def close(expected):
    return pytest.approx(expected, rel=1e-9, abs=0)


def start(grammar, tokens):
    return CADParser(grammar, max_time=None)._backend.start(tokens)


def weights_for(call, by_production):
    return Weights(by_production, call.tables.rules.rule_of_production, call.budget)


def folded(semiring_class, forest, weights, budget):
    semiring = semiring_class(forest, weights, budget)
    fold(forest.walk(budget), semiring)
    return semiring


def with_repeats(random, grammar):
    """Return the grammar as a plain CFG, with up to three of its rules written again."""
    rules = [Production(rule.lhs(), rule.rhs()) for rule in grammar.productions()]
    for rule in random.choices(rules, k=random.randint(0, 3)):
        rules.insert(random.randint(0, len(rules)), rule)
    return CFG(grammar.start(), rules)


def random_weight(random):
    return 0.0 if random.random() < 0.05 else 2 ** random.uniform(-3, 3)


class Parse(NamedTuple):
    """A tree, with its rules and units in preorder as its `steps`."""

    tree: Tree
    steps: list
    #: For each subtree in preorder, its label and span, and its slice of the steps.
    nodes: list


def spell_out(tree, path):
    """Return the `Parse` of a tree whose leaves are the units on `path`."""
    steps, nodes, points = [], [], [0]

    def visit(subtree):
        place, first, begin = len(nodes), len(steps), points[-1]
        nodes.append(None)
        steps.append(subtree.productions()[0])
        for child in subtree:
            if isinstance(child, Tree):
                visit(child)
            else:
                steps.append(path[len(points) - 1])
                points.append(steps[-1].end)
        nodes[place] = (subtree.label(), begin, points[-1]), slice(first, len(steps))

    visit(tree)
    return Parse(tree, steps, nodes)


class WeightedCase:
    """A plain CFG and an input with a few parses and no cycle, with `weights` for both.

    Some weights are zero and half are above 1. A lattice's own probabilities are not among them.
    """

    def __init__(self, random):
        self._choose_input(random)
        by_production = [random_weight(random) for _ in self.grammar.productions()]
        self.weights = weights_for(self.call, by_production)
        self._alternatives = defaultdict(list)
        for rule, weight in zip(self.grammar.productions(), by_production, strict=True):
            self._alternatives[rule].append(weight)
        if random.random() < 0.7:
            self._weigh_units(random)
        tags = [Production(unit.category, [unit.text]) for unit in self._units if unit.category]
        with_tags = CFG(self.grammar.start(), self.grammar.productions() + tags)
        self.parses = [
            spell_out(tree, path)
            for path in paths(self._units, 0, max((unit.end for unit in self._units), default=0))
            for tree in chart_trees(with_tags, [unit.text for unit in path])
        ]
        assert self.parses

    def _choose_input(self, random):
        for _ in range(50):
            grammar, tokens = random.choice([random_case, random_ambiguous_case])(random)
            self.grammar = with_repeats(random, grammar)
            self._units = [Unit(token, k, k + 1) for k, token in enumerate(tokens)]
            if random.random() < 0.4:
                units = random_lattice(random, self.grammar).units
                tokens = Lattice(unit._replace(prob=0.3) for unit in units)
                self._units = tokens.units
            forest = CADParser(self.grammar, max_time=None).forest(tokens)
            if not forest.is_cyclic and random.choice([1, 2, 2]) <= forest.count() <= MAX_PARSES:
                self.call = start(self.grammar, tokens)
                self.forest, self.budget = self.call.build_forest(), self.call.budget
                self.walk = self.forest.walk(self.budget)
                (self.root,) = self.forest.roots
                return
        assume(False)

    def _weigh_units(self, random):
        by_place = {unit[:3]: random_weight(random) for unit in self._units}
        self._alternatives.update({unit: [by_place[unit[:3]]] for unit in self._units})
        lattice, points = self.call.lattice, self.call.lattice.input_points
        places = zip(lattice.unit_text, lattice.unit_start, lattice.unit_end, strict=True)
        by_unit = [by_place[text, points[i], points[j]] for text, i, j in places]
        self.weights = self.weights.with_units(by_unit)

    def folded(self, semiring_class):
        return folded(semiring_class, self.forest, self.weights, self.budget)

    def weight(self, steps, combine):
        """Return the product of some steps, where `combine` merges the copies of a rule."""
        return prod(combine(self._alternatives.get(step, [1.0])) for step in steps)

    def ranked_weights(self):
        return sorted((self.weight(parse.steps, max) for parse in self.parses), reverse=True)

    def by_node(self, values):
        """Return the weights of the forest's useful nodes, given those of its items as logs."""
        labels, points = self.forest.names.labels, self.call.lattice.input_points
        useful = set(self.walk.vertices())
        return {
            (labels[label], points[i], points[j]): 2 ** values[item]
            for item, label, i, j in self.forest.nodes()
            if item in useful
        }

    def subtrees(self):
        """Return the distinct derivations of each node, as tuples of steps."""
        found = defaultdict(set)
        for parse in self.parses:
            for node, own in parse.nodes:
                found[node].add(tuple(parse.steps[own]))
        return found

    def assert_are_parses(self, trees):
        """Check that each tree is a different parse, with the right weight on every subtree."""
        left = defaultdict(list)  # on a lattice, parses of several paths can look the same
        for tree, steps, nodes in self.parses:
            left[flat(tree)].append([self.weight(steps[own], max) for _, own in nodes])
        for tree in trees:
            weights = close([subtree.prob() for subtree in tree.subtrees()])
            candidates = left[flat(Tree.convert(tree))]
            assert weights in candidates
            candidates.remove(weights)
