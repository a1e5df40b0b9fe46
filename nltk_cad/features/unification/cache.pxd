cimport cython

cdef long long OBJECT_BYTES


cdef class Sized:
    cdef readonly long long size
    cdef readonly tuple opaques
    cdef long long generation


@cython.final
cdef class Cache:
    cdef dict _young, _old
    cdef long long _generation, _size

    cdef object get(self, key)
    cdef int put(self, key, value, long long size) except -1
    @cython.locals(size=cython.longlong)
    cdef long long uncounted_size(self, Sized part) noexcept
