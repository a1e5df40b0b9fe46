cimport cython

from nltk_cad.base.budget cimport Budget
from nltk_cad.features.unification.cache cimport Cache
from nltk_cad.features.unification.structures cimport Structure
from nltk_cad.features.unification.terms cimport OpenValues, Term
from nltk_cad.features.unification.values cimport OpaqueValue, Var

cdef long long OBJECT_BYTES


@cython.final
cdef class Substitution:
    cdef Cache _cache
    cdef Budget _budget
    cdef int _depth
    cdef dict _uncached, _reusable
    cdef readonly long long fresh_variables, uncacheable

    @cython.locals(structure=Structure)
    cdef int into_opaques(self, list structures, dict bindings) except -1
    @cython.locals(size=cython.longlong, new=OpenValues)
    cdef OpenValues renamed(self, OpenValues old, frozenset used)
    cdef OpenValues renamed_as_in_unify(self, OpenValues old, OpenValues others)
    cdef OpenValues _with_new_names(self, OpenValues old, list names, set taken)
    cdef object _into_opaque(self, OpaqueValue opaque, dict bindings)
    cdef Py_ssize_t _uncounted_size(self, value) except -1
    cdef dict _relevant_bindings(self, OpaqueValue opaque, dict bindings)
    cdef object _compute(self, OpaqueValue opaque, dict needed)
    cdef object _into_expression(self, OpaqueValue opaque, dict needed)
    cdef object _into_bound_value(self, OpaqueValue value, dict needed)
    cdef object _into_by_nltk(self, OpaqueValue opaque, dict needed)


@cython.locals(end=Py_ssize_t, number=Py_ssize_t, stem=str)
cdef str _take_unused_name(str name, set taken)
@cython.locals(term=Term)
cdef list _names(value)
cdef Py_ssize_t _size(value) except -1
