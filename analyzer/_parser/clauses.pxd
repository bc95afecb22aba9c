@cython.final
cdef class Clauses:
    cdef Text text
    cdef Lattice lattice
    cdef bint whole
    cdef int most_nodes
    cdef int[::1] is_cut, is_node, crossed, openers

    cdef void run(self, bint shorten) noexcept nogil
    cdef int next_cut(self, int start) noexcept nogil
    cdef int count_nodes(self) noexcept nogil
    cdef bint has_inner_pause(self) noexcept nogil
    @cython.locals(kind=int)
    cdef void cut_at_marks(self) noexcept nogil
    cdef void set_apart(self, int unit) noexcept nogil
    cdef void cut_long_stretches(self) noexcept nogil
    @cython.locals(best=int)
    cdef int best_cut(self, int start, int limit) noexcept nogil
