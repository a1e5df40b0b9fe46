cimport cython

from nltk_cad.features.terms cimport Var

cdef object _FAILURE


@cython.final
cdef class Unification:
    cdef dict _bindings, _merged_into
    cdef list _merged

    cpdef bint unify(self, dict first, dict second) except -1
    @cython.locals(place=Py_ssize_t, keys=list)
    cdef bint _merge(self, dict first, dict second, int depth) except -1
    cdef object _unify_values(self, first, second, int depth)
    cdef object _bound(self, value)
    cdef object _survivor(self, value)
    cdef bint _leads_to(self, dict structure, dict target) except -1
    cdef dict _redirect(self, dict structure, set met, int depth)
    cdef int _substitute(self, dict structure, set met, int depth) except -1
