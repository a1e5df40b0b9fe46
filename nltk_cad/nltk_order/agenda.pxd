cimport cython

cdef int NONE


cdef class Agenda:
    cdef list stack
    cdef int prediction, _position
    cdef bint _is_incremental, _predicts_last

    cdef bint is_due(self, int edge) except -1
    cdef int push(self, int edge) except -1
    cdef int start(self) except -1
    @cython.locals(edge=int)
    cdef int take_next(self) except -1
    cdef int end_of(self, int edge) except -1
    cdef int predict(self, int edge) except -1
    cdef int combine(self, int edge) except -1
