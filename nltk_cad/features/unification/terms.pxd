cimport cython

from nltk_cad.features.unification cimport hashing
from nltk_cad.features.unification.cache cimport Cache
from nltk_cad.features.unification.shapes cimport Shape
from nltk_cad.features.unification.structures cimport Structure
from nltk_cad.features.unification.values cimport OpaqueValue, Var

cdef long long OBJECT_BYTES


@cython.final
cdef class OpenValues:
    cdef readonly tuple values
    cdef Py_hash_t _hash

    @cython.locals(variable=Var)
    cdef list variables(self)


@cython.final
cdef class Term:
    cdef tuple _parts
    cdef readonly tuple opaques
    cdef readonly int structure_count
    cdef readonly long long loose_hash, size
    cdef readonly bint is_ground
    cdef Py_hash_t _hash
    cdef OpenValues _open_values

    @cython.locals(structures=list)
    cdef int _freeze(self, Structure root, Cache cache) except -1
    @cython.locals(child=Structure, opaque=OpaqueValue)
    cdef int _write(self, Structure structure, list parts) except -1
    @cython.locals(shape=Shape)
    cpdef object get(self, name)
    @cython.locals(copy=Structure, length=Py_ssize_t, number=Py_ssize_t, start=Py_ssize_t, stop=Py_ssize_t)
    cpdef Structure mutable_copy(self, dict changes=*)
    @cython.locals(structure=Structure)
    cdef OpenValues open_values(self)
    cdef bint equals(self, Term other) except -1


@cython.locals(structure=Structure, child=Structure)
cdef tuple _numbered(Structure root, Cache cache)
@cython.locals(child=Structure, opaque=OpaqueValue, loose_hash=cython.longlong, height=cython.longlong, is_known=bint)
cdef bint _hash_and_measure(Structure structure) except -1
