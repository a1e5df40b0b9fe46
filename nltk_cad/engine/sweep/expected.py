"""Finds what may come next after a prefix, from the goals at the sweep's latest position."""

from typing import Any

from nltk_cad.base.columns import NONE
from nltk_cad.engine.sweep.goals import Goals
from nltk_cad.engine.sweep.scratch import Scratch
from nltk_cad.grammar.trie import RuleTrie


def next_words(trie: RuleTrie, goals: Goals, scratch: Scratch, names: list[Any]) -> list[Any]:
    """Return the `names` of the words that can begin a goal, without building any items."""
    words: list[Any] = []
    scratch.clock += 1
    for goal in range(goals.first_closed, goals.count):
        if goals.goal_symbol[goal] < trie.nonterminal_count:
            _visit(goals.goal_symbol[goal], scratch)
        else:
            _add_word(goals.goal_symbol[goal], scratch, names, words)
    while scratch.top != NONE:
        state, scratch.top = scratch.top, scratch.state_below[scratch.top]
        for child in range(trie.first_child[state], trie.first_word[state]):
            _visit(trie.state_symbol[child], scratch)
            if trie.is_nullable[trie.state_symbol[child]]:
                _visit(child, scratch)
        for child in range(trie.first_word[state], trie.first_child[state + 1]):
            _add_word(trie.state_symbol[child], scratch, names, words)
    return words


def next_nonterminals(trie: RuleTrie, goals: Goals) -> set[int]:
    """Return the nonterminals that come next in rules which have matched some input."""
    symbols = set()
    for goal in range(goals.first_closed, goals.count):
        if goals.goal_symbol[goal] < trie.nonterminal_count:
            for edge in range(goals.first_edge[goal], goals.stop_edge[goal]):
                if goals.edge_event[edge] != NONE:
                    symbols.add(goals.goal_symbol[goal])
    return symbols


def _visit(state: int, scratch: Scratch) -> None:
    if scratch.state_mark[state] != scratch.clock:
        scratch.state_mark[state] = scratch.clock
        scratch.push(state, NONE)


def _add_word(word: int, scratch: Scratch, names: list[Any], words: list[Any]) -> None:
    if scratch.word_mark[word] != scratch.clock:
        scratch.word_mark[word] = scratch.clock
        words.append(names[word])
