"""Each relation and coverage table against its definition, worked out naively."""

import gc
import weakref
from itertools import product

import pytest
from hypothesis import given
from nltk import CFG, ChartParser, Nonterminal, Production
from nltk.grammar import read_grammar, standard_nonterm_parser

from nltk_cad import CADParser
from nltk_cad.base.budget import Budget
from nltk_cad.grammar.bitsets import bitset
from nltk_cad.grammar.relations import Roots
from nltk_cad.grammar.tables import Tables
from support.random_cases import grammars


class Definitions:
    def __init__(self, grammar):
        self.tables = Tables(grammar.productions(), Budget())
        self.symbols = self.tables.rules.symbols
        self.rules = [(rule.lhs(), rule.rhs()) for rule in dict.fromkeys(grammar.productions())]
        self.E = set()
        for _ in self.rules:
            self.E |= {lhs for lhs, rhs in self.rules if self.E.issuperset(rhs)}
        self.primary = {
            (rhs[i], rhs[j])
            for _, rhs in self.rules
            for j in range(len(rhs))
            for i in range(j)
            if self.E.issuperset(rhs[i + 1 : j])
        }

    def _closure(self, symbol, step):
        found = {symbol}
        for _, (lhs, rhs) in product(self.rules, self.rules):
            rhs = rhs[::step]
            if any(each in found and self.E.issuperset(rhs[:i]) for i, each in enumerate(rhs)):
                found.add(lhs)
        return found

    def LPD(self, symbol):
        return self._closure(symbol, 1)

    def RPD(self, symbol):
        return self._closure(symbol, -1)

    def LA(self, a):
        return {b for b in self.symbols if self.primary & set(product(self.RPD(b), self.LPD(a)))}

    def RA(self, a):
        return {b for b in self.symbols if self.primary & set(product(self.RPD(a), self.LPD(b)))}

    def bits(self, symbols):
        return bitset(self.symbols.index(s) for s in symbols if isinstance(s, Nonterminal))


@given(grammars)
def test_rules_are_numbered_in_order_without_repeats(grammar):
    known = Definitions(grammar)
    rules, names = known.tables.rules, known.symbols
    pairs = zip(rules.lhs, rules.rhs, strict=True)
    assert [(names[lhs], tuple(names[s] for s in rhs)) for lhs, rhs in pairs] == known.rules


@given(grammars)
def test_epsilon_symbols(grammar):
    known = Definitions(grammar)
    assert {known.symbols[symbol] for symbol in known.tables.relations.E} == known.E


@pytest.mark.parametrize("name", ["LPD", "RPD", "LA", "RA"])
@given(grammar=grammars)
def test_relation(name, grammar):
    known = Definitions(grammar)
    for number, symbol in enumerate(known.symbols):
        expected = known.bits(getattr(known, name)(symbol))
        assert getattr(known.tables.relations, name)(number) == expected


@given(grammars)
def test_root_relations(grammar):
    known = Definitions(grammar)
    roots = Roots(known.tables.relations, [0, 0])
    assert roots.R == (0,)
    assert known.bits(s for s in known.symbols if known.symbols[0] in known.LPD(s)) == roots.LM
    assert known.bits(s for s in known.symbols if known.symbols[0] in known.RPD(s)) == roots.RM


@pytest.mark.parametrize(
    ("name", "has_before", "has_after"),
    [("LC1", False, False), ("LC2", False, True), ("MC", True, True), ("RC", True, False)],
)
@given(grammar=grammars)
def test_coverage_table(name, has_before, has_after, grammar):
    known = Definitions(grammar)
    for number, symbol in enumerate(known.symbols):
        expected = [
            (rule, i)
            for rule, (_, rhs) in enumerate(known.rules)
            for i in range(len(rhs))
            if (rhs[i], bool(rhs[:i]), bool(rhs[i + 1 :])) == (symbol, has_before, has_after)
        ]
        assert getattr(known.tables.coverage, name)(number) == expected


def test_sparse_relations_cost_what_they_hold():
    rules = [f"W -> P{n}\nP{n} -> N{n}\nN{n} -> 'w{n}'" for n in range(5000)]
    start, rules = read_grammar("\n".join(["S -> W W", *rules]), standard_nonterm_parser)
    parser = CADParser(CFG(start, rules, calculate_leftcorners=False), max_time=None)
    assert parser.forest(["w0", "w4999"]).count() == 1
    relations, last = parser._backend.start([]).tables.relations, 10_001
    assert len(relations.LPD(last)) == 2  # stretches, out of five
    assert relations.LA(last) is relations.LA(last - 2)  # which holds nearly all the symbols


def test_tables_are_built_once_for_a_grammar_and_die_with_it():
    grammar = CFG.fromstring("S -> 'a'")
    first, second = CADParser(grammar), CADParser(grammar)
    assert first._backend.start([]).tables is second._backend.start([]).tables
    assert first.recognize("a")
    watched = [weakref.ref(grammar), weakref.ref(first._backend.start([]).tables)]
    del grammar, first, second
    gc.collect()
    assert [each() for each in watched] == [None, None]


def test_the_grammar_is_left_as_it_was():
    grammar = CFG.fromstring("S -> 'a' S |")
    before = repr(vars(grammar))
    CADParser(grammar).parse_all("aa")
    assert repr(vars(grammar)) == before


def test_a_chain_of_symbols_longer_than_the_recursion_limit():
    chain = [Nonterminal(f"X{n}") for n in range(3000)]
    rules = [Production(a, [b]) for a, b in zip(chain, [*chain[1:], "x"], strict=True)]
    forest = CADParser(CFG(chain[0], rules, calculate_leftcorners=False)).forest("x")
    assert (forest.count(), forest.stats.nodes) == (1, 3000)


def test_a_rule_that_brings_a_new_word_is_kept_once():
    rules = "S -> 'a' 'b' | 'b' | 'a' 'b' | 'b' | 'a' | 'a' S \n T -> 'a' 'b' \n S -> 'a' S"
    tables = Tables(CFG.fromstring(rules).productions(), Budget())
    assert list(tables.rules.rule_of_production) == [0, 1, 0, 1, 2, 3, 4, 3]


def test_a_subclass_of_nonterminal_is_another_symbol_than_the_plain_one_of_its_name():
    class Marked(Nonterminal):
        pass

    start, plain, marked = Nonterminal("S"), Nonterminal("A"), Marked("A")
    rules = [Production(start, [plain, marked]), Production(plain, ["a"])]
    grammar = CFG(start, [*rules, Production(Marked("A"), ["b"])])
    for tokens in ("ab", "aa", "ba", "bb"):
        assert list(CADParser(grammar).parse(tokens)) == list(ChartParser(grammar).parse(tokens))
    assert CADParser(grammar).recognize("ab")
