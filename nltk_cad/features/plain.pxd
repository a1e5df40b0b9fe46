cimport cython

from nltk_cad.features.signature cimport Signatures
from nltk_cad.features.states cimport Category, State, Unifier


@cython.final
cdef class Rule:
    cdef readonly list thawed
    cdef readonly tuple frozen
    cdef readonly set variables


cdef class PlainUnifier(Unifier):
    cdef object _variables
    cdef Signatures _signatures
    cdef dict _rules, _first_equal, _identities, _states, _categories, _renamings

    @cython.locals(rule=Rule, state=State)
    cdef State _state(self, number, int dot, dict bindings)
    cdef Category _category(self, tuple frozen)
