from libc.math cimport floor, sqrt

@cython.final
cdef class AveragedWeights:
    cdef int size, touched
    cdef double rate, steps
    cdef readonly object table
    cdef signed char[::1] rounded
    cdef float[::1] value, squares, lag
    cdef int[::1] count, indices

    cdef void note(self, int index, int sign) noexcept nogil
    cdef void step(self, double size) noexcept nogil
    cdef int quantise(self, double value) noexcept nogil
