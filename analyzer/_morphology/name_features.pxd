@cython.final
cdef class NameFeatures:
    cdef readonly Pieces pieces
    cdef Features features
    cdef Lattice lattice
    cdef ClassModels models
    cdef const int[::1] endings
    cdef long long proper_tags, breaking_tags
    cdef readonly int[::1] word, tag, cluster, last, naming, ending, ahead, behind, is_doubtful, rows, rival, piece_at

    @cython.locals(source=int)
    cdef void run(self) noexcept nogil
    cdef void describe(self, int piece) noexcept nogil
    @cython.locals(place=int)
    cdef void find_rivals(self) noexcept nogil
    cdef int felt(self, int neighbour, int source, int beyond) noexcept nogil
    cdef bint is_in_doubt(self, int piece) noexcept nogil
    cdef void of_word(self, int piece, int at) noexcept nogil
    @cython.locals(is_longer=bint)
    cdef int other_view(self, int longest, int edge) noexcept nogil
    cdef int foreignness(self, int edge) noexcept nogil
    @cython.locals(is_proper=bint)
    cdef void of_context(self, int piece, int at) noexcept nogil
    cdef int reach(self, int felt) noexcept nogil
