@cython.final
cdef class GivenWords:
    cdef int count
    cdef bint derive
    cdef int[::1] end, is_firm, is_parted
