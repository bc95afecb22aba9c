@cython.final
cdef class Naming:
    cdef readonly NameModel model
    cdef DerivedWords derived
    cdef Pieces pieces
    cdef Lattice lattice
    cdef Forms forms
    cdef Patterns patterns
    cdef long long kept_tags
    cdef int count, words
    cdef int[::1] name_start, name_end, name_type, loose, edge

    cdef int run(self, int[::1] edges, int count) noexcept nogil
    @cython.locals(first=int, is_name=bint)
    cdef void mark_names(self) noexcept nogil
    cdef bint is_part(self, int start, int end) noexcept nogil
    cdef bint may_be_word(self, int start, int end) noexcept nogil
    @cython.locals(is_firm=bint, is_inside=bint)
    cdef bint may_stay(self, int form) noexcept nogil
    cdef void take(self, int form, int edge) noexcept nogil
    cdef int seed(self, int edge) noexcept nogil
    cdef void gather(self, int form) noexcept nogil
    cdef int join(self, int left, int right, int rule) noexcept nogil
    @cython.locals(kind=int)
    cdef void settle(self, int edge) noexcept nogil
    cdef void merge_within(self, int form) noexcept nogil
