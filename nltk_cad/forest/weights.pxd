cimport cython


@cython.locals(high=double, low=double)
cpdef double log_add(double first, double second) except? 1
