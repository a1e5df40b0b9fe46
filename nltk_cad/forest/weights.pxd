cimport cython


@cython.locals(high=double, low=double)
cpdef double weight_sum(double first, double second) except? 1
