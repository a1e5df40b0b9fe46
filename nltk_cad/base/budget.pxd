cimport cython

cdef int _STEPS_PER_CHECK


@cython.final
cdef class Budget:
    cdef readonly object max_time, max_memory
    cdef double _time_limit, _memory_limit, _seconds_before, _began
    cdef long long _bytes_used, _steps_left

    cpdef int restart(self) except -1
    cpdef int spend(self, long long steps) except -1
    cpdef int check(self, double seconds_ahead=*) except -1
    cpdef int charge(self, long long size) except -1
    cpdef int charge_objects(self, long long count) except -1
