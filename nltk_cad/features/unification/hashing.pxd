cimport cython

cdef long long _MASK


@cython.locals(product=cython.longlong)
cdef long long combine(long long loose_hash, long long part) noexcept
cdef long long combine_unordered(long long loose_hash, long long part) noexcept
