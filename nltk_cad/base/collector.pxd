# Compiled so that Ctrl-C, which waits for bytecode, cannot come just before a pause's `end`.
cimport cython

cdef double _SECONDS_BETWEEN_SCANS
cdef bint _is_turn_owed


@cython.final
cdef class Pause:
    cdef bint _has_time, _was_on, _is_long
    cdef double _next_scan

    cpdef int tend(self, double moment) except -1
    cpdef int end(self) except -1
