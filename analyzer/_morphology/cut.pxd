@cython.final
cdef class PlainCut:
    cdef Text text
    cdef Lattice lattice
    cdef Forms forms
    cdef const int[::1] splits
    cdef bint cuts_all

    cdef void write_edge(self, str line, int edge, list words) except *
    cdef void write_form(self, str line, int form, list words) except *
    cdef bint opens(self, int form) noexcept nogil
