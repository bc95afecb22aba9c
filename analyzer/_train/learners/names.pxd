from libc.math cimport exp

@cython.final
cdef class NameLearner:
    cdef Weights weights
    cdef double miss_odds
    cdef int[::1] rows
    cdef double[::1] odds, gradient, forward, backward

    @cython.locals(count=int)
    cpdef learn(self, const int[::1] rows, const int[::1] allowed, const int[::1] right)
    cdef void score(self, const int[::1] rows, int piece) noexcept nogil
    @cython.locals(count=int)
    cdef bint add_marginals(self, const int[::1] labels, int sign) noexcept nogil
