cimport cython

cdef class Stem
cdef class Variables


@cython.final
cdef class Var:
    cdef readonly str name
    cdef Stem stem


@cython.final
cdef class Stem:
    cdef str _text
    cdef Variables _variables
    cdef list _numbered

    cdef Var first_unused(self, set used)


@cython.final
cdef class Variables:
    cdef dict _by_name, _stems

    cpdef Var named(self, str name)


@cython.final
cdef class Again:
    cdef readonly int place


@cython.locals(variable=Var, taken=set)
cpdef list renamed(list variables, set used)
cpdef object freeze(value, dict bindings, dict met, bint sort, int depth)
@cython.locals(place=Py_ssize_t)
cpdef dict thaw(tuple frozen, dict names, list met)
cpdef int variables_in(tuple frozen, dict found) except -1
@cython.locals(count=Py_ssize_t)
cpdef Py_ssize_t parts_of(tuple frozen) except -1
cpdef int check_depth(int depth) except -1
cpdef dict from_nltk(structure, Variables variables, dict met)
