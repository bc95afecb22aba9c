@cython.final
cdef class Certainty:
    cdef Parser parser
    cdef PlainCut cut
    cdef Lattice lattice
    cdef Clauses clauses
    cdef int word_beam
    cdef readonly int words
    cdef readonly int[::1] edge
    cdef int[::1] rivals

    cdef void skip_needless_work(self, bint parse) noexcept nogil
    cdef void skip_certain_clauses(self) noexcept nogil
    cdef void find_rivals(self) noexcept nogil
    cdef bint has_rivals(self, int start, int end) noexcept nogil
    cdef void settle_words(self, bint parse) noexcept nogil
    cdef void settle_parsed(self) noexcept nogil
    cdef void settle_best_path(self, int start, int end) noexcept nogil
    cdef void settle(self, int edge) noexcept nogil
