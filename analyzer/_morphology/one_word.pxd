@cython.final
cdef class OneWord:
    cdef Text text
    cdef Lattice lattice
    cdef readonly Lookup lookup
    cdef Formation formation

    cpdef list analyse(self, str word, int tag, bint any_opened_tag)
    cdef void add_tokens(self, int edge, int likeliest, long long others) noexcept
    @cython.locals(one=cython.longlong)
    cdef long long bit(self, int tag) noexcept
