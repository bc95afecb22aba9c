@cython.final
cdef class GivenWords:
    cdef int count
    cdef bint derive, has_heads
    cdef int[::1] end, heads, is_firm, is_parted
    cdef bint have_rivals
