cimport cython

from nltk_cad.base.budget cimport Budget
from nltk_cad.features.unification.cache cimport Memory
from nltk_cad.features.unification.structures cimport Structure
from nltk_cad.features.unification.terms cimport OpenValues, Term
from nltk_cad.features.unification.values cimport Leaf, Var

cdef long long _VARIABLE_BYTES


@cython.final
cdef class Substitution:
    cdef Memory _memory
    cdef Budget _budget
    cdef int _depth
    cdef dict _invented, _spare
    cdef readonly long long inventions, unkept

    @cython.locals(structure=Structure)
    cdef int into_leaves(self, list structures, dict bindings) except -1
    @cython.locals(size=cython.longlong, new=OpenValues)
    cdef OpenValues renamed(self, OpenValues old, frozenset used)
    cdef OpenValues renamed_as_in_unify(self, OpenValues old, OpenValues others)
    cdef OpenValues _with_new_names(self, OpenValues old, list names, set taken)
    cdef object _into_leaf(self, Leaf leaf, dict bindings)
    cdef Py_ssize_t _unseen(self, value) except -1
    cdef dict _needed(self, Leaf leaf, dict bindings)
    cdef object _ask_nltk(self, Leaf leaf, dict needed)
    cdef object _into_expression(self, Leaf leaf, dict needed)
    cdef object _into_value(self, Leaf value, dict needed)
    cdef object _into_other(self, Leaf leaf, dict needed)


@cython.locals(end=Py_ssize_t, number=Py_ssize_t, stem=str)
cdef str _unused(str name, set taken)
@cython.locals(term=Term)
cdef list _names(value)
cdef Py_ssize_t _size(value) except -1
