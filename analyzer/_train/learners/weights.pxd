from libc.math cimport sqrt

@cython.final
cdef class Weights:
    cdef int mask, dropout
    cdef long long random
    cdef public double rate
    cdef double boost, limit
    cdef readonly float[::1] value
    cdef float[::1] squares

    cdef int sample(self, int feature) noexcept nogil
    cdef void update(self, int index, double gradient) noexcept nogil
