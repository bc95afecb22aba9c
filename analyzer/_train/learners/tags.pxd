from libc.math cimport exp

@cython.final
cdef class TagLearner:
    cdef Tagger tagger
    cdef Weights weights
    cdef int[::1] rows
    cdef double[::1] odds

    @cython.locals(possible=bint)
    cdef void learn_word(self, int edge, int gold) noexcept nogil
