"""The working columns of pass 2, which have a row for each state of the rule trie.

The columns are as long as the grammar, so an engine lends them to one parse at a time and never
clears them. A row counts only if it was marked at the current position. `Scratch.clock` supplies
the marks, and ticks for each new position and span. A short sentence therefore does not pay for a
long grammar.
"""

from nltk_cad.base.columns import NONE, new_column
from nltk_cad.grammar.trie import RuleTrie


class Scratch:
    """The latest event of each state, and a stack of the states that are still to be followed."""

    def __init__(self, trie: RuleTrie) -> None:
        self.clock = 0
        #: When a state was last tried, and the event that was made for it or else `NONE`.
        self.state_mark = new_column(trie.state_count, 0, "q")
        self.state_event = new_column(trie.state_count)
        #: When a word was last listed by `next_words`.
        self.word_mark = new_column(trie.symbol_count, 0, "q")
        #: For a state on the stack, the goal that its rule would meet, and the state below it.
        self.state_goal = new_column(trie.state_count)
        self.state_below = new_column(trie.state_count)
        self.top = NONE

    def push(self, state: int, goal: int) -> None:
        self.state_goal[state] = goal
        self.state_below[state] = self.top
        self.top = state
