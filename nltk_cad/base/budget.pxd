cimport cython

cdef int _STEPS_PER_CHECK


@cython.final
cdef class Budget:
    cdef readonly object max_time, max_memory
    cdef double _deadline, _seconds_left, _bytes_left
    cdef long long _steps_left

    cpdef void spend(self, long long steps) except *
    cpdef void check(self) except *
    cpdef void charge(self, long long size) except *
    cpdef void stop(self) except *
    @cython.locals(rest=Budget)
    cpdef Budget remainder(self)
