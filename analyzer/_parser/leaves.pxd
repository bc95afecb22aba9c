@cython.final
cdef class Leaves:
    cdef Text text
    cdef readonly Lattice lattice
    cdef readonly Steps steps
    cdef ClassModels models
    cdef readonly Bigrams bigrams
    cdef const int[::1] facts, alike
    cdef const unsigned char[::1] pairs
    cdef int pairs_mask
    cdef readonly int mask
    cdef int[::1] fields, described, tag_before, tag_after, context_before, context_after, next_word

    cdef void begin(self) noexcept nogil
    cdef int context(self, int edge, int tag) noexcept nogil
    cdef int likeliest_tag(self, int edge) noexcept nogil
    cdef void anticipate(self, int token) noexcept nogil
    @cython.locals(derived=bint, kind=int)
    cdef void describe(self, int token) noexcept nogil
    cdef void judge_unseen(self, int edge) noexcept nogil
    cdef int company(self, int left, int right) noexcept nogil
    cdef int link(self, int left, int right) noexcept nogil
    cdef int fact(self, int key) noexcept nogil
    cdef int between(self, int left, int right) noexcept nogil
    cpdef int company_of(self, int pair) noexcept nogil
