@cython.final
cdef class Updater:
    cdef AveragedWeights weights

    cdef int note(self, Scorer scorer, int tree, int sign, int goal) noexcept nogil
    @cython.locals(score=int)
    cdef int collect(self, Scorer scorer, int item, int sign, bint is_piece) noexcept nogil
