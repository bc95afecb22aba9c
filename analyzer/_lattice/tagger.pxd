@cython.final
cdef class Tagger:
    cdef Features features
    cdef Lattice lattice
    cdef const signed char[::1] weights
    cdef int mask, word_beam, beam, short_margin, margin
    cdef long long open_tags, symbol_tags, foreign_tags, name_tags
    cdef int[::1] converts_to, tags, scores, costs, waiting, rows

    @cython.locals(possible=cython.longlong, waiting=int)
    cpdef void run(self, bint are_given) noexcept nogil
    @cython.locals(row=int)
    cdef void find_rows(self, int edge, int first) noexcept nogil
    @cython.locals(possible=cython.longlong)
    cdef long long possible_tags(self, int edge) noexcept nogil
    @cython.locals(possible=cython.longlong)
    cdef int list_tags(self, int edge) noexcept nogil
    @cython.locals(best=int, attested=bint, novel=bint, room=bint, chosen=cython.longlong)
    cdef void tag(self, int edge, int first_row) noexcept nogil
    @cython.locals(one=cython.longlong)
    cdef long long bit(self, int tag) noexcept nogil
    cdef void convert(self, int edge) noexcept nogil
