cimport cython

cdef long long _MASK


@cython.locals(product=cython.longlong)
cdef long long mixed(long long gist, long long part) noexcept
cdef long long added(long long gist, long long part) noexcept
