cpdef int name_label(int kind, bint is_first, bint is_last) noexcept nogil
cdef int open_before(int label) noexcept nogil
cdef int open_after(int label) noexcept nogil
