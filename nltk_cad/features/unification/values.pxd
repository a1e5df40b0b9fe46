cimport cython

from nltk_cad.base.budget cimport Budget
from nltk_cad.features.unification cimport hashing
from nltk_cad.features.unification.cache cimport Sized

cdef long long OBJECT_BYTES, _SHALLOW
cdef tuple _NUMBERS
cdef object Variable, Expression, AbstractVariableExpression


cpdef int check_depth(Py_ssize_t depth) except -1


@cython.final
cdef class Var:
    cdef readonly str name


cdef str name_of(Var variable)


@cython.final
cdef class Number:
    cdef readonly int value


cdef class OpaqueValue(Sized):
    cdef readonly object value
    cdef readonly bint is_open, is_foreign, is_simplified
    cdef readonly long long loose_hash
    cdef readonly list names
    cdef list _variables
    cdef tuple _parts
    cdef Py_hash_t _hash

    cdef int note_simplified(self, bint is_closed) except -1
    cpdef list variables(self)
    cpdef bint is_fixed(self) except -1
    cdef bint equals(self, OpaqueValue other) except -1


@cython.final
cdef class _Pending:
    cdef list children
    cdef long long path
    cdef bint is_ordered
    cdef dict scope
    cdef Py_ssize_t place


@cython.final
cdef class _Flattener:
    cdef list parts, names, _pending
    cdef dict _seen
    cdef Budget _budget
    cdef long long loose_hash, size
    cdef bint has_logic, is_foreign

    @cython.locals(top=_Pending)
    cdef int _visit_pending(self) except -1
    cdef int _visit(self, value, long long path, dict scope) except -1
    cdef int _visit_container(self, value, long long path, dict scope) except -1
    cdef int _begin(self, list children, long long path, bint is_ordered, dict scope) except -1
    cdef int _add(self, long long path, long long part) except -1


cdef dict _extended_scope(dict scope, list children, long long path)
cdef Py_hash_t _hash_or_zero(value) except -1
