cimport cython

from nltk_cad.base.budget cimport Budget
from nltk_cad.features.unification cimport structures
from nltk_cad.features.unification.cache cimport Cache
from nltk_cad.features.unification.shapes cimport Shape
from nltk_cad.features.unification.structures cimport Structure
from nltk_cad.features.unification.terms cimport Term
from nltk_cad.features.unification.values cimport OpaqueValue, Var


@cython.final
cdef class _Merge:
    cdef readonly Structure first
    cdef readonly Shape shape
    cdef list values
    cdef readonly Py_ssize_t place


@cython.final
cdef class Unification:
    cdef dict _bindings
    cdef Cache _cache
    cdef Budget _budget
    cdef list _merges
    cdef tuple _clashing

    @cython.locals(merge=_Merge)
    cpdef Structure unify(self, Structure first, Structure second)
    cdef bint _begin_merge(self, Structure first, Structure second) except -1
    cdef int _add_defaults(self, Shape shape, Structure structure) except -1
    cdef bint _merge_feature(self, _Merge merge) except -1
    @cython.locals(is_custom=bint)
    cdef object _common_value(self, _Merge merge, left, right)
    cdef object _rebind(self, first, second, value)
    @cython.locals(last=Var)
    cdef Var _last_variable(self, value)
    cdef int _bind(self, Var variable, value) except -1
    cdef bint _fail(self, first, second) except -1
    @cython.locals(structure=Structure, child=Structure)
    cdef Structure _follow_merges(self, Structure root)
    cdef object _for_nltk(self, value)


@cython.locals(structure=Structure)
cdef object _survivor(value)
cdef bint _leads_to(Structure structure, Structure target) except -1
cdef bint _is_foreign(value) except -1
