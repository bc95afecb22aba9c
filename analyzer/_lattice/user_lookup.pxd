@cython.final
cdef class UserLookup:
    cdef Text text
    cdef Lattice lattice
    cdef Weigher weigher
    cdef UserIndex index
    cdef int matches
    cdef int[::1] match_start, match_end, match_row, match_weight, inner, covering

    cdef void match(self) noexcept nogil
    cdef void match_from(self, int start) noexcept nogil
    cdef void revive(self, int start, int end) noexcept nogil
    cdef int mode(self, int match) noexcept nogil
    cdef void apply(self) noexcept nogil
    cdef void ban(self, int match) noexcept nogil
    cdef int condition(self, int match) noexcept nogil
    cdef bint is_well_known(self, int edge) noexcept nogil
    @cython.locals(allowance=int, holds=bint)
    cdef int judge(self, int match) noexcept nogil
    cdef int best_inside(self, int start, int end) noexcept nogil
    cdef void enter(self, int match) noexcept nogil
