@cython.final
cdef class NameModel:
    cdef readonly NameFeatures features
    cdef readonly Pieces pieces
    cdef const signed char[::1] weights
    cdef int mask
    cdef short[::1] scores
    cdef readonly int[::1] best, choice, label

    @cython.locals(kind=int)
    cdef void run(self) noexcept nogil
    cdef void score(self, int piece) noexcept nogil
    cdef void step(self, int piece, int label, int score) noexcept nogil
