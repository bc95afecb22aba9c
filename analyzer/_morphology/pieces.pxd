@cython.final
cdef class Pieces:
    cdef readonly Text text
    cdef readonly Lattice lattice
    cdef readonly Forms forms
    cdef readonly Patterns patterns
    cdef long long name_tags
    cdef readonly int end
    cdef int possible
    cdef readonly int[::1] edge, by_rules, allowed, tag_of_type, listed

    @cython.locals(label=int)
    cdef void read(self, const int[::1] edges, int count) noexcept nogil
    cdef void find_listed_names(self) noexcept nogil
    cdef void add_parts(self, int form) noexcept nogil
    @cython.locals(allowed=int)
    cdef void add(self, int edge) noexcept nogil
    @cython.locals(own=int)
    cdef int as_tagged(self, int allowed, long long tags) noexcept nogil
