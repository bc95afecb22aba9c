@cython.final
cdef class Forms:
    cdef int categories
    cdef readonly int size
    cdef readonly int[::1] start, end, category, rule
    cdef int[::1] first, next, count, parts, tag, edge, weight, bonus, extended

    cdef void clear(self) noexcept nogil
    cdef int add(self, int start, int end, int category) noexcept nogil
    cdef int add_aside(self, int start, int end) noexcept nogil
    cdef int find(self, int start, int end, int category) noexcept nogil
    @cython.locals(seed=bint)
    cpdef snapshot(self, int form, Text text, bint whole_words)
