cimport cython

from nltk_cad.base.collector cimport Pause

cdef int _STEPS_PER_CHECK


@cython.final
cdef class Budget:
    cdef readonly object max_time, max_memory
    cdef double _deadline, _seconds_left, _bytes_left
    cdef long long _steps_left
    cdef Pause _pause

    cpdef int spend(self, long long steps) except -1
    @cython.locals(moment=double)
    cpdef int check(self) except -1
    cpdef int charge(self, long long size) except -1
    cpdef int stop(self) except -1
    @cython.locals(rest=Budget)
    cpdef Budget remainder(self)
