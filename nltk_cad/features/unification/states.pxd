cimport cython

from nltk_cad.features.unification cimport hashing
from nltk_cad.features.unification.cache cimport Sized
from nltk_cad.features.unification.quick_check cimport Signature
from nltk_cad.features.unification.terms cimport Term

cdef long long OBJECT_BYTES
cdef object TYPE_NAME


cdef class Category(Sized):
    cdef readonly object symbol, key
    cdef readonly bint is_word
    cdef readonly Signature signature
    cdef Py_hash_t _hash
    cdef object _label

    cpdef object label(self)


cdef class State(Sized):
    cdef readonly tuple symbols, bound
    cdef readonly int dot
    cdef readonly Term bindings
    cdef readonly bint is_complete
    cdef readonly long long loose_hash
    cdef readonly Category category
    cdef readonly object next_key
    cdef Signature signature
    cdef Py_hash_t _hash
    cdef frozenset _numbered_names

    @cython.locals(term=Term)
    cdef int _hash_and_measure(self) except -1
    @cython.locals(term=Term)
    cdef frozenset numbered_names(self)
    cdef int _add_size(self, Term term) except -1
    cpdef bint passes_quick_check(self, Category category) except -1
    cdef dict mutable_bindings(self)
    cdef bint equals(self, State other) except -1


@cython.locals(term=Term)
cpdef object key_of(symbol)
cdef bint _ends_in_a_number(str name) except -1
