from nltk_cad.engine.sweep.goals cimport Goals
from nltk_cad.engine.sweep.scratch cimport Scratch
from nltk_cad.grammar.trie cimport RuleTrie

cdef int NONE

cpdef list next_words(RuleTrie trie, Goals goals, Scratch scratch, list names)
cpdef set next_nonterminals(RuleTrie trie, Goals goals)
cdef int _visit(int state, Scratch scratch) except -1
cdef int _add_word(int word, Scratch scratch, list names, list words) except -1
