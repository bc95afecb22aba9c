cimport cython
from libc.math cimport sqrt
from analyzer._engine.codes cimport *

@cython.final
cdef class Weights:
    cdef int size, mask, dropout
    cdef long long random
    cdef public double rate
    cdef double boost, limit
    cdef float[::1] value, squares

    cdef int sample(self, int feature) noexcept nogil
    cdef void update(self, int index, double gradient) noexcept nogil
