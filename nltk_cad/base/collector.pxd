cimport cython

cdef double _SECONDS_BETWEEN_SCANS
cdef bint _is_paused


@cython.final
cdef class Pause:
    cdef object _guard
    cdef bint _is_long
    cdef double _next_scan

    cpdef int tend(self, double moment, double deadline) except -1
    cpdef int end(self) except -1
