from libc.math cimport exp

@cython.final
cdef class ClassifierLearner:
    cdef Weights weights
    cdef int labels
    cdef int[::1] rows
    cdef double[::1] odds

    @cython.locals(count=int, k=int, label=int, total=double, score=double, gradient=double)
    cpdef learn(self, const int[::1] features, int gold)
